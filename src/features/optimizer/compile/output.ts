import type { WriteContext } from '../../../codecs/write-context.js';
import { IS_V8, specialBytes } from '../../../text/characters.js';
import { DAY, FIRST_DAY, LAST_DAY, civilFromDays } from '../../../values/calendar.js';
import { Char } from '../../../values/char.js';
import { isJsonNumber } from '../../../values/json-number.js';

/*
 * Text is assembled as UTF-8 in one buffer, which is emptied into a string whenever it fills, so it never grows. Each
 * function takes the position to write at and returns the next one.
 */

// V8 gives each large string fresh pages of memory, which costs more than writing it. Bun does so for every string, and so
// gains from having no chunks to join. Precompiled code is shared between them, so it must not spell this number.
const LIMIT = IS_V8 ? 1 << 14 : 1 << 20;
const SLACK = 1024;
const bytes = new Uint8Array(LIMIT + SLACK);
const view = new DataView(bytes.buffer);

/**
 * A writer that starts at or before `limit` may put `slack` bytes without looking. The constants above are not exported
 * themselves, because V8 folds a module's private constants into compiled code, and not its exports.
 */
export const buffer = { bytes, view, limit: LIMIT, slack: SLACK } as const;

// A string may start with U+FEFF where a chunk does.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
let text = '';
/** Takes the place of `text` while bytes are wanted. */
let chunks: Uint8Array[] | undefined;

/** How much has left the buffer in this call, and how much of that was work that the native function does quicker. */
let flushed = 0;
let wasted = 0;

/** Whether most of what was written, up to `at`, is long strings and copied trees. */
export const isMostlyWaste = (at: number): boolean => wasted * 2 > flushed + at;

/** From this length, a call to a native function costs less than copying a string here. */
const LONG = 96;

/** Views of the buffer's start, by length. Making one takes a tenth of the time of writing a small value. */
const MOST_HEADS = 1024;
const heads = new Array<Uint8Array | undefined>(MOST_HEADS);

export function flush(at: number): number {
  flushed += at;
  if (chunks) chunks.push(bytes.slice(0, at));
  else text += decoder.decode(headOf(at));
  return 0;
}

const headOf = (at: number): Uint8Array =>
  at < MOST_HEADS ? (heads[at] ??= bytes.subarray(0, at)) : bytes.subarray(0, at);

/** Keeps what is written from now on as bytes, until `takeBytes`. */
export function startBytes(): void {
  chunks = [];
}

export function takeBytes(at: number): Uint8Array<ArrayBuffer> {
  const earlier = chunks!;
  chunks = undefined;
  flushed = wasted = 0;
  if (earlier.length === 0) return bytes.slice(0, at);
  const all = new Uint8Array(earlier.reduce((sum, { length }) => sum + length, at));
  let end = 0;
  for (const chunk of [...earlier, headOf(at)]) {
    all.set(chunk, end);
    end += chunk.length;
  }
  return all;
}

/** All that was written, which the buffer then forgets. */
export function takeText(at: number): string {
  const earlier = text;
  text = '';
  flushed = wasted = 0;
  return earlier + decoder.decode(headOf(at));
}

/** Starts an array or object. */
export function putOpener(at: number, opener: number): number {
  if (at > LIMIT) at = flush(at);
  bytes[at] = opener;
  return at + 1;
}

/** Follows a key with its colon, or a value with its comma. */
export function putMark(at: number, mark: number): number {
  bytes[at] = mark;
  return at + 1;
}

/** Makes room for a scalar. */
export const reserve = (at: number): number => (at > LIMIT ? flush(at) : at);

/** Ends an array or object, in place of the comma that follows each item. */
export function putCloser(at: number, closer: number): number {
  if (at > 0 && bytes[at - 1] === Char.comma) at--;
  if (at > LIMIT) at = flush(at);
  bytes[at] = closer;
  return at + 1;
}

/** Constant text as doubles, to be written eight bytes at a time. No UTF-8 is the bytes of a NaN or an infinity. */
export class Words {
  readonly length: number;
  readonly words: number[] = [];

  constructor(readonly text: string) {
    const encoded = encoder.encode(`${text}       `);
    const data = new DataView(encoded.buffer, encoded.byteOffset);
    this.length = encoded.length - 7;
    for (let at = 0; at < this.length; at += 8) this.words.push(data.getFloat64(at, true));
  }
}

export function putWords(at: number, constant: Words): number {
  const { length, words } = constant;
  if (at > LIMIT) at = flush(at);
  if (length > SLACK / 2) {
    // The last character may be a comma, which must still be in the buffer for a closer to replace it.
    const { text } = constant;
    return putRaw(putRaw(at, text.slice(0, -1)), text.slice(-1));
  }
  for (let index = 0; index < words.length; index++) view.setFloat64(at + index * 8, words[index], true);
  return at + length;
}

