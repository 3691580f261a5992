import { specialBytes } from '../text/characters.js';
import { copyOf } from '../text/copy.js';
import { isPlain } from '../text/is-plain.js';
import { JsonNumber } from '../values/json-number.js';
import { POWERS, longFraction } from './fraction.js';
import type { Input } from './input.js';
import { instantAt } from './instant.js';
import { longInteger } from './long-integer.js';

/** Thrown to leave the whole document to the parsers, which also say what is wrong with it. */
export const GIVE_UP = Symbol();

/**
 * What a place makes of a number. `double` gives the same for every spelling of it, `bigint` takes whole ones as such, and
 * `tree` gets what a parser would give.
 */
export const enum Numbers {
  tree,
  double,
  bigint,
}

/** From this length the native parser is quicker, although calling it is not. */
const LONG_STRING = 96;

/** Scans the scalars of one text. Each method starts at the first byte of its token, and leaves `at` behind the last. */
export class Tokens {
  declare at: number;
  /** How many more bytes than characters lie before `at`. */
  declare surplus: number;
  declare readonly text: string;
  declare readonly bytes: Uint8Array;
  declare readonly view: DataView;
  declare readonly isAscii: boolean;
  declare readonly maxNumberLength: number;
  declare readonly shortNumber: number;
  /** Whether the parsers would keep the spelling of every number. */
  declare readonly keepsDigits: boolean;

  constructor(text: string, { bytes, view, length }: Input, maxNumberLength: number, keepsDigits: boolean) {
    this.at = this.surplus = 0;
    this.text = text;
    this.bytes = bytes;
    this.view = view;
    this.isAscii = length === text.length;
    this.maxNumberLength = maxNumberLength;
    this.shortNumber = maxNumberLength < 9 ? maxNumberLength : 9;
    this.keepsDigits = keepsDigits;
  }

  /** Moves to the next token, and gives its first byte. */
  peek(): number {
    const byte = this.bytes[this.at];
    return byte > 32 ? byte : this.skipSpace();
  }

  skipSpace(): number {
    const { bytes, view } = this;
    for (let { at } = this; ; at++) {
      const byte = bytes[at];
      if (byte === 10) while (view.getInt32(at + 1, true) === 0x20202020) at += 4;
      else if (byte !== 32 && byte !== 13 && byte !== 9) {
        this.at = at;
        return byte;
      }
    }
  }

  /** `true`, `false` or `null`. */
  word(): boolean | null {
    const word = this.view.getInt32(this.at, true);
    this.at += 4;
    if (word === 0x6c6c756e) return null;
    if (word === 0x65757274) return true;
    if (word === 0x736c6166 && this.bytes[this.at++] === 101) return false;
    throw GIVE_UP;
  }

  /** The first byte from `at` that is a quote, a backslash, a control character or no ASCII, or else one past `limit`. */
  plainEnd(at: number, limit: number): number {
    const { view } = this;
    for (; at < limit; at += 4) {
      const hits = specialBytes(view.getInt32(at, true));
      if (hits !== 0) return at + ((31 - Math.clz32(hits & -hits)) >> 3);
    }
    return at;
  }

  string(): string {
    const start = this.at + 1;
    const end = this.plainEnd(start, start + LONG_STRING);
    if (this.bytes[end] !== 34) return this.otherString(end);
    this.at = end + 1;
    return copyOf(this.text, start - this.surplus, end - this.surplus);
  }

  otherString(plainEnd: number): string {
    const { text, bytes } = this;
    const start = this.at - this.surplus;
    if (this.isAscii) {
      let end = plainEnd - 1;
      for (let before = 0; before % 2 === 0;) {
        end = text.indexOf('"', end + 1);
        if (end < 0) throw GIVE_UP;
        for (before = 1; bytes[end - before] === 92;) before++;
      }
      this.at = end + 1;
    } else if (!this.skipString(plainEnd)) {
      return copyOf(this.text, start + 1, this.at - this.surplus - 1);
    }
    return JSON.parse(text.slice(start, this.at - this.surplus)) as string;
  }

  /** Passes the rest of a string, and says whether it has escapes. Those are not checked. */
  skipString(at: number): boolean {
    const { bytes } = this;
    let { surplus } = this;
    let hasEscapes = false;
    for (let byte; (byte = bytes[at]) !== 34;) {
      if (byte > 127) {
        at += byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
        surplus += byte < 0xe0 ? 1 : 2;
      } else if (byte === 92) {
        if (bytes[at + 1] === 0 || bytes[at + 1] > 127) throw GIVE_UP;
        at += 2;
        hasEscapes = true;
      } else if (byte < 32) throw GIVE_UP;
      else at = this.plainEnd(at, bytes.length);
    }
    this.at = at + 1;
    this.surplus = surplus;
    return hasEscapes;
  }

