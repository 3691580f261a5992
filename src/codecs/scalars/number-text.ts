import { numberTooLong, quote } from '../../errors/wording.js';
import { isJsonNumber, isNumberText, wholeDigits } from '../../values/json-number.js';
import type { Context, Failed } from '../context.js';

/** The digits of a number that arrived as a `JsonNumber` or, where `fromStrings` allows it, as a string. */
export function numberText(json: unknown, expected: string, fromStrings: boolean, context: Context): string | Failed {
  if (isJsonNumber(json)) return json.text;
  if (typeof json !== 'string') return context.mismatch(expected, json);
  const isNumber = isNumberText(json);
  if (!fromStrings) return context.mismatch(expected, json, isNumber ? ' Set numbersFromStrings to accept it.' : '');
  if (!isNumber)
    return context.fail('format', `expected ${expected}, found ${quote(json)}, which is not a JSON number.`);
  const { maxNumberLength } = context.limits;
  return json.length > maxNumberLength ? context.stop(numberTooLong(maxNumberLength)) : json;
}

/**
 * The digits of a number if it is whole. The native parser cannot see a fraction that is too small for a double, so for a
 * short number this does not either, and the two parsers agree.
 */
export function wholeText(text: string): string | undefined {
  const near = Number(text);
  return Math.abs(near) < 1e15 ? (Number.isInteger(near) ? String(near) : undefined) : wholeDigits(text);
}
