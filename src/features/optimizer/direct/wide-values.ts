import { DAY, daysFromCivil, daysInMonth } from '../../../values/calendar.js';
import { Char } from '../../../values/char.js';

/** The powers of ten that a double holds exactly. */
export const POWERS: readonly number[] = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) => +`1e${power}`);

/** The value of four digits, the first in the lowest byte. Each multiplication joins neighbours. */
export const fourDigits = (word: number): number =>
  Math.imul((Math.imul(word & 0x0f0f0f0f, 0xa01) >> 8) & 0xff00ff, 0x640001) >>> 16;

/** The upper 26 bits of a double, so that the product of two such halves is exact. */
function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from `a * b` (Dekker, 1971). */
function lostIn(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to `(billions * 1e9 + rest) / scale`, worked out to about 100 bits. Gives NaN so close to a tie that
 * those might not settle it.
 */
export function wideFraction(billions: number, rest: number, scale: number): number {
  const upper = billions * 1e9;
  const digits = upper + rest;
  const lost = lostIn(billions, 1e9) + (rest - (digits - upper));
  const near = digits / scale;
  const correction = (digits - near * scale - lostIn(near, scale) + lost) / scale;
  const doubt = near * 1e-24;
  const value = near + (correction + doubt);
  return value === near + (correction - doubt) ? value : NaN;
}

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The integer of up to 19 digits that has so many whole billions and these lower 32 bits, with no `bigint` on the way. */
export function wideInteger(billions: number, low: number): bigint {
  halves.setInt32(0, low, true);
  // What is left out is less than a quarter of 2^32, so rounding gives the upper half exactly.
  halves.setUint32(4, (billions * 1e9 - (low >>> 0)) / 2 ** 32 + 0.5, true);
  return halves.getBigUint64(0, true);
}

function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] ^ Char.zero;
  const ones = bytes[at + 1] ^ Char.zero;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -1e6;
}

/** The time of `"yyyy-MM-ddTHH:mm:ssZ"` at `at`, with `.fff` before the `Z` if `hasFraction`. NaN for any other text. */
export function instantAt(bytes: Uint8Array, at: number, hasFraction: boolean): number {
  const zone = at + (hasFraction ? 24 : 20);
  if (bytes[zone] !== Char.upperZ || bytes[zone + 1] !== Char.quote || bytes[at + 11] !== Char.upperT) return NaN;
  if (
    bytes[at + 5] !== Char.minus ||
    bytes[at + 8] !== Char.minus ||
    bytes[at + 14] !== Char.colon ||
    bytes[at + 17] !== Char.colon
  )
    return NaN;
  const year = pair(bytes, at + 1) * 100 + pair(bytes, at + 3);
  const month = pair(bytes, at + 6);
  const day = pair(bytes, at + 9);
  const hours = pair(bytes, at + 12);
  const minutes = pair(bytes, at + 15);
  const seconds = pair(bytes, at + 18);
  const last = hasFraction ? bytes[at + 23] ^ Char.zero : 0;
  const milliseconds = hasFraction ? pair(bytes, at + 21) * 10 + last : 0;
  if ((year | (month - 1) | (day - 1) | hours | minutes | seconds | milliseconds) < 0 || last > 9) return NaN;
  if (month > 12 || day > daysInMonth(year, month) || hours > 23 || minutes > 59 || seconds > 59) return NaN;
  return daysFromCivil(year, month, day) * DAY + (((hours * 60 + minutes) * 60 + seconds) * 1000 + milliseconds);
}
