export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 13 || code === 9;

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
