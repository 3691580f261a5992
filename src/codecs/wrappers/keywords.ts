import type { JsonIssueCode } from '../../errors/issue.js';
import { clip, quote } from '../../errors/wording.js';
import { codePointsIn } from '../../text/characters.js';
import { JsonNumber, isMultiple } from '../../values/json-number.js';
import type { Numbering } from './numbering.js';

/**
 * JSON Schema's keywords, for `constrained`. Each judges the value as it is on the wire.
 *
 * @group Type options
 */
export interface Constraints {
  /** The fewest code points in a string. */
  readonly minLength?: number;
  /** The most code points in a string. */
  readonly maxLength?: number;
  /** A regular expression that must match somewhere in a string. Anchor it with `^` and `$`. */
  readonly pattern?: string | RegExp;
  /** The least number. */
  readonly minimum?: number;
  /** The greatest number. */
  readonly maximum?: number;
  /** A number must be above this. */
  readonly exclusiveMinimum?: number;
  /** A number must be below this. */
  readonly exclusiveMaximum?: number;
  /** A number must be a whole multiple of this, in decimal: `19.99` is one of `0.01`. */
  readonly multipleOf?: number;
  /** The fewest items in an array. */
  readonly minItems?: number;
  /** The most items in an array. */
  readonly maxItems?: number;
  /** No two items of an array may be equal as JSON. */
  readonly uniqueItems?: boolean;
}

/** The keywords as a schema has them. */
export type Keywords = Constraints & { readonly pattern?: string };

export const KEYWORDS_BY_TYPE = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['minItems', 'maxItems', 'uniqueItems'],
} as const;

export const RANGES = [
  ['minLength', 'maxLength'],
  ['minimum', 'maximum'],
  ['minItems', 'maxItems'],
] as const;

export type JudgedType = keyof typeof KEYWORDS_BY_TYPE;

export type Fault = readonly [code: JsonIssueCode, reason: string, index?: number];

function countFault(count: number, least: number = 0, most: number = Infinity, noun: string): Fault | undefined {
  if (count >= least && count <= most) return undefined;
  const [side, bound] = count < least ? ['least', least] : ['most', most];
  return ['range', `expected at ${side} ${bound} ${noun}${bound === 1 ? '' : 's'}, found ${count}.`];
}

/** The length comes first, so that `maxLength` bounds the time that a pattern can take. */
export function stringFault(text: string, { minLength, maxLength }: Keywords, pattern?: RegExp): Fault | undefined {
  const isCounted = minLength !== undefined || maxLength !== undefined;
  const fault = isCounted ? countFault(codePointsIn(text), minLength, maxLength, 'character') : undefined;
  if (fault || !pattern) return fault;
  try {
    if (pattern.test(text)) return undefined;
  } catch {
    // If it was the nesting that used up the stack, this throws too.
    pattern.test('');
    return ['limit', `a string of length ${text.length} is too long for /${pattern.source}/, which backtracks.`];
  }
  return ['format', `expected text that matches /${pattern.source}/, found ${quote(text)}.`];
}

export const BOUNDS = [
  ['minimum', '>=', 'of at least', (order: number) => order >= 0],
  ['maximum', '<=', 'of at most', (order: number) => order <= 0],
  ['exclusiveMinimum', '>', 'above', (order: number) => order > 0],
  ['exclusiveMaximum', '<', 'below', (order: number) => order < 0],
] as const;

export function numberFault(number: number | JsonNumber, keywords: Keywords): Fault | undefined {
  const fault = (expected: string): Fault => ['range', `expected ${expected}, found ${clip(String(number))}.`];
  for (const [keyword, , words, fits] of BOUNDS) {
    const bound = keywords[keyword];
    if (bound === undefined) continue;
    const order = typeof number === 'number' ? number - bound : number.compare(JsonNumber.trusted(String(bound)));
    if (!fits(order)) return fault(`a number ${words} ${bound}`);
  }
  const { multipleOf } = keywords;
  if (multipleOf === undefined) return undefined;
  const isFinite = typeof number !== 'number' || Number.isFinite(number);
  return isFinite && isMultiple(String(number), String(multipleOf)) ? undefined : fault(`a multiple of ${multipleOf}`);
}

/**
 * `items` are the JSON, and `values` what it stands for, in which a `$ref` is the very item that it names.
 * With `numbering`, they must be unique.
 */
export function arrayFault(
  items: readonly unknown[],
  values: readonly unknown[],
  { minItems, maxItems }: Keywords,
  numbering?: Numbering,
): Fault | undefined {
  const fault = countFault(items.length, minItems, maxItems, 'item');
  if (fault || !numbering) return fault;
  const [byJson, byValue] = [new Map<number, number>(), new Map<unknown, number>()];
  for (const [index, item] of items.entries()) {
    const [number, value] = [numbering.of(item), values[index]];
    const earlier = byJson.get(number) ?? byValue.get(value);
    if (earlier !== undefined)
      return ['invalid', `expected no two equal items, but this one equals item ${earlier}.`, index];
    byJson.set(number, index);
    if (numbering.hasReferences && typeof value === 'object' && value !== null) byValue.set(value, index);
  }
  return undefined;
}
