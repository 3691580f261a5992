import { isClass } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { nameOf } from '../../errors/wording.js';
import type { ClassModel } from '../../model/class-model.js';
import { type TypeRef, resolveType } from '../../model/type-ref.js';
import type { Codec, Resolver } from '../codec.js';
import { ClassCodec, asDeclared } from '../objects/class-codec.js';
import { Unknown } from '../plain-json.js';
import { unwrap } from '../unwrap.js';
import { ValidatedCodec } from '../wrappers/validated.js';
import type { WriteContext } from '../write-context.js';
import { tagCarriedBy } from './polymorphic-codec.js';

/**
 * What names a branch of a `taggedUnion` on the wire.
 *
 * @group Type helpers
 */
export type UnionTag = string | number | boolean;

export const isUnionTag = (value: unknown): value is UnionTag =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** A class or a shape as one union has it. With no tags of its own it takes the unknown ones. */
export class TaggedCodec extends ClassCodec {
  constructor(
    model: ClassModel,
    resolver: Resolver,
    readonly discriminator: string,
    readonly tags: readonly UnionTag[],
  ) {
    super(model, resolver, { mayBeEmpty: true, writesTag: true, keepsTag: tags.length === 0 });
  }

  override unbind(value: object, context: WriteContext, target: JsonObject = {}): unknown {
    const { tags } = this;
    const held = tags.length === 1 ? tags[0] : tagCarriedBy(this, value, context);
    const isOwn = isUnionTag(held) && (tags.length === 0 || tags.includes(held));
    const tag = isOwn ? held : tags.at(0);
    if (tag !== undefined) context.put(target, this.discriminator, tag);
    return super.unbind(value, context, target);
  }
}

export interface Branch {
  readonly object: TaggedCodec;
  /** The same, with the checks that the type has. */
  readonly codec: Codec;
}

/** A plain object has nothing but its tag to show its branch, so a shape that does not list the tag gains it. */
function withTag(own: ClassModel, discriminator: string): ClassModel {
  const { declaration } = own;
  const model = own.withTag(discriminator);
  if (!declaration.isShape || model.membersFor([]).some(({ name }) => name === discriminator)) return model;
  const tag = { key: discriminator, rules: { type: Unknown, required: true } };
  return own.withTag(discriminator, {
    ...declaration,
    declared: new Map([[discriminator, tag], ...declaration.declared]),
  });
}

/** Undefined for a type that is neither a class nor a shape. */
export function branchOf(
  given: TypeRef,
  tags: readonly UnionTag[],
  discriminator: string,
  resolver: Resolver,
): Branch | undefined {
  const type = resolveType('taggedUnion', given);
  const usual = unwrap(resolver.codecFor(type));
  const { checks, converter, isNullable } = usual;
  if (converter || isNullable) return undefined;
  // An integration may have put a codec of its own in the place of the class's.
  const core = isClass(type) && usual.core.kind === 'custom' ? resolver.inUnion.classCodec(type) : usual.core;
  if (
    core.kind === 'polymorphic' &&
    core.cases.contract.isBase &&
    core.cases.contract.discriminator !== discriminator
  ) {
    const name = nameOf(core.type);
    throw new JsonModelError(`taggedUnion: ${name} has tags of its own. List its subclasses in its place.`);
  }
  const own = core.kind === 'polymorphic' ? core.cases.own.codec : core;
  if (own.kind !== 'class') return undefined;
  const object = new TaggedCodec(withTag(own.model, discriminator), own.resolver, discriminator, tags);
  const codec = checks.reduceRight<Codec>(
    (inner, { check, keyNaming }) => new ValidatedCodec(inner, check, keyNaming),
    asDeclared(object.type, object, resolver),
  );
  return { object, codec };
}
