import type { Class } from '../../common/classes.js';
import { InferringMapper } from '../../features/inference/mapper.js';
import {
  type InferIntersection,
  type MappedClass,
  intersectionOf,
  omitOf,
  partialOf,
  pickOf,
} from '../../model/mapped-types.js';

/**
 * A class to extend, with the members and rules of `type`. Nothing in it is required and no initial value is set, so an
 * instance holds only what was sent.
 *
 * A member that was required may be absent, but still not `null`.
 *
 * In this and the other mapped types, constructor arguments and members with setters become plain fields, and a field
 * that holds a function is not copied. An instance of the source can be written as the new class.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonRequired name = '';
 *   joined = new Date(0);
 * }
 * class UserPatch extends PartialType(User) {}
 * serialize(deserialize(UserPatch, '{"name":"Ada"}')); // {"name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function PartialType<T extends object>(type: Class<T>): MappedClass<Partial<T>> {
  return partialOf(InferringMapper, type);
}

/**
 * A class to extend, with only these members of `type`, their rules and their initial values.
 *
 * A getter or a condition that needs a member which is left out is an error.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonProperty('user_name') name = 'Ada';
 *   hash = 'secret';
 * }
 * class Card extends PickType(User, ['name']) {}
 * serialize(new Card()); // {"user_name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function PickType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Pick<T, Key>> {
  return pickOf(InferringMapper, type, keys);
}

/**
 * A class to extend, with all but these members of `type`. They are not written even if an instance is given them.
 *
 * @example
 * ```ts
 * class User {
 *   name = 'Ada';
 *   hash = 'secret';
 * }
 * class PublicUser extends OmitType(User, ['hash']) {}
 * serialize(Object.assign(new PublicUser(), new User())); // {"name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function OmitType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Omit<T, Key>> {
  return omitOf(InferringMapper, type, keys);
}

/**
 * A class to extend, with the members and rules of all these. Where two have a key, the later one's rules win, but a
 * member that either ignores stays ignored.
 *
 * If two of them have a `toJSON`, give the new class its own.
 *
 * @example
 * ```ts
 * class Named {
 *   name = 'Ada';
 * }
 * class Stamped {
 *   @JsonProperty('created_at', Date) created = new Date(0);
 * }
 * class Row extends IntersectionType(Named, Stamped) {}
 * serialize(new Row()); // {"name":"Ada","created_at":"1970-01-01T00:00:00.000Z"}
 * ```
 *
 * @group Mapped types
 */
export function IntersectionType<const Types extends readonly [Class, ...Class[]]>(
  ...types: Types
): MappedClass<InferIntersection<Types>> {
  return intersectionOf(InferringMapper, types);
}
