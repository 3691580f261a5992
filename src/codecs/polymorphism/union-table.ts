import { classOf, lineageOf } from '../../common/classes.js';
import { cached } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { type TypeRef, resolveType } from '../../model/type-ref.js';
import type { Codec, Resolver } from '../codec.js';
import type { Context } from '../context.js';
import type { ObjectReader } from '../objects/object-reader.js';
import { OneOfCodec } from '../one-of/one-of.js';
import { tagMemberOf } from './polymorphic-codec.js';
import { type Branch, type TaggedCodec, type UnionTag, branchOf, isUnionTag } from './tagged-branch.js';

export type TaggedPairs = readonly (readonly [tag: UnionTag, type: TypeRef])[];

/** The branches of a union, and the ways to find one. */
export class UnionTable {
  readonly branches: Branch[] = [];
  readonly byTag = new Map<unknown, Codec>();
  /** For the tags that lead straight to one class. */
  readonly readers = new Map<unknown, ObjectReader>();
  readonly byPrototype = new Map<unknown, Branch>();
  /** The branches of each class that has more than one way into the union. */
  readonly rivals = new Map<unknown, Branch[]>();
  /** The keys under which a plain object may hold its tag. */
  readonly tagKeys: readonly string[];
  readonly unknown: Codec | undefined;
  /** The same, where it is a class or a shape. */
  readonly fallback: TaggedCodec | undefined;

  constructor(discriminator: string, pairs: TaggedPairs, unknown: TypeRef | undefined, resolver: Resolver) {
    const tagsByType = new Map<Codec, [TypeRef, UnionTag[]]>();
    const listed = pairs.map(([tag, type]) => {
      const codec = resolver.codecFor(resolveType('taggedUnion', type));
      cached(tagsByType, codec, (): [TypeRef, UnionTag[]] => [type, []])[1].push(tag);
      return [tag, codec] as const;
    });
    const byType = new Map<Codec, Branch>();
    for (const [codec, [type, tags]] of tagsByType) {
      const branch = branchOf(type, [...new Set(tags)], discriminator, resolver);
      if (!branch) {
        throw new JsonModelError(
          `taggedUnion: the type of ${JSON.stringify(tags[0])} must be a class with no converter, or a shape. For a union, repeat the tag with each of its types.`,
        );
      }
      byType.set(codec, branch);
      this.branches.push(branch);
    }
    const candidates = new Map<UnionTag, Set<Codec>>();
    for (const [tag, codec] of listed)
      candidates.set(tag, (candidates.get(tag) ?? new Set()).add(byType.get(codec)!.codec));
    for (const [tag, [first, ...others]] of candidates) {
      this.byTag.set(tag, others.length > 0 ? new OneOfCodec([first, ...others]) : first);
      if (others.length === 0 && first.kind === 'class') this.readers.set(tag, first.reader);
    }

    const fallback = unknown && branchOf(unknown, [], discriminator, resolver);
    this.unknown = fallback?.codec ?? (unknown && resolver.codecFor(unknown));
    this.fallback = fallback?.object;
    const all = fallback ? [...this.branches, fallback] : this.branches;
    for (const branch of all.toReversed()) {
      if (branch.object.type !== Object) this.byPrototype.set(branch.object.type.prototype, branch);
    }
    for (const branch of this.branches) {
      const { type } = branch.object;
      const same = all.filter(({ object }) => object.type === type);
      const listed = same.filter((other) => other !== fallback);
      if (type !== Object && same.length > 1) this.rivals.set(type, listed);
    }
    this.tagKeys = [...new Set([discriminator, ...all.flatMap(({ object }) => tagMemberOf(object, [])?.key ?? [])])];
  }

  /** The branch of an instance's class, or else of the nearest class above it. */
  nearest(instance: object): Branch | undefined {
    return (
      this.byPrototype.get(Object.getPrototypeOf(instance)) ??
      this.byPrototype.get(
        lineageOf(classOf(instance)).find(({ prototype }) => this.byPrototype.has(prototype))?.prototype,
      )
    );
  }

  /** For `createDefault`: the empty value of the first branch that has one, which one that holds the union has not. */
  emptyValue(emptyOf: (part: Codec) => unknown, context: Context): unknown {
    const { depth } = context;
    let fault: JsonModelError | undefined;
    for (const { object, codec } of this.branches) {
      try {
        const value = emptyOf(codec);
        const holder = typeof value === 'object' && tagMemberOf(object, Object.keys(value!));
        if (holder) Reflect.set(value!, holder.key, object.tags[0]);
        return value;
      } catch (error) {
        if (!(error instanceof JsonModelError)) throw error;
        fault ??= error;
        context.depth = depth;
      }
    }
    throw fault!;
  }

  find(tag: unknown): Codec | undefined {
    return this.byTag.get(tag) ?? (isUnionTag(tag) ? this.unknown : undefined);
  }
}
