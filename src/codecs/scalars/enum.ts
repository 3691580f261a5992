import { JsonModelError } from '../../errors/model-error.js';
import { describe, listOf, quote } from '../../errors/wording.js';
import { nameUnder } from '../../model/member.js';
import { type NamingPolicy, foldCase } from '../../model/naming.js';
import { isJsonNumber, isNumberText } from '../../values/json-number.js';
import type { CodecBase, CodecSettings } from '../codec.js';
import { type Context, FAILED } from '../context.js';
import type { WriteContext } from '../write-context.js';
import { Flags } from './flags.js';
import { unboxed } from './literal.js';

export type EnumValue = string | number | bigint;
export type EnumMembers = readonly (readonly [name: string, value: EnumValue])[];

export interface EnumRules {
  readonly asName: boolean;
  readonly naming: NamingPolicy | undefined;
  readonly isFlags: boolean;
  readonly isOpen: boolean;
}

/** The digits of a `long` or a `ulong`. */
const WIDE = /^-?(?:0|[1-9]\d{0,19})$/;

export class EnumCodec implements CodecBase {
  readonly kind = 'enum';
  readonly acceptsNull = false;
  readonly expected: string;
  readonly scalar: CodecBase['scalar'];
  readonly asName: boolean;
  readonly flags: Flags | undefined;
  /** Whether the members are bigints. */
  readonly isWide: boolean;
  /** The JSON types of the values that it keeps although they are not listed. */
  readonly open: readonly ('string' | 'integer' | 'number')[];
  /** What each member is written as. */
  readonly written = new Map<unknown, EnumValue>();
  readonly #naming: NamingPolicy | undefined;
  readonly #byName = new Map<string, EnumValue>();
  readonly #byFoldedName = new Map<string, EnumValue>();

  constructor(
    readonly settings: CodecSettings,
    readonly members: EnumMembers,
    { asName, naming, isFlags, isOpen }: EnumRules,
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
    this.asName = asName;
    this.#naming = naming;
    this.flags = isFlags ? new Flags(members) : undefined;
    this.isWide = typeof members[0][1] === 'bigint';
    const choices = [...this.written.values()];
    const spelled = choices.map((choice) => (typeof choice === 'string' ? JSON.stringify(choice) : String(choice)));
    const types = new Set(choices.map((choice) => (typeof choice === 'string' ? 'string' : 'number')));
    this.scalar = types.size === 1 ? [...types][0] : 'mixed';

    const numbers = members.flatMap(([, value]) => (typeof value === 'string' ? [] : Number(value)));
    // .NET writes a value that has no name as its number, also where it writes names.
    const numeric = numbers.length === 0 ? [] : ([numbers.every(Number.isInteger) ? 'integer' : 'number'] as const);
    this.open = isOpen ? [...(types.has('string') ? (['string'] as const) : []), ...numeric] : [];
    const others = this.open.map((type) => `another ${type}`);
    this.expected = (isFlags ? 'a combination of ' : '') + listOf([...spelled, ...others]);
  }

  read(json: unknown, context: Context): unknown {
    if (typeof json !== 'string') {
      const value = this.#numberIn(json);
      return this.#isValue(value) ? value : this.#refuse(json, context);
    }
    const named = this.asName ? this.#parse(json) : undefined;
    if (named !== undefined) return named;
    const mayBeQuoted = this.asName || this.isWide || this.settings.numbersFromStrings;
    const value = mayBeQuoted && !this.written.has(json) ? this.#numberInText(json) : json;
    return this.#isValue(value) ? value : this.#isValue(json) ? json : this.#refuse(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    if (!this.#isValue(value)) return this.#refuse(value, context);
    const json = this.written.get(value) ?? (this.asName ? this.#print(value, this.#naming) : value);
    return typeof json === 'bigint' ? context.number(String(json)) : json;
  }

  readKey(key: string, context: Context): unknown {
    if (!this.asName && this.written.has(key)) return key;
    // An open enum of strings is written by its values, so a key that is only a member's name is another value.
    const isOther = !this.asName && this.scalar === 'string' && this.#isValue(key);
    if (isOther) return key;
    return this.#parse(key) ?? this.read(this.written.has(key) ? key : this.#keyValue(key), context);
  }

  /** As a key, .NET writes an enum by name whatever it does elsewhere. */
  writeKey(value: unknown, context: WriteContext): unknown {
    const written = this.write(value, context);
    if (written === FAILED || (typeof value === 'string' && !this.asName)) return written;
    return String(this.#print(value as EnumValue, this.settings.dictionaryKeyNaming ?? this.#naming));
  }

  #keyValue(key: string): unknown {
    const value = this.#numberInText(key);
    return this.#isValue(value) || !this.#isValue(key) ? value : key;
  }

  #numberIn(json: unknown): unknown {
    const value = unboxed(json);
    if (!this.isWide) return value;
    if (isJsonNumber(json) && WIDE.test(json.text)) return BigInt(json.text);
    return Number.isSafeInteger(value) ? BigInt(value as number) : value;
  }

