import { checkOptions } from '../model/check-options.js';
import { A_CONDITION } from '../model/check-rules.js';
import type { IgnoreCondition } from '../model/rules.js';
import { decorateMember } from './json-property.js';
import { bareOrCalled, isClassCall, isMemberCall } from './protocol.js';
import type { JsonMemberDecorator } from './signatures.js';

/**
 * What `@JsonIgnore` can say.
 *
 * @group Decorator options
 */
export interface IgnoreOptions {
  /** When the member is left out. Without it, the member is never read or written. */
  readonly when?: IgnoreCondition;
}

const isBare = (args: unknown[]): boolean => isMemberCall(args) || isClassCall(args);

/**
 * Keeps a member out of the JSON: always, or under a condition. Its key in the input is skipped, so it is neither an
 * unknown property nor extension data.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonIgnore passwordHash = '';
 *   @JsonIgnore({ when: 'null' }) nickname: string | null = null;
 * }
 * serialize(new User()); // {}
 * ```
 *
 * @group Decorators
 */
export const JsonIgnore = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site, [options]) =>
    decorateMember('JsonIgnore', site, (where) => ({
      ignore: checkOptions(where, options as IgnoreOptions, { when: A_CONDITION }).when ?? true,
    })),
  )) as JsonMemberDecorator & ((options?: IgnoreOptions) => JsonMemberDecorator);

/**
 * Makes it an issue for the member to be missing, on reading and on writing. `null` then needs a `nullable` type.
 *
 * @example
 * ```ts
 * class Order {
 *   @JsonRequired id = '';
 * }
 * tryDeserialize(Order, '{}').ok; // false
 * ```
 *
 * @group Decorators
 */
export const JsonRequired = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site) =>
    decorateMember('JsonRequired', site, () => ({ required: true })),
  )) as JsonMemberDecorator & (() => JsonMemberDecorator);

/**
 * Marks a record that receives the properties that match no member, and whose entries are written back digit for digit.
 *
 * @example
 * ```ts
 * class Product {
 *   name = '';
 *   @JsonExtensionData extra: Record<string, unknown> = {};
 * }
 * serialize(deserialize(Product, '{"name":"Tea","price":19.90}')); // {"name":"Tea","price":19.90}
 * ```
 *
 * @group Decorators
 */
export const JsonExtensionData = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site) =>
    decorateMember('JsonExtensionData', site, () => ({ extensionData: true })),
  )) as JsonMemberDecorator & (() => JsonMemberDecorator);
