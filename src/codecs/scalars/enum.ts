import { JsonModelError } from '../../errors/model-error.js';
import { A_BOOLEAN, A_NAMING_POLICY, among, checkOptions } from '../../model/check-options.js';
import type { NamingPolicy } from '../../model/naming.js';
import type { JsonType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { EnumCodec, type EnumMembers } from './enum-codec.js';

/**
 * How an `enumOf` appears on the wire.
 *
 * @group Type options
 */
export interface EnumOptions {
  /** `'name'` writes a member's name, and reads it in any case, or its value. The default is `'value'`. */
  readonly as?: 'value' | 'name';
  /** A policy for the names. It implies `as: 'name'`. */
  readonly naming?: NamingPolicy;
  /** Members may be combined. By name, a combination is `"Read, Write"`. */
  readonly flags?: boolean;
}

function membersOf(source: object): EnumMembers {
  if (Array.isArray(source)) return source.map((value: string | number) => [String(value), value]);
  const table = Object(source) as Record<string, string | number>;
  // A numeric enum also maps each value back to its name.
  return Object.entries(table).filter(
    ([name, value]) =>
      !(typeof value === 'string' && typeof table[value] === 'number' && String(table[value]) === name),
  );
}

/**
 * One of a list of strings or numbers.
 *
 * @example
 * ```ts
 * deserialize(enumOf(['small', 'large']), '"small"'); // 'small'
 * ```
 *
 * @group Types
 */
export function enumOf<const T extends string | number>(values: readonly T[], options?: EnumOptions): JsonType<T>;
/**
 * Any combination of the members of a numeric enum.
 *
 * @example
 * ```ts
 * enum Access {
 *   Read = 1,
 *   Write = 2,
 * }
 * const type = enumOf(Access, { as: 'name', flags: true });
 * serialize(Access.Read | Access.Write, { type }); // "Read, Write"
 * ```
 *
 * @group Types
 */
export function enumOf(members: object, options: EnumOptions & { readonly flags: true }): JsonType<number>;
/**
 * A member of an enum, or of an object of constants. Any other value is an issue.
 *
 * @example
 * ```ts
 * enum Status {
 *   Open,
 *   OnHold,
 * }
 * serialize(Status.OnHold, { type: enumOf(Status, { naming: 'snake_case' }) }); // "on_hold"
 * ```
 *
 * @group Types
 */
export function enumOf<const E extends Readonly<Record<string, string | number>>>(
  members: E,
  options?: EnumOptions,
): JsonType<E[keyof E & string]>;
export function enumOf(source: object, options?: EnumOptions): JsonType {
  const checks = { as: among('value', 'name'), naming: A_NAMING_POLICY, flags: A_BOOLEAN };
  const { naming, as = naming ? 'name' : 'value', flags = false } = checkOptions('enumOf', options, checks);
  const members = typeof source === 'object' ? membersOf(source) : [];
  if (members.length === 0 || !members.every(([, value]) => typeof value === 'string' || Number.isFinite(value))) {
    throw new JsonModelError('enumOf: expected an enum, or an array of strings or numbers, with at least one member.');
  }
  if (flags && !members.every(([, value]) => Number.isSafeInteger(value))) {
    throw new JsonModelError('enumOf: flags must be whole numbers. Remove the flags option, or give the members bits.');
  }
  if (naming && as === 'value') throw new JsonModelError("enumOf: naming applies to names. Use as: 'name'.");
  return defineType(
    'enumOf',
    [members, as, naming, flags],
    ({ settings }) => new EnumCodec(settings, members, as === 'name', naming, flags),
  );
}