  #numberInText(text: string): unknown {
    if (this.isWide) return WIDE.test(text) ? BigInt(text) : text;
    return isNumberText(text) ? Number(text) : text;
  }

  #isValue(value: unknown): value is EnumValue {
    if (this.written.has(value)) return true;
    const { open, flags } = this;
    if (typeof value === 'string') return open.includes('string');
    const isWhole = this.isWide ? typeof value === 'bigint' && WIDE.test(String(value)) : Number.isSafeInteger(value);
    if (!isWhole) return open.includes('number') && Number.isFinite(value);
    return open.some((type) => type !== 'string') || !!flags?.combines(BigInt(value as number | bigint));
  }

  /** A value that no names make up is its number, and so is no flags at all, unless a member stands for it. */
  #print(value: EnumValue, naming: NamingPolicy | undefined): EnumValue {
    const member = this.members.find(([, other]) => other === value);
    const names = member ? [member[0]] : typeof value === 'string' ? [] : this.flags?.namesOf(BigInt(value));
    return names?.length ? names.map((name) => nameUnder(naming, name)).join(', ') : value;
  }

  #find(name: string): EnumValue | undefined {
    return this.#byName.get(name) ?? this.#byFoldedName.get(foldCase(name));
  }

  #parse(text: string): EnumValue | undefined {
    if (!this.flags) return this.#find(text);
    let bits = 0n;
    for (const name of text.split(',')) {
      const flag = this.#find(name.trim());
      if (flag === undefined) return undefined;
      bits |= BigInt(flag);
    }
    return this.isWide ? bits : Number(bits);
  }

  #refuse(found: unknown, context: Context): unknown {
    const value = unboxed(found);
    const isComparable = typeof value === 'string' || typeof value === 'number' || isJsonNumber(value);
    if (!isComparable && !(this.isWide && typeof value === 'bigint')) return context.mismatch(this.expected, found);
    return context.fail(
      'invalid',
      `expected ${this.expected}, found ${describe(found)}.`,
      value === '' ? context.blankRemedy : this.#remedyFor(value),
    );
  }

  #remedyFor(value: unknown): string {
    const isNumeric = this.members.some(([, member]) => typeof member !== 'string');
    if (typeof value === 'string') {
      if (this.scalar === 'number' && this.#parse(value) !== undefined)
        return "Declare enumOf(E, { as: 'name' }) to use names.";
      const isListed = (name: string): boolean => this.written.has(name) || this.#find(name) !== undefined;
      const isCombination = !this.flags && value.includes(', ') && value.split(', ').every(isListed);
      return isCombination ? `To combine names, declare ${NAMED_FLAGS}.` : '';
    }
    if (isJsonNumber(value))
      return isNumeric && !this.isWide ? 'An enum with values past 2^53 needs bigints for its members.' : '';
    // An unset value and a complement of flags are ordinary output of .NET. Any other value is more likely wrong.
    const isOrdinary = value === 0 || (!!this.flags && Number.isSafeInteger(value) && (value as number) < 0);
    if (!isOrdinary || (this.isWide && this.#isValue(this.#numberIn(value)))) return '';
    return isNumeric
      ? 'Declare enumOf(E, { open: true }) to keep a value that is not listed.'
      : 'Declare oneOf(enumOf(E), literal(0)) to keep a value that is not set.';
  }
}

export const NAMED_FLAGS = "enumOf({ 'a-name': 1, 'b-name': 2 }, { as: 'name', flags: true })";
