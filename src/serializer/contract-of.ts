import type { Resolver } from '../codecs/codec.js';
import { mustBePresent } from '../codecs/objects/presence.js';
import { checkValue } from '../common/check-options.js';
import { type Class, isClass } from '../common/classes.js';
import type { ClassModel } from '../model/class-model.js';
import type { ClassContract, MemberContract } from '../model/description.js';
import { polymorphismOf } from '../model/hierarchy.js';
import type { Member } from '../model/member.js';
import type { EngineFor } from './engine.js';
import type { JsonOptions } from './options.js';

function published(member: Member, model: ClassModel): MemberContract {
  const { key, name, path, aliases, type, typeSource, converter, isRead, isWritten, keepsNull, omit, order } = member;
  const { flatten, extensionData, extensionType, onInvalid, numbersFromStrings, numbersAsStrings, namedFloats } =
    member;
  const required = mustBePresent(member, model);
  return Object.freeze({
    ...{ key, name, path, aliases, type, typeSource, converter, required, isRead, isWritten, keepsNull, omit, order },
    ...{ flatten, extensionData, extensionType, onInvalid, numbersFromStrings, numbersAsStrings, namedFloats },
    ...(member.prefix && { prefix: member.prefix }),
  });
}

/** A class's model, with its discriminator if that stands among its members. */
export function modelToDescribe(type: Class, resolver: Resolver): ClassModel {
  const { style, discriminator } = polymorphismOf(type) ?? {};
  return resolver.modelOf(type, {}, style === 'internal' ? discriminator : undefined);
}

export function contractOfWith(engineFor: EngineFor, type: Class, options?: JsonOptions): ClassContract {
  checkValue('contractOf', 'the first argument', type, ['a class', isClass]);
  const { resolver } = engineFor('contractOf', options);
  const polymorphism = polymorphismOf(type);
  const model = modelToDescribe(type, resolver);
  const { declaration } = model;
  return Object.freeze({
    type,
    members: Object.freeze(model.members.map((member) => published(member, model))),
    isComplete: model.isComplete,
    unknownProperties: model.unknownProperties,
    constructorMembers: declaration.constructorMembers && Object.freeze(declaration.constructorMembers),
    create: declaration.create,
    converter: resolver.converterOf(type)?.[0],
    polymorphism,
    ...(declaration.identity && { identity: declaration.identity.key }),
    hooks: Object.freeze([...new Set(declaration.hooks.map(([name]) => name))]),
  });
}
