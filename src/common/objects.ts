import { isJsonNumber } from '../values/json-number.js';
import { TEXT_FORM } from '../values/text-form.js';
import { builtInTag, classOf } from './classes.js';

export type JsonObject = Record<string, unknown>;

/** True for nearly every plain object, and several times quicker than asking for a prototype, which V8 leaves to its runtime. */
export const looksPlain = (value: object): boolean =>
  value.constructor === Object && (value as Record<symbol, unknown>)[Symbol.toStringTag] === undefined;

/** An object of no class, from any realm. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false;
  if (looksPlain(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return !Array.isArray(value) && classOf(value) === Object && builtInTag(value) === 'Object';
}

/** An object whose own properties are its data. `fromPlain` may be given a driver's row, which has a class. */
export function isJsonObject(value: unknown): value is JsonObject {
  if (isPlainObject(value)) return true;
  return (
    builtInTag(value) === 'Object' && !isJsonNumber(value) && !(TEXT_FORM in Object((value as object).constructor))
  );
}

export const isDate = (value: unknown): value is Date => value instanceof Date || builtInTag(value) === 'Date';

/** Adds an own property. Assigning to `__proto__` would change the prototype instead. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    target[key] = value;
  }
}

export interface WithToJson {
  toJSON(key: string): unknown;
}

export const hasToJson = (value: unknown): value is WithToJson =>
  typeof value === 'object' && value !== null && typeof (value as JsonObject).toJSON === 'function';

export type Container = unknown[] | JsonObject;

export const isContainer = (value: unknown): value is Container => Array.isArray(value) || isPlainObject(value);

/** What a `Map` or a `WeakMap` has under `key`. It is made and stored the first time. */
export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => NoInfer<V>,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Undefined if `action` throws. */
export function orUndefined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** These items, and all that `next` leads to from them. */
export function reachedFrom<T>(starts: readonly T[], next: (item: T) => readonly T[] | undefined): T[] {
  const reached = new Set(starts);
  for (const item of reached) for (const other of next(item) ?? []) reached.add(other);
  return [...reached];
}
