const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PAD = 61;
const CODES = new Uint8Array(64);
const VALUES = new Int8Array(128).fill(-1);
for (let value = 0; value < 64; value++) VALUES[(CODES[value] = ALPHABET.charCodeAt(value))] = value;

let decoder: TextDecoder | undefined;

export function toBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  const codes = new Uint8Array(Math.ceil(length / 3) * 4);
  for (let from = 0, to = 0; from < length; from += 3, to += 4) {
    const second = from + 1 < length;
    const third = from + 2 < length;
    const group = (bytes[from] << 16) | (second ? bytes[from + 1] << 8 : 0) | (third ? bytes[from + 2] : 0);
    codes[to] = CODES[group >> 18];
    codes[to + 1] = CODES[(group >> 12) & 63];
    codes[to + 2] = second ? CODES[(group >> 6) & 63] : PAD;
    codes[to + 3] = third ? CODES[group & 63] : PAD;
  }
  return (decoder ??= new TextDecoder()).decode(codes);
}

/** As in System.Text.Json, padding is required, spare bits must be zero, and JSON's white space is skipped. */
export function fromBase64(text: string): Uint8Array | undefined {
  const expected = (text.length >> 2) * 3 - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  const bytes = new Uint8Array(Math.max(expected, 0));
  let length = 0;
  let pending = 0;
  let bits = 0;
  let padding = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const value = code < 128 ? VALUES[code] : -1;
    if (value >= 0 && padding === 0) {
      pending = (pending << 6) | value;
      bits += 6;
      if (bits >= 8) bytes[length++] = pending >> (bits -= 8);
    } else if (code === PAD) padding++;
    else if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return undefined;
  }
  // Each padding character stands for two spare bits.
  if (padding > 2 || bits !== padding * 2 || pending & ((1 << bits) - 1)) return undefined;
  return length < bytes.length ? bytes.slice(0, length) : bytes;
}
