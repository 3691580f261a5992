import { classOf, inheritedProperty } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import type { Codec } from '../../seam/index.js';
import type { Context } from './codecs.js';
import { DEFAULT_OPTIONS, type Dialect, type TransformOptions } from './dialect.js';

/** What belongs to one call, where a dialect and its codecs serve every call that has such options. */
export interface Call {
  /** The options as the caller gave them, with any that only the caller's transforms know. */
  readonly given: object | undefined;
  /** What a `FromExist` function reads into. */
  readonly existing?: unknown;
  /** The instances that are being read, where a type function may ask for them. */
  readonly open: object[];
  /** Converts what a promise gives, once this call is over. */
  resume(codec: Codec, value: unknown, given: object | undefined): unknown;
  options?: TransformOptions;
}

/** What a transform gets as `options`. */
export const optionsOfCall = ({ call }: Dialect): TransformOptions =>
  (call!.options ??= { ...DEFAULT_OPTIONS, ...call!.given });

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';

/** A promise of what `codec` makes of a promise's value. */
export function later({ call }: Dialect, promise: PromiseLike<unknown>, codec: Codec): Promise<unknown> {
  const { resume, given } = call!;
  return Promise.resolve(promise).then((value) =>
    value === null || value === undefined ? value : resume(codec, value, given),
  );
}

/** No key of the input may lead to a prototype, so only an object's own properties and its class's getters count. */
export function childOf(holder: unknown, key: string | number): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  const isThere =
    Object.hasOwn(holder, key) || (key !== '__proto__' && inheritedProperty(classOf(holder), `${key}`)?.get);
  return isThere ? (holder as JsonObject)[key] : undefined;
}

/** What the object given to a `FromExist` function holds at the place where the context stands. */
export const existingAt = (dialect: Dialect, context: Context): unknown =>
  dialect.merges ? context.segments().reduce(childOf, dialect.call!.existing) : undefined;
