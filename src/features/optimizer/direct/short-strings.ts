import { copyOf } from '../../../text/characters.js';
import type { Tokens } from './tokens.js';

const LONGEST = 24;

/** The arguments of `fromCharCode`, by length. */
const codes: number[][] = [];

const SLOTS = 512;
const spellings = /* @__PURE__ */ new Int32Array(SLOTS * 2);
const strings = /* @__PURE__ */ new Array<string>(SLOTS).fill('');

/**
 * The plain ASCII between two bytes, in less memory than `copyOf` takes and a little more time. Values of up to eight
 * characters mostly repeat, as a status does, and then are one string.
 */
export function compactString({ text, bytes, view, surplus }: Tokens, start: number, end: number): string {
  const length = end - start;
  if (length < 2 || length > LONGEST) return copyOf(text, start - surplus, end - surplus);
  if (length > 8) {
    const units = (codes[length] ??= Array.from({ length }, () => 0));
    for (let index = 0; index < length; index++) units[index] = bytes[start + index];
    return String.fromCharCode.apply(null, units);
  }
  // No character is zero, so the bytes that are shifted in tell the lengths apart.
  const first = view.getInt32(start, true) << (length < 4 ? 32 - length * 8 : 0);
  const second = length > 4 ? view.getInt32(start + 4, true) << (64 - length * 8) : 0;
  const slot = Math.imul(first ^ Math.imul(second, 0x2c1b3c6d), 0x9e3779b1) >>> 23;
  if (spellings[slot * 2] === first && spellings[slot * 2 + 1] === second) return strings[slot];
  spellings[slot * 2] = first;
  spellings[slot * 2 + 1] = second;
  return (strings[slot] = copyOf(text, start - surplus, end - surplus));
}