function putLong(at: number, json: string): number {
  if (chunks && json.length * 3 <= LIMIT) {
    if (at + json.length * 3 > LIMIT) at = flush(at);
    return at + encoder.encodeInto(json, bytes.subarray(at)).written;
  }
  flush(at);
  flushed += json.length;
  if (chunks) chunks.push(encoder.encode(json));
  else text += json;
  return 0;
}

/** Text that is JSON already. */
export function putRaw(at: number, json: string): number {
  const { length } = json;
  if (length >= LONG) return putLong(at, json);
  if (at + length * 3 > LIMIT) at = flush(at);
  for (let index = 0; index < length; index++) {
    const unit = json.charCodeAt(index);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    const point = json.codePointAt(index)!;
    if (point < 0x800) {
      bytes[at++] = 0xc0 | (point >> 6);
    } else {
      if (point < 0x10000) {
        bytes[at++] = 0xe0 | (point >> 12);
      } else {
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 63);
        index++;
      }
      bytes[at++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[at++] = 0x80 | (point & 63);
  }
  return at;
}

// eslint-disable-next-line no-control-regex -- JSON escapes these
const MAY_NEED_ESCAPES = /["\\\0-\x1f\ud800-\udfff]/;

function putCarefully(at: number, value: string): number {
  if (MAY_NEED_ESCAPES.test(value) || at + value.length * 3 > LIMIT - 2) return putRaw(at, JSON.stringify(value));
  return putMark(putRaw(putMark(at, Char.quote), value), Char.quote);
}

/** From this length the encoder copies a string quicker than a loop does. Most that are far longer have escapes. */
const MEDIUM = 48;
const LONGEST_MEDIUM = 256;
const medium = new Uint8Array(LONGEST_MEDIUM * 3);
const mediumView = new DataView(medium.buffer);

function putMedium(at: number, value: string, length: number): number {
  if (length > LONGEST_MEDIUM) {
    wasted += length;
    return putRaw(at, JSON.stringify(value));
  }
  at = reserve(at);
  encoder.encodeInto(value, medium);
  // The last word overlaps the one before it. Any character beyond ASCII shows within so many bytes.
  for (let index = 0; index < length; index += 4) {
    const from = Math.min(index, length - 4);
    const word = mediumView.getInt32(from, true);
    if (specialBytes(word) !== 0) return putRaw(at, JSON.stringify(value));
    view.setInt32(at + from + 1, word, true);
  }
  bytes[at] = bytes[at + length + 1] = Char.quote;
  return at + length + 2;
}

export function putString(at: number, value: string): number {
  const { length } = value;
  if (length >= MEDIUM) return putMedium(at, value, length);
  if (at > LIMIT) at = flush(at);
  bytes[at] = Char.quote;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = value.charCodeAt(index);
    const b = value.charCodeAt(index + 1);
    const c = value.charCodeAt(index + 2);
    const d = value.charCodeAt(index + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) > 127 || specialBytes(word) !== 0) return putCarefully(at, value);
    view.setInt32(at + index + 1, word, true);
  }
  for (; index < length; index++) {
    const unit = value.charCodeAt(index);
    if (unit < Char.space || unit > 126 || unit === Char.quote || unit === Char.backslash)
      return putCarefully(at, value);
    bytes[at + index + 1] = unit;
  }
  bytes[at + length + 1] = Char.quote;
  return at + length + 2;
}

// `| 0` tells V8 that a value is an integer, which turns each division by a constant into a multiplication.

/** The four digits of a number below 10,000 as bytes, the first lowest. Both halves are split by one multiplication. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0xf000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8);
}

function putFour(at: number, value: number): number {
  view.setInt32(at, fourDigits(value) | 0x30303030, true);
  return at + 4;
}

function putEight(at: number, value: number): number {
  const upper = (value / 1e4) | 0;
  return putFour(putFour(at, upper), (value - Math.imul(upper, 1e4)) | 0);
}

/** A number below 10,000. */
function putFew(at: number, value: number): number {
  const zeros = value < 100 ? (value < 10 ? 3 : 2) : value < 1000 ? 1 : 0;
  view.setInt32(at, (fourDigits(value) | 0x30303030) >> (zeros << 3), true);
  return at + 4 - zeros;
}

/** A number below 2^31. */
function putDigits(at: number, digits: number): number {
  const value = digits | 0;
  if (value < 1e4) return putFew(at, value);
  if (value >= 1e8) return putEight(putFew(at, (value / 1e8) | 0), (value % 1e8) | 0);
  const upper = (value / 1e4) | 0;
  return putFour(putFew(at, upper), (value - Math.imul(upper, 1e4)) | 0);
}

