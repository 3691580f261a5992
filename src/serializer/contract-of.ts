import { checkValue } from '../common/check-options.js';
import { type Class, isClass } from '../common/classes.js';
import { modelOf } from '../model/class-model.js';
import type { ClassContract, MemberContract } from '../model/description.js';
import { polymorphismOf } from '../model/hierarchy.js';
import type { Member } from '../model/member.js';
import { engineFor } from './engine.js';
import type { JsonOptions } from './options.js';

function published({
  id,
  label,
  isDeclared,
  isAccessor,
  isSettable,
  needsValue,
  holdsSignal,
  isInSignal,
  access,
  ...member
}: Member): MemberContract {
  return Object.freeze(member);
}

/**
 * The resolved contract of a class: its members, their wire names and types, and its place in a hierarchy. It is
 * read-only, and meant for tools.
 *
 * @example
 * ```ts
 * class User {
 *   displayName = '';
 * }
 * contractOf(User, { naming: 'snake_case' }).members[0].name; // 'display_name'
 * ```
 *
 * @group Contracts
 */
export function contractOf(type: Class, options?: JsonOptions): ClassContract {
  checkValue('contractOf', 'the first argument', type, ['a class', isClass]);
  const { settings, resolver } = engineFor('contractOf', options);
  const polymorphism = polymorphismOf(type);
  const model = modelOf(
    type,
    settings,
    {},
    polymorphism?.style === 'internal' ? polymorphism.discriminator : undefined,
  );
  const {
    declaration,
    survey: { fields },
  } = model;
  return Object.freeze({
    type,
    members: Object.freeze(model.membersFrom(fields).map(published)),
    isComplete: fields !== undefined,
    unknownProperties: model.unknownProperties,
    constructorMembers: declaration.constructorMembers && Object.freeze(declaration.constructorMembers),
    create: declaration.create,
    converter: resolver.converterOf(type)?.[0],
    polymorphism,
    hooks: Object.freeze([...new Set(declaration.hooks.map(([name]) => name))]),
  });
}
