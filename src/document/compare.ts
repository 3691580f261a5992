import { isPlainObject } from '../codecs/json-kinds.js';
import { JsonNumber, isJsonNumber } from '../values/json-number.js';

const isNumeric = (value: unknown): value is number | JsonNumber => typeof value === 'number' || isJsonNumber(value);
const exact = (value: number | JsonNumber): JsonNumber =>
  typeof value === 'number' ? JsonNumber.trusted(String(value)) : value;

function compareNumbers(a: number | JsonNumber, b: number | JsonNumber): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : exact(a).compare(exact(b));
}

function equals(a: unknown, b: unknown): boolean {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => equals(item, b[at]));
  if (!isPlainObject(a) || !isPlainObject(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && equals(a[key], b[key]));
}

function isLess(a: unknown, b: unknown): boolean {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) < 0;
  if (typeof a !== 'string' || typeof b !== 'string') return false;
  // By code point, where `<` goes by UTF-16 unit.
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

/** The comparisons of RFC 9535, with numbers by their exact values. */
export const COMPARISONS: Readonly<Record<string, (a: unknown, b: unknown) => boolean>> = {
  '==': equals,
  '!=': (a, b) => !equals(a, b),
  '<': isLess,
  '>': (a, b) => isLess(b, a),
  '<=': (a, b) => isLess(a, b) || equals(a, b),
  '>=': (a, b) => isLess(b, a) || equals(a, b),
};
