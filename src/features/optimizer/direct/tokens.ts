import { IS_V8, copyOf, firstSpecial, isPlain, specialBytes } from '../../../text/characters.js';
import { Char } from '../../../values/char.js';
import { JsonNumber } from '../../../values/json-number.js';
import type { Input } from './input.js';
import { compactString } from './short-strings.js';
import { POWERS, fourDigits, instantAt, wideFraction, wideInteger } from './wide-values.js';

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

/** A longer string is copied while it is scanned. */
const LONG_STRING = 96;

/** The waste of starting on a text, and of each byte that is no ASCII. Outside V8 both cost more. */
const START_COST = IS_V8 ? 0 : 500;
const WIDE_BYTE_COST = IS_V8 ? 1 : 8;

/** Scans the scalars of one text. Each method starts at the first byte of its token, and leaves `at` behind the last. */
export class Tokens {
  declare at: number;
  /** How many more bytes than characters lie before `at`. */
  declare surplus: number;
  /** The work that the parsers would have done quicker, in bytes of text. */
  declare waste: number;
  /** Whether the result will outlive garbage collections, so that its size is most of its cost. */
  declare isLarge: boolean;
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
    this.waste = START_COST + (length - text.length) * WIDE_BYTE_COST;
    this.isLarge = length > 1 << 20;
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
    return byte > Char.space ? byte : this.skipSpace();
  }

  skipSpace(): number {
    const { bytes, view } = this;
    for (let { at } = this; ; at++) {
      const byte = bytes[at];
      if (byte === Char.lineFeed) while (view.getInt32(at + 1, true) === 0x20202020) at += 4;
      else if (byte !== Char.space && byte !== Char.carriageReturn && byte !== Char.tab) {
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
    if (word === 0x736c6166 && this.bytes[this.at++] === Char.lowerE) return false;
    throw GIVE_UP;
  }

  /** The first byte from `at` that is a quote, a backslash, a control character or no ASCII, or else one past `limit`. */
  plainEnd(at: number, limit: number): number {
    const { view } = this;
    for (; at < limit; at += 4) {
      const hits = specialBytes(view.getInt32(at, true));
      if (hits !== 0) return at + firstSpecial(hits);
    }
    return at;
  }

  string(): string {
    const start = this.at + 1;
    const end = this.plainEnd(start, start + LONG_STRING);
    if (this.bytes[end] !== Char.quote) return this.otherString(end);
    this.at = end + 1;
    return this.isLarge ? compactString(this, start, end) : copyOf(this.text, start - this.surplus, end - this.surplus);
  }

  otherString(plainEnd: number): string {
    const { text, bytes } = this;
    const start = this.at - this.surplus;
    if (this.isAscii) {
      let end = plainEnd - 1;
      for (let before = 0; before % 2 === 0;) {
        end = text.indexOf('"', end + 1);
        if (end < 0) throw GIVE_UP;
        for (before = 1; bytes[end - before] === Char.backslash;) before++;
      }
      this.at = end + 1;
    } else if (!this.skipString(plainEnd)) {
      return copyOf(this.text, start + 1, this.at - this.surplus - 1);
    }
    const literal = text.slice(start, this.at - this.surplus);
    // The native parser is quicker on all strings at once than on one at a time.
    this.waste += literal.length;
    return JSON.parse(literal) as string;
  }

  /** Passes the rest of a string, and says whether it has escapes. Those are not checked. */
  skipString(at: number): boolean {
    const { bytes } = this;
    let { surplus } = this;
    let hasEscapes = false;
    for (let byte; (byte = bytes[at]) !== Char.quote;) {
      if (byte > 127) {
        at += byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
        surplus += byte < 0xe0 ? 1 : 2;
      } else if (byte === Char.backslash) {
        if (bytes[at + 1] === 0 || bytes[at + 1] > 127) throw GIVE_UP;
        at += 2;
        hasEscapes = true;
      } else if (byte < Char.space) throw GIVE_UP;
      else at = this.plainEnd(at, bytes.length);
    }
    this.at = at + 1;
    this.surplus = surplus;
    return hasEscapes;
  }

  /** A `Date` for the commonest spellings, and the string for any other. */
  date(): Date | string {
    const hasFraction = this.bytes[this.at + 20] === Char.dot;
    const time = instantAt(this.bytes, this.at, hasFraction);
    if (time !== time) return this.string();
    this.at += hasFraction ? 26 : 22;
    return new Date(time);
  }

  number(numbers: Numbers): number | bigint | JsonNumber {
    const { bytes, at: start } = this;
    const first = bytes[start] === Char.minus ? start + 1 : start;
    let at = first;
    // The lower 32 bits of the digits, which are all of them up to nine digits.
    let low = 0;
    let byte: number;
    for (; ((byte = bytes[at]) ^ Char.zero) < 10; at++) low = (Math.imul(low, 10) + (byte ^ Char.zero)) | 0;
    const point = at;
    if (byte === Char.dot)
      for (at++; ((byte = bytes[at]) ^ Char.zero) < 10; at++) low = (Math.imul(low, 10) + (byte ^ Char.zero)) | 0;
    if (point === first || at === point + 1 || (point > first + 1 && bytes[first] === Char.zero)) throw GIVE_UP;
    this.at = at;
    if (
      at - start > this.shortNumber ||
      (byte | Char.lowerCaseBit) === Char.lowerE ||
      first !== start ||
      numbers === Numbers.bigint
    ) {
      return this.longNumber(numbers, start, point, low);
    }
    if (at === point) return low;
    // Both operands are exact, so the one division rounds as parsing would.
    return numbers === Numbers.double ? low / POWERS[at - point - 1] : this.otherNumber(numbers, start, point);
  }

  /** A number that `number` has passed up to any exponent. */
  longNumber(numbers: Numbers, start: number, point: number, low: number): number | bigint | JsonNumber {
    const { bytes, at } = this;
    const isNegative = bytes[start] === Char.minus;
    const first = isNegative ? start + 1 : start;
    const places = at === point ? 0 : at - point - 1;
    const count = point - first + places;
    const isBigInt = numbers === Numbers.bigint;
    const fits =
      places === 0 ? count <= (isBigInt ? 19 : 15) : numbers === Numbers.double && count <= 22 && point - first <= 15;
    if (
      !fits ||
      (bytes[at] | Char.lowerCaseBit) === Char.lowerE ||
      at - start > this.maxNumberLength ||
      (isNegative && low === 0)
    ) {
      return this.otherNumber(numbers, start, point);
    }
    let billions = 0;
    for (let index = first, left = count - 9; left > 0;) {
      if (index === point) index++;
      const isFour = left >= 4 && (index > point || index + 4 <= point);
      billions = isFour
        ? billions * 1e4 + fourDigits(this.view.getInt32(index, true))
        : billions * 10 + (bytes[index] ^ Char.zero);
      index += isFour ? 4 : 1;
      left -= isFour ? 4 : 1;
    }
    if (isBigInt) return isNegative ? -wideInteger(billions, low) : wideInteger(billions, low);
    const rest = (low - Math.imul(billions, 1e9)) | 0;
    const size = count <= 15 ? (billions * 1e9 + rest) / POWERS[places] : wideFraction(billions, rest, POWERS[places]);
    return size !== size ? this.otherNumber(numbers, start, point) : isNegative ? -size : size;
  }

  otherNumber(numbers: Numbers, start: number, point: number): number | bigint | JsonNumber {
    const { bytes, surplus } = this;
    let { at } = this;
    if ((bytes[at] | Char.lowerCaseBit) === Char.lowerE) {
      if (bytes[++at] === Char.plus || bytes[at] === Char.minus) at++;
      if ((bytes[at] ^ Char.zero) > 9) throw GIVE_UP;
      while ((bytes[at] ^ Char.zero) < 10) at++;
      this.at = at;
    }
    if (at - start > this.maxNumberLength) throw GIVE_UP;
    // So many digits before the point call for the exact parser, which keeps them all.
    const isLong = point - start > (bytes[start] === Char.minus ? 16 : 15);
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
