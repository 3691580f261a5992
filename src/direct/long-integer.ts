const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The value of 10 to 19 digits. They fit in 64 bits, which are put together with no `bigint` made on the way. */
export function longInteger(bytes: Uint8Array, start: number, end: number): bigint {
  const top = end - start === 19 ? bytes[start++] ^ 48 : 0;
  let upper = 0;
  let lower = 0;
  for (let at = start; at < end - 9; at++) upper = (Math.imul(upper, 10) + (bytes[at] ^ 48)) | 0;
  for (let at = end - 9; at < end; at++) lower = (Math.imul(lower, 10) + (bytes[at] ^ 48)) | 0;
  const low = (Math.imul(Math.imul(top, 1e9) + upper, 1e9) + lower) >>> 0;
  // As a double the sum is off by less than 2^12, so rounding gives its upper half exactly.
  halves.setUint32(4, (top * 1e18 + upper * 1e9 + lower - low) / 2 ** 32 + 0.5, true);
  halves.setUint32(0, low, true);
  return halves.getBigUint64(0, true);
}
