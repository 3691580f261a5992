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
