/** The powers of ten that a double holds exactly. */
export const POWERS: readonly number[] = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) => +`1e${power}`);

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
 * The double nearest to `(head * shift + tail) / scale`, all of which are exact, with `head` of 15 digits and `tail` below
 * `shift`. It is worked out to about 100 bits. Gives NaN so close to a tie that those might not settle it.
 */
export function longFraction(head: number, shift: number, tail: number, scale: number): number {
  const upper = head * shift;
  const digits = upper + tail;
  const lost = lostIn(head, shift) + (tail - (digits - upper));
  const near = digits / scale;
  const correction = (digits - near * scale - lostIn(near, scale) + lost) / scale;
  const doubt = near * 1e-24;
  const value = near + (correction + doubt);
  return value === near + (correction - doubt) ? value : NaN;
}
