/* eslint-disable @typescript-eslint/no-explicit-any -- these are class-transformer's signatures */
import type { ClassConstructor, ClassTransformOptions } from 'class-transformer';
import { adoptClassTransformer } from './adopt.js';
import { convertToCopy, refusing } from './convert.js';

/**
 * class-transformer's `plainToInstance`, except that data which does not fit the class is refused. It adopts
 * class-transformer's decorators if that has not been done.
 *
 * @throws {@link classwire!JsonError} for bad data, with the path of every issue.
 *
 * @example
 * ```ts
 * import { plainToInstance } from 'classwire/class-transformer';
 *
 * class User {
 *   age = 0;
 * }
 * plainToInstance(User, [{ age: 36 }])[0] instanceof User; // true
 * ```
 *
 * @group class-transformer
 */
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V[], options?: ClassTransformOptions): T[];
/** Reads one object. */
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V, options?: ClassTransformOptions): T;
export function plainToInstance(
  cls: ClassConstructor<unknown>,
  plain: unknown,
  options?: ClassTransformOptions,
): unknown {
  adoptClassTransformer();
  return refusing.toInstance(cls, plain, options);
}

/**
 * class-transformer's `instanceToPlain`. As there, a `Date` stays a `Date`. It adopts class-transformer's decorators if
 * that has not been done.
 *
 * @throws {@link classwire!JsonError} for a cycle, or a value that does not fit its `@Type`.
 *
 * @example
 * ```ts
 * import { instanceToPlain } from 'classwire/class-transformer';
 *
 * class User {
 *   name = 'Ada';
 *   _hash = 'secret';
 * }
 * instanceToPlain(new User(), { excludePrefixes: ['_'] }); // { name: 'Ada' }
 * ```
 *
 * @group class-transformer
 */
export function instanceToPlain<T>(object: T, options?: ClassTransformOptions): Record<string, any>;
/** Writes each item of an array. */
export function instanceToPlain<T>(object: T[], options?: ClassTransformOptions): Record<string, any>[];
export function instanceToPlain(object: unknown, options?: ClassTransformOptions): unknown {
  adoptClassTransformer();
  return refusing.toPlain(object, options);
}

/**
 * class-transformer's `instanceToInstance`: a deep copy, under the rules for reading. It adopts class-transformer's
 * decorators if that has not been done.
 *
 * @example
 * ```ts
 * import { instanceToInstance } from 'classwire/class-transformer';
 *
 * class Cart {
 *   items = ['tea'];
 * }
 * const cart = new Cart();
 * instanceToInstance(cart).items === cart.items; // false
 * ```
 *
 * @group class-transformer
 */
export function instanceToInstance<T>(object: T, options?: ClassTransformOptions): T {
  adoptClassTransformer();
  return convertToCopy(object, options) as T;
}

/**
 * The older name of {@link plainToInstance}.
 *
 * @example
 * ```ts
 * import { plainToClass } from 'classwire/class-transformer';
 *
 * class User {
 *   age = 0;
 * }
 * plainToClass(User, { age: 36 }).age; // 36
 * ```
 *
 * @group class-transformer
 */
export const plainToClass: typeof plainToInstance = plainToInstance;

/**
 * The older name of {@link instanceToPlain}.
 *
 * @example
 * ```ts
 * import { classToPlain } from 'classwire/class-transformer';
 *
 * classToPlain(new Set(['a'])); // ['a']
 * ```
 *
 * @group class-transformer
 */
export const classToPlain: typeof instanceToPlain = instanceToPlain;
