import { JsonModelError } from '../../errors/model-error.js';
import { describe, listOf, quote } from '../../errors/wording.js';
import { A_BOOLEAN, A_NAMING_POLICY, among, checkOptions } from '../../model/check-options.js';
import { nameUnder } from '../../model/member.js';
import { type NamingPolicy, foldCase } from '../../model/naming.js';
import type { JsonType } from '../../model/type-ref.js';
import { isNumberText } from '../../values/json-number.js';
import { type CodecBase, type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED } from '../context.js';
import { unboxed } from './literal.js';

export type EnumValue = string | number;
export type EnumMembers = readonly (readonly [name: string, value: EnumValue])[];

const bitCount = (value: EnumValue): number => BigInt.asUintN(64, BigInt(value)).toString(2).replaceAll('0', '').length;

export class EnumCodec implements CodecBase {
  readonly kind = 'enum';
  readonly acceptsNull = false;
  readonly expected: string;
  readonly scalar: CodecBase['scalar'];
  /** What each member is written as. */
  readonly written = new Map<unknown, EnumValue>();
  readonly #byName = new Map<string, EnumValue>();
  readonly #byFoldedName = new Map<string, EnumValue>();
  /** In the order in which System.Text.Json spells out a combination: most bits first. */
  readonly #flags: EnumMembers;

  constructor(
    readonly settings: CodecSettings,
    readonly members: EnumMembers,
    readonly asName: boolean,
    readonly naming: NamingPolicy | undefined,
    readonly isFlags: boolean,
  ) {
    for (const [name, value] of members) {
      const wireName = nameUnder(naming, name);
      if ((this.#byName.get(wireName) ?? value) !== value) {
        throw new JsonModelError(`enumOf: two members have the name ${quote(wireName)}. Choose another naming.`);
      }
      this.#byName.set(wireName, value);
      if (!this.written.has(value)) this.written.set(value, asName ? wireName : value);
      for (const spelling of [wireName, name, nameUnder(settings.dictionaryKeyNaming, name)].map(foldCase)) {
        if (!this.#byFoldedName.has(spelling)) this.#byFoldedName.set(spelling, value);
      }
    }
    this.#flags = isFlags ? members.toSorted(([, a], [, b]) => bitCount(b) - bitCount(a) || +a - +b) : [];
    const choices = [...this.written.values()];
    this.expected = (isFlags ? 'a combination of ' : '') + listOf(choices.map((choice) => JSON.stringify(choice)));
    const types = new Set(choices.map((choice) => typeof choice as 'string' | 'number'));
    this.scalar = types.size === 1 ? [...types][0] : 'mixed';
  }

  read(json: unknown, context: Context): unknown {
    let value = unboxed(json);
    if (typeof value === 'string') {
      const named = this.asName ? this.#parse(value) : undefined;
      if (named !== undefined) return named;
      const mayBeQuoted = this.asName || this.settings.numbersFromStrings;
      if (mayBeQuoted && !this.written.has(value) && isNumberText(value)) value = Number(value);
    }
    return this.#isMember(value) ? value : this.#refuse(json, context);
  }

  write(value: unknown, context: Context): unknown {
    if (!this.#isMember(value)) return this.#refuse(value, context);
    return this.written.get(value) ?? (this.asName ? this.#print(value, this.naming) : value);
  }

  readKey(key: string, context: Context): unknown {
    if (!this.asName && this.written.has(key)) return key;
    return this.#parse(key) ?? this.read(isNumberText(key) && !this.written.has(key) ? Number(key) : key, context);
  }

  /** As a key, .NET writes an enum by name whatever it does elsewhere. */
  writeKey(value: unknown, context: Context): unknown {
    const written = this.write(value, context);
    if (written === FAILED || (typeof value === 'string' && !this.asName)) return written;
    return String(this.#print(value as EnumValue, this.settings.dictionaryKeyNaming ?? this.naming));
  }

  #isMember(value: unknown): value is EnumValue {
    if (this.written.has(value)) return true;
    return this.isFlags && Number.isSafeInteger(value) && this.#split(value as number) !== undefined;
  }

  /** The names that make up `value`, or undefined when it has a bit that no member has. */
  #split(value: number): string[] | undefined {
    const all = BigInt(value);
    let rest = all;
    const names: string[] = [];
    // Members may overlap, so those that only add some of their bits get a second turn.
    for (const mayOverlap of [false, true]) {
      for (const [name, flag] of this.#flags) {
        const bits = BigInt(flag);
        if ((rest & bits) === 0n || ((mayOverlap ? all : rest) & bits) !== bits) continue;
        names.push(name);
        rest &= ~bits;
      }
    }
    return rest === 0n ? names : undefined;
  }

  /** No flags at all is the number 0, unless a member stands for it. */
  #print(value: EnumValue, naming: NamingPolicy | undefined): EnumValue {
    const member = this.members.find(([, other]) => other === value);
    const names = member ? [member[0]] : this.#split(value as number)!;
    return names.length > 0 ? names.map((name) => nameUnder(naming, name)).join(', ') : value;
  }

  #parse(text: string): EnumValue | undefined {
    const find = (name: string): EnumValue | undefined =>
      this.#byName.get(name) ?? this.#byFoldedName.get(foldCase(name));
    if (!this.isFlags) return find(text);
    let bits = 0n;
    for (const name of text.split(',')) {
      const flag = find(name.trim());
      if (flag === undefined) return undefined;
      bits |= BigInt(flag);
    }
    return Number(bits);
  }

  #refuse(found: unknown, context: Context): unknown {
    const type = typeof unboxed(found);
    if (type !== 'string' && type !== 'number') return context.mismatch(this.expected, found);
    const isName = type === 'string' && !this.asName && this.#parse(found as string) !== undefined;
    const remedy = isName && this.scalar === 'number' ? " Declare enumOf(E, { as: 'name' }) to use names." : '';
    return context.fail('invalid', `expected ${this.expected}, found ${describe(found)}.${remedy}`);
  }
}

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
