import { A_BOOLEAN, among, checkOptions } from '../../common/check-options.js';
import { JsonModelError } from '../../errors/model-error.js';
import { A_NAMING_POLICY } from '../../model/check-rules.js';
import type { NamingPolicy } from '../../model/naming.js';
import type { JsonType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { EnumCodec, type EnumMembers, type EnumValue, NAMED_FLAGS } from './enum.js';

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
  /** Also keeps a value of the same JSON type that is not listed, and writes it back. By name, that may be a name too. */
  readonly open?: boolean;
}

/**
 * The TypeScript type of an open `enumOf` with members of type `T`: those, and any other value that it may keep.
 *
 * @group Type helpers
 */
export type InferOpenEnum<T, Options> =
  | T
  | (T extends string ? string & {} : T extends number ? number & {} : bigint)
  | (Options extends { readonly as: 'name' } | { readonly naming: NamingPolicy } ? string & {} : never);

function membersOf(source: object): EnumMembers {
  if (Array.isArray(source)) return source.map((value: EnumValue) => [String(value), value]);
  const table = Object(source) as Record<string, EnumValue>;
  // A numeric enum also maps each value back to its name.
  return Object.entries(table).filter(
    ([name, value]) =>
      !(typeof value === 'string' && typeof table[value] === 'number' && String(table[value]) === name),
  );
}

function faultIn(members: EnumMembers, isFlags: boolean): string | undefined {
  const values = members.map(([, value]) => value);
  if (values.some((value) => typeof value === 'bigint')) {
    const fits = (value: EnumValue): boolean => typeof value === 'bigint' && value >= -(2n ** 63n) && value < 2n ** 64n;
    return values.every(fits) ? undefined : 'where one member is a bigint, all must be bigints of at most 64 bits.';
  }
  if (values.length === 0 || !values.every((value) => typeof value === 'string' || Number.isFinite(value)))
    return 'expected an enum, or an array of strings or numbers, with at least one member.';
  if (!isFlags || values.every(Number.isSafeInteger)) return undefined;
  if (values.every(Number.isInteger))
    return 'a number cannot combine flags past 2^53. Give the members as bigints, such as { Top: 1n << 62n }.';
  const isNamed = members.every(([name, value]) => typeof value === 'string' && value !== name);
  return isNamed
    ? `flags must be whole numbers. For names of your own, write ${NAMED_FLAGS}.`
    : 'flags must be whole numbers. Remove the flags option, or give the members bits.';
}

/**
 * One of a list of strings or numbers, or any other value of the same JSON type.
 *
 * @example
 * ```ts
 * deserialize(enumOf(['small', 'large'], { open: true }), '"huge"'); // 'huge'
 * ```
 *
 * @group Types
 */
export function enumOf<const T extends string | number, const Options extends EnumOptions & { readonly open: true }>(
  values: readonly T[],
  options: Options,
): JsonType<InferOpenEnum<T, Options>>;
/**
 * A member of an enum, or any other value of the same JSON type, as a newer server or an unset .NET enum sends it.
 *
 * @example
 * ```ts
 * enum Status {
 *   Open = 1,
 * }
 * deserialize(enumOf(Status, { open: true }), '0'); // 0
 * ```
 *
 * @group Types
 */
export function enumOf<
  const E extends Readonly<Record<string, string | number | bigint>>,
  const Options extends EnumOptions & { readonly open: true },
>(members: E, options: Options): JsonType<InferOpenEnum<E[keyof E & string], Options>>;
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
 * An enum of 64 bits, or its flags, as an object of bigints.
 *
 * @example
 * ```ts
 * const Rights = { Read: 1n, Audit: 1n << 62n };
 * deserialize(enumOf(Rights, { as: 'name', flags: true }), '"Read, Audit"'); // 4611686018427387905n
 * ```
 *
 * @group Types
 */
export function enumOf(members: Readonly<Record<string, bigint>>, options?: EnumOptions): JsonType<bigint>;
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
  const checks = { as: among('value', 'name'), naming: A_NAMING_POLICY, flags: A_BOOLEAN, open: A_BOOLEAN };
  const checked = checkOptions('enumOf', options, checks);
  const { naming, as = naming ? 'name' : 'value', flags: isFlags = false, open: isOpen = false } = checked;
  const members = typeof source === 'object' ? membersOf(source) : [];
  const fault = faultIn(members, isFlags);
  if (fault) throw new JsonModelError(`enumOf: ${fault}`);
  if (naming && as === 'value') throw new JsonModelError("enumOf: naming applies to names. Use as: 'name'.");
  const rules = { asName: as === 'name', naming, isFlags, isOpen };
  return defineType('enumOf', [members, rules], ({ settings }) => new EnumCodec(settings, members, rules));
}
