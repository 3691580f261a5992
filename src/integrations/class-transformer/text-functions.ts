import type { ClassConstructor, ClassTransformOptions } from 'class-transformer';
import { instanceToPlain, plainToInstance } from './functions.js';

/**
 * class-transformer's `serialize`: `JSON.stringify` of {@link instanceToPlain}.
 *
 * @example
 * ```ts
 * import { serialize } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * serialize(new User()); // {"name":"","age":0}
 * ```
 *
 * @group class-transformer
 */
export function serialize<T>(object: T | T[], options?: ClassTransformOptions): string {
  return JSON.stringify(instanceToPlain(object, options));
}

/**
 * class-transformer's `deserialize`: {@link plainToInstance} of `JSON.parse`. The main entry's keeps every digit.
 *
 * @example
 * ```ts
 * import { deserialize } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * deserialize(User, '{"age":36}').age; // 36
 * ```
 *
 * @group class-transformer
 */
export function deserialize<T>(cls: ClassConstructor<T>, json: string, options?: ClassTransformOptions): T {
  return plainToInstance(cls, JSON.parse(json) as unknown, options);
}

/**
 * {@link deserialize}, typed for an array.
 *
 * @example
 * ```ts
 * import { deserializeArray } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * deserializeArray(User, '[{"age":36}]')[0].age; // 36
 * ```
 *
 * @group class-transformer
 */
export function deserializeArray<T>(cls: ClassConstructor<T>, json: string, options?: ClassTransformOptions): T[] {
  return plainToInstance(cls, JSON.parse(json) as unknown[], options);
}
