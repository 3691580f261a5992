import { brand } from '../errors/brand.js';
import { refuse } from './refuse.js';

export const NUMBER_TEXT = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
export const NOT_PLAIN = /[.eE]/;
const MARK = Symbol.for('classwire.JsonNumber');
const TRUSTED = Symbol();
const MOST_ADDED_DIGITS = 1000;

/**
 * A JSON number kept as its text, so that no digit is lost. It stands in for a number that a double cannot hold, and is
 * written back as it was read.
 *
 * `JSON.stringify` writes its digits bare where `JSON.rawJSON` exists, and in quotes elsewhere.
 *
 * @example
 * ```ts
 * const id = new JsonNumber('9007199254740993');
 * console.log(id.toBigInt(), id.toNumber()); // 9007199254740993n 9007199254740992
 * ```
 *
 * @group Values
 */
export class JsonNumber {
  static {
    brand(this, 'JsonNumber');
  }

  /** The number as it was written, such as `19.90`. */
  readonly text: string;

  /**
   * @param text - A number in JSON's grammar.
   * @throws {@link JsonError} for any other text.
   */
  constructor(text: string);
  /** @internal */
  constructor(text: string, pass: symbol);
  constructor(text: string, pass?: symbol) {
    if (pass !== TRUSTED && !isNumberText(text)) refuse('JsonNumber', 'format', 'text such as "19.90"', text);
    this.text = text;
    // The text goes into output unquoted, so it must stay what was checked.
    Object.freeze(this);
  }

  /**
   * Skips the check, for text that a parser has just matched.
   *
   * @internal
   */
  static trusted(text: string): JsonNumber {
    return new JsonNumber(text, TRUSTED);
  }

  /**
   * Reads a number in JSON's grammar.
   *
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string): JsonNumber {
    return new JsonNumber(text);
  }

  /** Orders two numbers by exact value, for `Array.prototype.sort`. */
  static compare(a: JsonNumber, b: JsonNumber): number {
    return a.compare(b);
  }

  /** Whether `other` has the same exact value: `1.0` equals `1`. */
  equals(other: JsonNumber | null | undefined): boolean {
    return isJsonNumber(other) && this.compare(other) === 0;
  }

  /** -1, 0 or 1 as this number is less than, equal to or greater than `other`, with no rounding. */
  compare(other: JsonNumber): number {
    const a = split(this.text);
    const b = split(other.text);
    if (a.sign !== b.sign || a.sign === 0) return Math.sign(a.sign - b.sign);
    const gap = BigInt(a.exponent) - BigInt(b.exponent) + BigInt(a.point - b.point);
    if (gap === 0n && a.digits === b.digits) return 0;
    return (gap === 0n ? a.digits > b.digits : gap > 0n) ? a.sign : -a.sign;
  }

  /** The nearest double, which may be rounded or infinite. */
  toNumber(): number {
    return Number(this.text);
  }

  /**
   * The exact value of a whole number, however it is spelled: `1000`, `1000.0` or `1e3`.
   *
   * @throws {@link JsonError} if there is a fraction, or the exponent would add more than 1,000 digits.
   */
  toBigInt(): bigint {
    const expected = `a whole number whose exponent adds at most ${MOST_ADDED_DIGITS} digits`;
    return BigInt(wholeDigits(this.text) ?? refuse('bigint', 'range', expected, this));
  }

  /** The number as it was written. */
  toString(): string {
    return this.text;
  }

  /** Makes `JSON.stringify` write every digit: bare where `JSON.rawJSON` exists, and quoted elsewhere. */
  toJSON(): unknown {
    return (JSON as { rawJSON?(text: string): unknown }).rawJSON?.(this.text) ?? this.text;
  }
}

/** Also true for a `JsonNumber` made by another copy of the package. */
export function isJsonNumber(value: unknown): value is JsonNumber {
  return typeof value === 'object' && value !== null && (value as { [MARK]?: unknown })[MARK] === true;
}

export function isNumberText(text: string): boolean {
  return typeof text === 'string' && NUMBER_TEXT.test(text);
}

/** The double for a JSON number, unless it overflows or is an integer literal that would print back differently. */
export function toExactNumber(text: string): number | undefined {
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return Number.isFinite(value) && (NOT_PLAIN.test(text) || String(value) === text) ? value : undefined;
}

/** A JSON number as plain integer digits, unless it has a fraction or its exponent adds too many. */
export function wholeDigits(text: string): string | undefined {
  if (!NOT_PLAIN.test(text)) return text === '-0' ? '0' : text;
  const { sign, digits, point, exponent, places } = split(text);
  if (sign === 0) return '0';
  const length = point + Number(exponent);
  if (length < digits.length || Number(exponent) - places > MOST_ADDED_DIGITS) return undefined;
  return (sign < 0 ? '-' : '') + digits.padEnd(length, '0');
}

/** Whether one JSON number is a whole multiple of another that is above zero, with no rounding. */
export function isMultiple(text: string, factor: string): boolean {
  const [a, b] = [split(text), split(factor)];
  if (a.sign === 0) return true;
  const scaleOf = ({ point, exponent, digits }: Parts): number => point + Number(exponent) - digits.length;
  const zeros = scaleOf(a) - scaleOf(b);
  // Zeros beyond four for each of the factor's digits bring no 2 or 5 that it lacks.
  return zeros >= 0 && BigInt(a.digits + '0'.repeat(Math.min(zeros, 4 * b.digits.length))) % BigInt(b.digits) === 0n;
}

/** The value is sign × 0.digits × 10^(point + exponent). */
interface Parts {
  sign: number;
  /** With no zero at either end. */
  digits: string;
  point: number;
  /** Left as text, since it can be too long for a double. */
  exponent: string;
  /** How many digits were written after the decimal point. */
  places: number;
}

function split(text: string): Parts {
  const negative = text[0] === '-';
  const [mantissa, exponent = '0'] = text.slice(negative ? 1 : 0).split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const all = whole + fraction;
  let start = 0;
  let end = all.length;
  // A pattern for trailing zeros takes quadratic time.
  while (all[end - 1] === '0') end--;
  while (all[start] === '0') start++;
  const sign = end === 0 ? 0 : negative ? -1 : 1;
  return { sign, digits: all.slice(start, end), point: whole.length - start, exponent, places: fraction.length };
}

/** The doubles that JSON has no number for. */
export const FLOAT_NAMES: readonly string[] = ['NaN', 'Infinity', '-Infinity'];
