import { Char } from '../values/char.js';

export const isDigit = (code: number): boolean => code >= Char.zero && code <= Char.nine;

export const isSpace = (code: number): boolean =>
  code === Char.space || code === Char.lineFeed || code === Char.carriageReturn || code === Char.tab;

/**
 * Tests four bytes of a string at once. It is zero unless one is a quote, a backslash, a control character or no ASCII, and
 * its lowest bit is then the top bit of the first such byte.
 */
export const specialBytes = (word: number): number =>
  (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word) & 0x80808080;

/** Which of the four that is, from 0. */
export const firstSpecial = (hits: number): number => (31 - Math.clz32(hits & -hits)) >> 3;

const LINE_END = /[\n\r]|$/g;

/** The offset after the comment at `start`: `start` itself when there is none, and -1 when it is never closed. */
export function commentEnd(text: string, start: number): number {
  if (text.startsWith('//', start)) {
    LINE_END.lastIndex = start;
    return LINE_END.exec(text)!.index;
  }
  if (!text.startsWith('/*', start)) return start;
  const end = text.indexOf('*/', start + 2);
  return end < 0 ? end : end + 2;
}

const NOT_SIGNIFICANT = /^[-0.]+|\.|e.*/g;

/**
 * Whether a literal is held as a number rather than a `JsonNumber`: it prints back the same and has at most 15
 * significant digits. Longer ones are left as text unseen, since printing a double is slower than parsing it.
 */
export function isPlain(literal: string): boolean {
  return literal.replace(NOT_SIGNIFICANT, '').length <= 15 && String(+literal) === literal;
}

/** The errors of other engines have more properties. */
export const IS_V8 = /* @__PURE__ */ Object.getOwnPropertyNames(new Error()).join() === 'stack';

/** V8 copies a slice of under 13 characters. Other engines may share any. */
const SHORTEST_VIEW = IS_V8 ? 13 : 0;

/** Part of a text as a string of its own. A slice is a view, which would keep the whole text alive. */
export function copyOf(text: string, start: number, end: number): string {
  const slice = text.slice(start, end);
  if (end - start < SHORTEST_VIEW) return slice;
  // Trimming makes the engine join the two pieces in new memory.
  const last = text.charCodeAt(end - 1);
  return last > Char.space && last < 127 ? (slice + ' ').trimEnd() : (slice + '. ').trimEnd().slice(0, -1);
}

export function codePointsIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}
