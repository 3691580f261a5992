import type { Context } from '../codecs/context.js';
import { numberTooLong } from '../errors/wording.js';
import { JsonNumber } from '../values/json-number.js';

const BOOLEANS = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

export const booleanIn = (text: string): boolean | undefined => BOOLEANS.get(text.toLowerCase());

/** A number as a parser would give it. An `<input type="number">` also sends `.5` and `007`, which JSON forbids. */
export function numberIn(text: string, context: Context): number | JsonNumber | undefined {
  const parts = /^(?:\+|(-))?(?=\.?\d)(\d*)((?:\.\d+)?(?:e[+-]?\d+)?)$/i.exec(text);
  if (!parts) return undefined;
  const { maxNumberLength } = context.limits;
  if (text.length > maxNumberLength) context.stop(numberTooLong(maxNumberLength));
  const [, sign = '', whole, rest] = parts;
  const digits = sign + (whole.replace(/^0+/, '') || '0') + rest;
  const value = Number(digits);
  return digits.length < 16 && String(value) === digits && !digits.includes('e') ? value : JsonNumber.trusted(digits);
}
