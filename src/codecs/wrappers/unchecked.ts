import { type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';

/**
 * The same type, without the compiler's check that it fits the member. Data is checked as ever.
 *
 * @example
 * ```ts
 * type UserId = string & { readonly brand: 'UserId' };
 * class User {
 *   @JsonProperty(unchecked(Guid)) id?: UserId;
 * }
 * ```
 *
 * @group Types
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fitting every member is its purpose
export function unchecked(type: TypeRef): JsonType<any> {
  return checkType('unchecked', type) as JsonType;
}
