import type { ParseOptions } from '../../../src/text/exact-parser.js';
import { setOwn } from '../../../src/common/objects.js';
import { isJsonNumber } from '../../../src/values/json-number.js';

export const defaults: ParseOptions = {
  allowComments: false,
  allowTrailingCommas: false,
  namedFloats: false,
  duplicateProperties: 'last',
  maxDepth: 512,
  maxNumberLength: 1000,
  maxIssues: 100,
};

export const lenient: ParseOptions = { ...defaults, allowComments: true, allowTrailingCommas: true };

/** The tree with each `JsonNumber` replaced by the double that `JSON.parse` gives. */
export function rounded(value: unknown): unknown {
  if (isJsonNumber(value)) return Number(value.text);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(rounded);
  const copy = Object.create(Object.getPrototypeOf(value));
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, rounded(item));
  return copy;
}
