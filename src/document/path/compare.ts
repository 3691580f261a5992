import { isPlainObject } from '../../common/objects.js';
import { codePointsIn } from '../../text/characters.js';
import { JsonNumber, isJsonNumber } from '../../values/json-number.js';
import type { Operator } from './syntax.js';

const MANY_KEYS = 16;

const isNumeric = (value: unknown): value is number | JsonNumber => typeof value === 'number' || isJsonNumber(value);
const exact = (value: number | JsonNumber): JsonNumber =>
  typeof value === 'number' ? JsonNumber.trusted(String(value)) : value;

function compareNumbers(a: number | JsonNumber, b: number | JsonNumber): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : exact(a).compare(exact(b));
}

function isLess(a: unknown, b: unknown): boolean {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) < 0;
  if (typeof a !== 'string' || typeof b !== 'string') return false;
  // By code point, where `<` goes by UTF-16 unit.
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

/** The comparisons of RFC 9535, with numbers by their exact values, in a document that does not change meanwhile. */
export class Comparer {
  /** One large object may be compared with every node. */
  readonly #keys = new Map<object, string[]>();

  holds(a: unknown, operator: Operator, b: unknown): boolean {
    if (operator === '!=') return !this.#equals(a, b);
    if (operator[0] === '<' ? isLess(a, b) : operator[0] === '>' && isLess(b, a)) return true;
    return operator[1] === '=' && this.#equals(a, b);
  }

  lengthOf(value: unknown): number | undefined {
    if (Array.isArray(value)) return value.length;
    if (typeof value === 'string') return codePointsIn(value);
    return isPlainObject(value) ? this.#keysOf(value).length : undefined;
  }

  #equals(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length && a.every((item, at) => this.#equals(item, b[at]));
    }
    if (!isPlainObject(a) || !isPlainObject(b)) return false;
    const keys = this.#keysOf(a);
    if (keys.length !== this.#keysOf(b).length) return false;
    return keys.every((key) => Object.hasOwn(b, key) && this.#equals(a[key], b[key]));
  }

  #keysOf(object: object): string[] {
    const keys = this.#keys.get(object) ?? Object.keys(object);
    if (keys.length > MANY_KEYS) this.#keys.set(object, keys);
    return keys;
  }
}
