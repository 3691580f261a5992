/* eslint-disable @typescript-eslint/no-explicit-any -- these are class-transformer's signatures */
import type { ClassTransformOptions } from 'class-transformer';
import { adoptClassTransformer } from './adopt.js';
import { copyInto, mergedInto, readInto } from './convert.js';
import { instanceToPlain } from './functions.js';

/**
 * class-transformer's `plainToClassFromExist`: reads into the object given, and into those inside it, and returns it. If
 * the data is refused, the members that did fit have been set.
 *
 * @example
 * ```ts
 * import { plainToClassFromExist } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * const user = new User();
 * plainToClassFromExist(user, { age: 36 }) === user; // true
 * ```
 *
 * @group class-transformer
 */
export function plainToClassFromExist<T, V>(clsObject: T[], plain: V[], options?: ClassTransformOptions): T[];
/** Reads into one object. */
export function plainToClassFromExist<T, V>(clsObject: T, plain: V, options?: ClassTransformOptions): T;
export function plainToClassFromExist(clsObject: unknown, plain: unknown, options?: ClassTransformOptions): unknown {
  adoptClassTransformer();
  return readInto(clsObject, plain, options);
}

/**
 * class-transformer's `classToPlainFromExist`: writes into the plain object given, and returns it.
 *
 * @example
 * ```ts
 * import { classToPlainFromExist } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * classToPlainFromExist(new User(), { id: 1 }); // { id: 1, name: '', age: 0 }
 * ```
 *
 * @group class-transformer
 */
export function classToPlainFromExist<T>(
  object: T,
  plainObject: Record<string, any>,
  options?: ClassTransformOptions,
): Record<string, any>;
/** Writes each item into the object at its place. */
export function classToPlainFromExist<T>(
  object: T,
  plainObjects: Record<string, any>[],
  options?: ClassTransformOptions,
): Record<string, any>[];
export function classToPlainFromExist(object: unknown, plain: unknown, options?: ClassTransformOptions): unknown {
  return mergedInto(plain, instanceToPlain(object, options));
}

/**
 * class-transformer's `classToClassFromExist`: copies `object` into `fromObject`, and returns that.
 *
 * @example
 * ```ts
 * import { classToClassFromExist } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * const copy = new User();
 * classToClassFromExist(new User(), copy) === copy; // true
 * ```
 *
 * @group class-transformer
 */
export function classToClassFromExist<T>(object: T, fromObject: T, options?: ClassTransformOptions): T;
/** Copies each item into the object at its place. */
export function classToClassFromExist<T>(object: T, fromObjects: T[], options?: ClassTransformOptions): T[];
export function classToClassFromExist(object: unknown, fromObject: unknown, options?: ClassTransformOptions): unknown {
  adoptClassTransformer();
  return copyInto(fromObject, object, options);
}
