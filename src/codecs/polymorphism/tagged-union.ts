import { JsonModelError } from '../../errors/model-error.js';
import { A_STRING, type Check, checkOptions, checkValue } from '../../common/check-options.js';
import { type Infer, type JsonType, type TypeRef, checkType, isTypeRef } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { METADATA_NAMES } from '../container.js';
import { type UnionTag, isUnionTag } from './tagged-branch.js';
import { TaggedUnionCodec } from './tagged-union-codec.js';

/**
 * What a `taggedUnion` does with a tag that is not listed.
 *
 * @group Type options
 */
export interface TaggedUnionOptions<R = TypeRef> {
  /** The type of an object with such a tag, such as `JsonElement` or a class with extension data. With none it is an issue. */
  readonly unknown?: R;
}

/**
 * The TypeScript type of one branch of a `taggedUnion`. A shape that does not list the discriminator gains it.
 *
 * @group Type helpers
 */
export type InferBranch<Key extends string, Tag, T> =
  T extends Record<string, unknown>
    ? Key extends keyof T
      ? T
      : // Only a shape is one flat object type. A use of a generic class is an intersection.
        (<G>() => G extends T ? 1 : 2) extends <G>() => G extends { [K in keyof T]: T[K] } ? 1 : 2
        ? Record<Key, Tag> & T
        : T
    : T;

const PAIRS: Check = [
  'an array of [tag, Type] pairs, whose tags are strings, numbers or booleans',
  (value) =>
    Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2 && isUnionTag(pair[0])),
];

/**
 * Classes or shapes with no common base, among which one property chooses in constant time. A type may stand in several
 * unions, and needs no member for the tag. A repeated tag tries its types as `oneOf` does.
 *
 * A tag is a string, a number or a boolean, and a shape gains it as a key. A missing tag is always an issue.
 *
 * @typeParam Key - The discriminator.
 * @typeParam Pairs - The tags with their types.
 * @typeParam Other - The type for tags that are not listed.
 * @param discriminator - The wire name of the property that holds the tag. No naming policy applies to it.
 *
 * @example
 * ```ts
 * class Card {
 *   last4 = '';
 * }
 * const Payment = taggedUnion('method', [
 *   ['card', Card],
 *   ['cash', shape({ change: Number })],
 * ]);
 * deserialize(Payment, '{"method":"card","last4":"4242"}') instanceof Card; // true
 * serialize({ method: 'cash', change: 5 }, { type: Payment }); // {"method":"cash","change":5}
 * ```
 *
 * @group Types
 */
export function taggedUnion<
  const Key extends string,
  const Pairs extends readonly (readonly [tag: UnionTag, type: TypeRef])[],
  const Other extends TypeRef = never,
>(
  discriminator: Key,
  branches: Pairs,
  options?: TaggedUnionOptions<Other>,
): JsonType<
  | { [Index in keyof Pairs]: InferBranch<Key, Pairs[Index][0], Infer<Pairs[Index][1]>> }[number]
  | InferBranch<Key, UnionTag, Infer<NoInfer<Other>>>
> {
  checkValue('taggedUnion', 'the discriminator', discriminator, A_STRING);
  if (METADATA_NAMES.includes(discriminator))
    throw new JsonModelError(`taggedUnion: ${JSON.stringify(discriminator)} is taken. Choose another discriminator.`);
  checkValue('taggedUnion', 'the branches', branches, PAIRS);
  if (branches.length === 0) throw new JsonModelError('taggedUnion: give it at least one [tag, Type] pair.');
  const pairs = branches.map(([tag, type]) => [tag, checkType(`taggedUnion, ${JSON.stringify(tag)}`, type)] as const);
  const { unknown } = checkOptions('taggedUnion', options, { unknown: ['a type', isTypeRef] });
  return defineType(
    'taggedUnion',
    [discriminator, pairs, unknown],
    (resolver) => new TaggedUnionCodec(discriminator, pairs, unknown, resolver),
  );
}