/** A whole number from 2^31 to 2^64, given as the double nearest to it and its exact lower 32 bits. */
function putWide(at: number, near: number, low: number): number {
  let upper = Math.floor(near / 1e8);
  let rest = (low - Math.imul(upper, 1e8)) | 0;
  // The rounding may have moved it past a multiple.
  if (rest < 0 || rest >= 1e8) {
    upper += rest < 0 ? -1 : 1;
    rest += rest < 0 ? 1e8 : -1e8;
  }
  const top = (upper / 1e8) | 0;
  return putEight(top > 0 ? putEight(putFew(at, top), (upper - top * 1e8) | 0) : putDigits(at, upper), rest);
}

const halves = new DataView(new ArrayBuffer(8));

export function putBigInt(at: number, value: bigint): number {
  if (BigInt.asUintN(64, value) !== value) return putRaw(at, value.toString());
  halves.setBigUint64(0, value, true);
  const low = halves.getUint32(0, true);
  const near = halves.getUint32(4, true) * 2 ** 32 + low;
  return near < 2 ** 31 ? putDigits(at, low) : putWide(at, near, low);
}

/** A finite number, as `JSON.stringify` spells it. */
export function putNumber(at: number, value: number): number {
  if (value < 0) {
    bytes[at++] = Char.minus;
    value = -value;
  }
  if ((value | 0) === value) return putDigits(at, value | 0);
  if (Number.isSafeInteger(value)) return putWide(at, value, value | 0);
  // A decimal this short that reads back as the value is also the shortest one that does.
  const hundredths = (value * 100 + 0.5) | 0;
  if (hundredths / 100 !== value) return putRaw(at, String(value));
  const whole = (hundredths / 100) | 0;
  at = putDigits(at, whole);
  bytes[at] = Char.dot;
  putPair(at + 1, hundredths - whole * 100);
  return at + (bytes[at + 2] === Char.zero ? 2 : 3);
}

const PAIRS = Uint16Array.from({ length: 100 }, (_, value) => 0x3030 + ((value / 10) | 0) + ((value % 10) << 8));

function putPair(at: number, value: number): void {
  view.setUint16(at, PAIRS[value], true);
}

/** A time as `toISOString` spells it, in quotes. Returns -1 for one that is invalid or has no four-digit year. */
export function putDate(at: number, time: number): number {
  const days = Math.floor(time / DAY);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return -1;
  const civil = civilFromDays(days | 0) | 0;
  const milliseconds = (time - days * DAY) | 0;
  const seconds = (milliseconds / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  bytes[at] = bytes[at + 25] = Char.quote;
  bytes[at + 5] = bytes[at + 8] = Char.minus;
  bytes[at + 11] = Char.upperT;
  bytes[at + 14] = bytes[at + 17] = Char.colon;
  bytes[at + 20] = Char.dot;
  bytes[at + 24] = Char.upperZ;
  putPair(at + 1, (civil / 1_000_000) | 0);
  putPair(at + 3, ((civil / 10_000) | 0) % 100);
  putPair(at + 6, ((civil / 100) | 0) % 100);
  putPair(at + 9, civil % 100);
  putPair(at + 12, (minutes / 60) | 0);
  putPair(at + 15, minutes % 60);
  putPair(at + 18, seconds % 60);
  putPair(at + 21, ((milliseconds % 1000) / 10) | 0);
  bytes[at + 23] = Char.zero + (milliseconds % 10);
  return at + 26;
}

/** Writes a value as text, at a position no later than the buffer's limit plus a key, and returns the next position. */
export type Emit = (value: unknown, context: WriteContext, at: number) => number;

export function putKey(at: number, key: string): number {
  return putMark(putString(at, key), Char.colon);
}

/** The same as `putTree`, for a type that has no writer of its own. The native function takes no exact numbers. */
export function copyTree(json: unknown, context: WriteContext, at: number): number {
  const usefulBefore = flushed + at - wasted;
  at = putTree(json, context, at);
  if (typeof json === 'object' && !context.isExact) wasted = flushed + at - usefulBefore;
  return at;
}

/** Writes what a codec made. Where the codec failed, the text is never used. */
export function putTree(json: unknown, context: WriteContext, at: number): number {
  at = reserve(at);
  if (typeof json === 'string') return putString(at, json);
  if (typeof json === 'number') return putNumber(at, json);
  if (typeof json !== 'object' || json === null || isJsonNumber(json)) return putRaw(at, String(json));
  if (Array.isArray(json)) {
    at = putOpener(at, Char.openBracket);
    for (const item of json) at = putMark(putTree(item, context, at), Char.comma);
    return putCloser(at, Char.closeBracket);
  }
  at = putOpener(at, Char.openBrace);
  for (const key of context.keysOf(json)) {
    at = putMark(putTree((json as Record<string, unknown>)[key], context, putKey(at, key)), Char.comma);
  }
  return putCloser(at, Char.closeBrace);
}
