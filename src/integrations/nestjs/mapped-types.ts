import * as main from '../../index.js';
import { A_BOOLEAN, checkOptions } from '../../common/check-options.js';
import type { Class, InferIntersection, MappedClass } from '../../index.js';
import { carryMetadata } from './mapped-metadata.js';

/**
 * The options of {@link PartialType}.
 *
 * @group Nest
 */
export interface PartialOptions {
  /** With `false`, class-validator passes over a member only if it is absent, and not if it is `null`. */
  readonly skipNullProperties?: boolean;
}

/**
 * The main entry's `PartialType`, which also carries the metadata of class-validator, class-transformer and Swagger.
 * Unlike Nest's it sets no initial value, so a PATCH holds only what was sent.
 *
 * @example
 * ```ts
 * import { IsEmail } from 'class-validator';
 * import { PartialType } from 'classwire/nestjs';
 *
 * class User {
 *   email = '';
 *   role = 'member';
 * }
 * IsEmail()(User.prototype, 'email');
 *
 * class UserPatch extends PartialType(User) {}
 * new UserPatch().role; // undefined
 * ```
 *
 * @group Nest
 */
export function PartialType<T extends object>(type: Class<T>, options?: PartialOptions): MappedClass<Partial<T>> {
  const { skipNullProperties = true } = checkOptions('PartialType', options, { skipNullProperties: A_BOOLEAN });
  const isSkipped = (value: unknown): boolean => value === undefined || (skipNullProperties && value === null);
  return carryMetadata(main.PartialType(type), { sources: [type], includes: () => true, isSkipped });
}

/**
 * The main entry's `PickType`, which also carries the metadata of class-validator, class-transformer and Swagger.
 *
 * @example
 * ```ts
 * import { IsEmail } from 'class-validator';
 * import { PickType } from 'classwire/nestjs';
 *
 * class User {
 *   email = '';
 *   role = 'member';
 * }
 * IsEmail()(User.prototype, 'email');
 *
 * class Login extends PickType(User, ['email']) {}
 * new Login(); // Login { email: '' }
 * ```
 *
 * @group Nest
 */
export function PickType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Pick<T, Key>> {
  return carryMetadata(main.PickType(type, keys), { sources: [type], includes: (key) => keys.includes(key as Key) });
}

/**
 * The main entry's `OmitType`, which also carries the metadata of class-validator, class-transformer and Swagger.
 *
 * @example
 * ```ts
 * import { IsEmail } from 'class-validator';
 * import { OmitType } from 'classwire/nestjs';
 *
 * class User {
 *   email = '';
 *   role = 'member';
 * }
 * IsEmail()(User.prototype, 'email');
 *
 * class Login extends OmitType(User, ['role']) {}
 * new Login(); // Login { email: '' }
 * ```
 *
 * @group Nest
 */
export function OmitType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Omit<T, Key>> {
  return carryMetadata(main.OmitType(type, keys), { sources: [type], includes: (key) => !keys.includes(key as Key) });
}

/**
 * The main entry's `IntersectionType`, which also carries the metadata of class-validator, class-transformer and Swagger.
 *
 * @example
 * ```ts
 * import { IsEmail } from 'class-validator';
 * import { IntersectionType } from 'classwire/nestjs';
 *
 * class User {
 *   email = '';
 *   role = 'member';
 * }
 * IsEmail()(User.prototype, 'email');
 *
 * class Paging {
 *   page = 1;
 * }
 * class UserQuery extends IntersectionType(User, Paging) {}
 * new UserQuery().page; // 1
 * ```
 *
 * @group Nest
 */
export function IntersectionType<const Types extends readonly [Class, ...Class[]]>(
  ...types: Types
): MappedClass<InferIntersection<Types>> {
  return carryMetadata(main.IntersectionType<Types>(...types) as Class, {
    sources: types,
    includes: () => true,
  }) as MappedClass<InferIntersection<Types>>;
}
