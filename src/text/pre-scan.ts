import { Char } from '../values/char.js';
import { isDigit, isPlain, isSpace } from './characters.js';

/**
 * How much of each number the caller needs: its `value` as a double unless it is a long integer, also a `magnitude`
 * beyond a double's range, or all its `digits` as they are spelled.
 */
export type NumberPrecision = 'value' | 'magnitude' | 'digits';

/** A prime, so that the probes meet a repeated piece at each of its characters. */
const NESTING_STRIDE = 32_749;
/** Text is deep where it gains a level in fewer characters than this. */
const LEVEL_LENGTH = 40;

// Spelled out rather than counted, because V8 then skips ahead by several characters instead of reading each one.
const LONG_INTEGER = new RegExp(`[^"./\\d]${'\\d'.repeat(16)}`, 'g');
const LEADING_LONG_INTEGER = /^\d{16}/;
const LONG_EXPONENT = /\d[eE][-+\d]\d\d\d*(?=\s*(?:[,\]}]|$))(?<=\d{3})/g;
/** The tail of a number that may print back differently: a fraction that ends in 0, is long or is tiny; an exponent; -0. */
const ODD_TAIL = /(?:\.\d+|\d[eE][+-]?\d+|-0)(?=\s*(?:[,\]}]|$))(?<=0|[\d.]{17}|(?:\.0{6}|[eE][+-]?)\d+)/g;

/**
 * Whether `JSON.parse` might lose something from valid JSON, or pass a number that is too long. Text inside a string
 * may be taken for a number, which costs only time; a number is never missed.
 */
export function needsExactParser(text: string, precision: NumberPrecision, maxNumberLength: number): boolean {
  return (
    hasLongInteger(text) ||
    hasLongNumber(text, maxNumberLength) ||
    looksDeep(text) ||
    (precision === 'magnitude' ? hasLongExponent(text) : precision === 'digits' && hasOddSpelling(text))
  );
}

function isNumberPart(code: number): boolean {
  return (
    isDigit(code) ||
    code === Char.plus ||
    code === Char.minus ||
    code === Char.dot ||
    (code | Char.lowerCaseBit) === Char.lowerE
  );
}

function numberStart(text: string, at: number): number {
  while (at > 0 && isNumberPart(text.charCodeAt(at - 1))) at--;
  return at;
}

function mayStartValue(text: string, at: number): boolean {
  while (at > 0 && isSpace(text.charCodeAt(at - 1))) at--;
  if (at === 0) return true;
  const before = text.charCodeAt(at - 1);
  return before === Char.comma || before === Char.colon || before === Char.openBracket;
}

function hasLongInteger(text: string): boolean {
  if (isDigit(text.charCodeAt(0)) && LEADING_LONG_INTEGER.test(text)) return true;
  for (LONG_INTEGER.lastIndex = 0; LONG_INTEGER.test(text);) {
    const digits = LONG_INTEGER.lastIndex - 16;
    if (mayStartValue(text, text[digits - 1] === '-' ? digits - 1 : digits)) return true;
  }
  return false;
}

function hasLongNumber(text: string, maxLength: number): boolean {
  for (let probe = maxLength; probe < text.length; probe += maxLength + 1) {
    if (!isNumberPart(text.charCodeAt(probe))) continue;
    const start = numberStart(text, probe);
    while (probe < text.length && isNumberPart(text.charCodeAt(probe))) probe++;
    if (probe - start > maxLength && mayStartValue(text, start)) return true;
  }
  return false;
}

/** `JSON.parse` has no depth limit, and spends seconds on megabytes of brackets that the exact parser refuses at once. */
function looksDeep(text: string): boolean {
  for (let probe = NESTING_STRIDE; probe < text.length; probe += NESTING_STRIDE) {
    if (keepsOpening(text, probe, false) || keepsOpening(text, probe, true)) return true;
  }
  return false;
}

/** Whether brackets open faster than they close. A probe may land in a string, so `inString` is only a guess. */
function keepsOpening(text: string, at: number, inString: boolean): boolean {
  const end = Math.min(text.length, at + NESTING_STRIDE);
  for (let lead = 2 * LEVEL_LENGTH; lead > 0 && at < end; lead--) {
    const code = text.charCodeAt(at++);
    if (code === Char.backslash) at++;
    else if (code === Char.quote) inString = !inString;
    else if (inString) continue;
    else if ((code | Char.lowerCaseBit) === Char.closeBrace) lead -= LEVEL_LENGTH;
    else if ((code | Char.lowerCaseBit) === Char.openBrace && (lead += LEVEL_LENGTH) > 32 * LEVEL_LENGTH) return true;
  }
  return false;
}

function hasLongExponent(text: string): boolean {
  for (LONG_EXPONENT.lastIndex = 0; LONG_EXPONENT.test(text);) {
    if (mayStartValue(text, numberStart(text, LONG_EXPONENT.lastIndex))) return true;
  }
  return false;
}

function hasOddSpelling(text: string): boolean {
  for (ODD_TAIL.lastIndex = 0; ODD_TAIL.test(text);) {
    const start = numberStart(text, ODD_TAIL.lastIndex);
    if (mayStartValue(text, start) && !isPlain(text.slice(start, ODD_TAIL.lastIndex))) return true;
  }
  return false;
}
