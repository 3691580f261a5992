import { isDigit, isSpace } from './characters.js';

/**
 * How much of each number the caller needs: its `value` as a double unless it is a long integer, also a `magnitude`
 * beyond a double's range, or all its `digits` as they are spelled.
 */
export type Precision = 'value' | 'magnitude' | 'digits';

const LONG_INTEGER = 16;
const NESTING_STRIDE = 8192;

const LONG_EXPONENT = /\d[eE][+-]?\d{3,}(?=\s*(?:[,\]}]|$))/g;
const NOT_AN_INTEGER = /(?:^|[[,]|"\s*:)\s*(-?\d+[.eE][\d.eE+-]*|-0)(?=\s*(?:[,\]}]|$))/g;
const NOT_SIGNIFICANT = /^[-0.]+|\.|e.*/g;
const MANY_OPENED = /(?:[^[\]{}]{0,32}[[{]){32}/y;

/**
 * Whether `JSON.parse` might lose something from valid JSON, or pass a number that is too long. Text inside a string
 * may be taken for a number, which costs only time; a number is never missed.
 */
export function needsExactParser(text: string, precision: Precision, maxNumberLength: number): boolean {
  return (
    hasLongInteger(text) ||
    hasLongNumber(text, maxNumberLength) ||
    looksDeep(text) ||
    (precision === 'magnitude' ? hasLongExponent(text) : precision === 'digits' && hasOddSpelling(text))
  );
}

function isNumberPart(code: number): boolean {
  return isDigit(code) || code === 43 || code === 45 || code === 46 || (code | 32) === 101;
}

function numberStart(text: string, at: number): number {
  while (at > 0 && isNumberPart(text.charCodeAt(at - 1))) at--;
  return at;
}

function mayStartValue(text: string, at: number): boolean {
  while (at > 0 && isSpace(text.charCodeAt(at - 1))) at--;
  if (at === 0) return true;
  const before = text.charCodeAt(at - 1);
  return before === 44 || before === 58 || before === 91;
}

/** Each probe is the last place of a window that a long integer would have to fill, so most of the text is not read. */
function hasLongInteger(text: string): boolean {
  const { length } = text;
  for (let probe = LONG_INTEGER - 1; probe < length; probe += LONG_INTEGER) {
    if (!isDigit(text.charCodeAt(probe))) continue;
    let before = probe - 1;
    while (before >= 0 && isDigit(text.charCodeAt(before))) before--;
    if (probe - before < LONG_INTEGER) {
      probe = before;
    } else {
      if (mayStartValue(text, text[before] === '-' ? before : before + 1)) return true;
      while (probe < length && isDigit(text.charCodeAt(probe))) probe++;
    }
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
    MANY_OPENED.lastIndex = probe;
    if (MANY_OPENED.test(text)) return true;
  }
  return false;
}

function hasLongExponent(text: string): boolean {
  LONG_EXPONENT.lastIndex = 0;
  for (let match; (match = LONG_EXPONENT.exec(text));) {
    if (mayStartValue(text, numberStart(text, match.index))) return true;
  }
  return false;
}

function hasOddSpelling(text: string): boolean {
  NOT_AN_INTEGER.lastIndex = 0;
  for (let match; (match = NOT_AN_INTEGER.exec(text));) {
    const literal = match[1];
    if (String(+literal) !== literal) return true;
    // The exact parser keeps these as text, and the result must not depend on which parser ran.
    if (literal.length > 15 && literal.replace(NOT_SIGNIFICANT, '').length > 15) return true;
  }
  return false;
}
