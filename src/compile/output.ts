import type { WriteContext } from '../codecs/write-context.js';
import { specialBytes } from '../text/characters.js';
import { DAY, FIRST_DAY, LAST_DAY, civilFromDays } from '../values/calendar.js';
import { isJsonNumber } from '../values/json-number.js';

/*
 * Text is assembled as UTF-8 in one buffer, which is emptied into a string whenever it fills, so it never grows. Each
 * function takes the position to write at and returns the next one.
 */

// Larger chunks would each be given fresh pages of memory, which costs more than writing them.
const LIMIT = 1 << 14;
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

/** From this length, a call to a native function costs less than copying a string here. */
const LONG = 96;

/** Views of the buffer's start, by length. Making one takes a tenth of the time of writing a small value. */
const MOST_HEADS = 1024;
const heads = new Array<Uint8Array | undefined>(MOST_HEADS);

export function flush(at: number): number {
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
  const flushed = chunks!;
  chunks = undefined;
  if (flushed.length === 0) return bytes.slice(0, at);
  const all = new Uint8Array(flushed.reduce((sum, { length }) => sum + length, at));
  let end = 0;
  for (const chunk of [...flushed, headOf(at)]) {
    all.set(chunk, end);
    end += chunk.length;
  }
  return all;
}

/** All that was written, which the buffer then forgets. */
export function takeText(at: number): string {
  const flushed = text;
  text = '';
  return flushed + decoder.decode(headOf(at));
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
  if (at > 0 && bytes[at - 1] === 44) at--;
  if (at > LIMIT) at = flush(at);
  bytes[at] = closer;
  return at + 1;
}

function putLong(at: number, json: string): number {
  if (chunks && json.length * 3 <= LIMIT) {
    if (at + json.length * 3 > LIMIT) at = flush(at);
    return at + encoder.encodeInto(json, bytes.subarray(at)).written;
  }
  flush(at);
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
  return putMark(putRaw(putMark(at, 34), value), 34);
}

export function putString(at: number, value: string): number {
  const { length } = value;
  if (length >= LONG || at + length > LIMIT) return putRaw(at, JSON.stringify(value));
  bytes[at] = 34;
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
    if (unit < 32 || unit > 126 || unit === 34 || unit === 92) return putCarefully(at, value);
    bytes[at + index + 1] = unit;
  }
  bytes[at + length + 1] = 34;
  return at + length + 2;
}

// `| 0` tells V8 that a value is an integer, which turns each division by a constant into a multiplication.
function putDigits(at: number, digits: number): number {
  const value = digits | 0;
  if (value < 10) return putMark(at, 48 + value);
  let count = 2;
  if (value >= 1e5) count = value < 1e7 ? (value < 1e6 ? 6 : 7) : value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
  else if (value >= 100) count = value < 1e3 ? 3 : value < 1e4 ? 4 : 5;
  return putPadded(at, value, count);
}

function putPadded(at: number, digits: number, count: number): number {
  let value = digits | 0;
  let place = at + count - 2;
  for (; place >= at; place -= 2) {
    const hundreds = (value / 100) | 0;
    putPair(place, value - hundreds * 100);
    value = hundreds;
  }
  if (count & 1) bytes[at] = 48 + value;
  return at + count;
}

/** A whole number from 2^31 to 2^64, given as the double nearest to it and its exact lower 32 bits. */
function putWide(at: number, near: number, low: number): number {
  let billions = Math.floor(near / 1e9);
  let rest = (low - Math.imul(billions, 1e9)) | 0;
  // The rounding may have moved it past a multiple.
  if (rest < 0 || rest >= 1e9) {
    billions += rest < 0 ? -1 : 1;
    rest += rest < 0 ? 1e9 : -1e9;
  }
  const top = (billions / 1e9) | 0;
  at = top > 0 ? putPadded(putDigits(at, top), billions - top * 1e9, 9) : putDigits(at, billions);
  return putPadded(at, rest, 9);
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
    bytes[at++] = 45;
    value = -value;
  }
  if ((value | 0) === value) return putDigits(at, value | 0);
  if (Number.isSafeInteger(value)) return putWide(at, value, value | 0);
  // A decimal this short that reads back as the value is also the shortest one that does.
  const hundredths = (value * 100 + 0.5) | 0;
  if (hundredths / 100 !== value) return putRaw(at, String(value));
  const whole = (hundredths / 100) | 0;
  at = putDigits(at, whole);
  bytes[at] = 46;
  putPair(at + 1, hundredths - whole * 100);
  return at + (bytes[at + 2] === 48 ? 2 : 3);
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
  bytes[at] = bytes[at + 25] = 34;
  bytes[at + 5] = bytes[at + 8] = 45;
  bytes[at + 11] = 84;
  bytes[at + 14] = bytes[at + 17] = 58;
  bytes[at + 20] = 46;
  bytes[at + 24] = 90;
  putPair(at + 1, (civil / 1_000_000) | 0);
  putPair(at + 3, ((civil / 10_000) | 0) % 100);
  putPair(at + 6, ((civil / 100) | 0) % 100);
  putPair(at + 9, civil % 100);
  putPair(at + 12, (minutes / 60) | 0);
  putPair(at + 15, minutes % 60);
  putPair(at + 18, seconds % 60);
  putPair(at + 21, ((milliseconds % 1000) / 10) | 0);
  bytes[at + 23] = 48 + (milliseconds % 10);
  return at + 26;
}

/** Writes a value as text, at a position no later than the buffer's limit plus a key, and returns the next position. */
export type Emit = (value: unknown, context: WriteContext, at: number) => number;

export function putKey(at: number, key: string): number {
  return putMark(putString(at, key), 58);
}

/** Writes what a codec made. Where the codec failed, the text is never used. */
export function putTree(json: unknown, context: WriteContext, at: number): number {
  at = reserve(at);
  if (typeof json === 'string') return putString(at, json);
  if (typeof json === 'number') return putNumber(at, json);
  if (typeof json !== 'object' || json === null || isJsonNumber(json)) return putRaw(at, String(json));
  if (Array.isArray(json)) {
    at = putOpener(at, 91);
    for (const item of json) {
      at = putMark(putTree(item, context, at), 44);
    }
    return putCloser(at, 93);
  }
  at = putOpener(at, 123);
  for (const key of context.keysOf(json)) {
    at = putMark(putTree((json as Record<string, unknown>)[key], context, putKey(at, key)), 44);
  }
  return putCloser(at, 125);
}