  /** A `Date` for the commonest spellings, and the string for any other. */
  date(): Date | string {
    const hasFraction = this.bytes[this.at + 20] === 46;
    const time = instantAt(this.bytes, this.at, hasFraction);
    if (time !== time) return this.string();
    this.at += hasFraction ? 26 : 22;
    return new Date(time);
  }

  /** Up to nine digits fit in an integer register, and most numbers have no more. */
  number(numbers: Numbers): number | bigint | JsonNumber {
    const { bytes, at: start } = this;
    let at = start;
    let digits = 0;
    let byte: number;
    for (; ((byte = bytes[at]) ^ 48) < 10; at++) digits = (Math.imul(digits, 10) + (byte ^ 48)) | 0;
    const point = at;
    if (byte === 46)
      for (at++; ((byte = bytes[at]) ^ 48) < 10; at++) digits = (Math.imul(digits, 10) + (byte ^ 48)) | 0;
    const isWellFormed = point > start && at !== point + 1 && (point === start + 1 || bytes[start] !== 48);
    if (isWellFormed && at - start <= this.shortNumber && (byte | 32) !== 101) {
      this.at = at;
      if (at === point) return numbers === Numbers.bigint ? BigInt(digits) : digits;
      // Both operands are exact, so the one division rounds as parsing would.
      if (numbers === Numbers.double) return digits / POWERS[at - point - 1];
    } else if (
      isWellFormed &&
      at === point &&
      numbers === Numbers.bigint &&
      (byte | 32) !== 101 &&
      at - start <= Math.min(19, this.maxNumberLength)
    ) {
      this.at = at;
      return longInteger(bytes, start, at);
    }
    return this.longNumber(numbers, start);
  }

  longNumber(numbers: Numbers, start: number): number | bigint | JsonNumber {
    const { bytes } = this;
    const first = bytes[start] === 45 ? start + 1 : start;
    let at = first;
    let digits = 0;
    let digit: number;
    for (; (digit = bytes[at] ^ 48) < 10; at++) digits = digits * 10 + digit;
    const point = at;
    if (at === first || (bytes[first] === 48 && at > first + 1)) throw GIVE_UP;
    let value = digits;
    if (bytes[at] === 46) {
      for (at++; at - first < 16 && (digit = bytes[at] ^ 48) < 10; at++) digits = digits * 10 + digit;
      const headEnd = at;
      let tail = 0;
      for (; (digit = bytes[at] ^ 48) < 10; at++) tail = tail * 10 + digit;
      if (at === point + 1) throw GIVE_UP;
      if (numbers !== Numbers.double || at - point > 23 || at - headEnd > 15) value = NaN;
      else if (at === headEnd) value = digits / POWERS[at - point - 1];
      else value = longFraction(digits, POWERS[at - headEnd], tail, POWERS[at - point - 1]);
    }
    this.at = at;
    const isUsual = value > 0 || (value === 0 && first === start);
    if (!isUsual || point - first > 15 || (bytes[at] | 32) === 101 || at - start > this.maxNumberLength) {
      return this.otherNumber(numbers, start, point - first > 15, at === point);
    }
    if (first !== start) value = -value;
    return numbers === Numbers.bigint ? BigInt(value) : value;
  }

  otherNumber(numbers: Numbers, start: number, isLong: boolean, isWhole: boolean): number | bigint | JsonNumber {
    const { bytes, surplus } = this;
    let { at } = this;
    if ((bytes[at] | 32) === 101) {
      if (bytes[++at] === 43 || bytes[at] === 45) at++;
      if ((bytes[at] ^ 48) > 9) throw GIVE_UP;
      while ((bytes[at] ^ 48) < 10) at++;
      this.at = at;
      isWhole = false;
    }
    if (at - start > this.maxNumberLength) throw GIVE_UP;
    if (isLong && isWhole && numbers === Numbers.bigint) return BigInt(this.text.slice(start - surplus, at - surplus));
    if (!isLong) {
      const literal = this.text.slice(start - surplus, at - surplus);
      const value = +literal;
      if (numbers === Numbers.double ? value - value === 0 : isPlain(literal)) return value;
      // Whether this one keeps its spelling depends on which parser the rest of the document calls for.
      if (!this.keepsDigits) throw GIVE_UP;
    }
    return JsonNumber.trusted(copyOf(this.text, start - surplus, at - surplus));
  }
}
