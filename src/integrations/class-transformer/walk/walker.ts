import type { Class, TypeRef } from '../../../index.js';
import { type Codec, FAILED, KEEP, type Resolver } from '../../../seam/index.js';
import { isThenable } from '../call.js';
import type { Context } from '../codecs.js';
import { CLASS_TO_PLAIN, type Dialect } from '../dialect.js';
import type { TypedMember } from '../member-type.js';

export type List = unknown[] | Set<unknown>;

/**
 * Walks a value for one of class-transformer's functions. A mode fills in the points at which `'keep'` and `'refuse'`
 * differ, and `Type` is the form in which it carries what is declared for a value, or for the items in it.
 */
export abstract class Walker<Type = unknown> {
  /** Set once the resolver is made, which asks for this one's codecs. */
  resolver!: Resolver;
  protected readonly isWriting: boolean;
  protected readonly checksCycles: boolean;

  constructor(readonly dialect: Dialect) {
    this.isWriting = dialect.operation === CLASS_TO_PLAIN;
    this.checksCycles = !!dialect.options.enableCircularCheck;
  }

  // The ways in: for a call, and for the engine, at a place that no rule of ours gives a type.
  abstract root(type: Class<unknown>): Codec;
  abstract untyped(usual: Codec, resolver: Resolver): Codec;
  abstract typed(member: TypedMember, resolver: Resolver): Codec;
  /** For reading a member whose `type` was emitted, or is that of its initial value. */
  abstract implied(type: Class, isEmitted: boolean): TypeRef | undefined;

  protected abstract scalar(value: NonNullable<unknown>, type: Type, context: Context): unknown;
  protected abstract object(value: object, type: Type, context: Context): unknown;
  protected abstract map(value: Map<unknown, unknown>, type: Type, context: Context): unknown;
  protected abstract list(value: List, type: Type, context: Context): unknown;
  protected abstract promise(value: PromiseLike<unknown>, type: Type): unknown;

  value(value: unknown, type: Type, context: Context): unknown {
    if (value === null || value === undefined) return value;
    if (typeof value !== 'object') return this.scalar(value, type, context);
    if (Array.isArray(value) || value instanceof Set) return this.list(value, type, context);
    if (value instanceof Map) return this.map(value, type, context);
    return isThenable(value) ? this.promise(value, type) : this.object(value, type, context);
  }

  protected byEngine(codec: Codec, value: unknown, context: Context): unknown {
    return this.isWriting ? codec.write(value, context as never) : codec.read(value, context as never);
  }

  /** `convert` gives `KEEP` to leave an item out. */
  protected items(list: List, context: Context, convert: (item: unknown) => unknown): unknown[] | typeof FAILED {
    const { keeps } = this.dialect;
    // class-transformer leaves out the holes of an array.
    const items = !Array.isArray(list) ? [...list] : keeps && list.includes(undefined) ? list.flat(0) : list;
    const level = context.enter(list, keeps ? 0 : items.length);
    const results = new Array<unknown>(items.length);
    let count = 0;
    let ok = true;
    for (let index = 0; index < items.length; index++) {
      context.path[level] = index;
      const result = convert(items[index]);
      if (result === FAILED) ok = false;
      else if (result !== KEEP) results[count++] = result;
    }
    context.depth = level;
    if (count < results.length) results.length = count;
    return ok ? results : FAILED;
  }
}
