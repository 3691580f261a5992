import { setOwn } from '../common/objects.js';
import { isJsonNumber } from '../values/json-number.js';
import { type ParseOptions, parseExact } from './exact-parser.js';
import { keyOrder, keysOf, recordKeyOrder } from './key-order.js';
import { type NumberPrecision, needsExactParser } from './pre-scan.js';
import type { JsonValue } from './tree.js';
import { checkWidth } from './width.js';

export type { ParseOptions };

/** What the caller needs kept: so much of each number, or with `order` all its digits and the order of keys too. */
export type Precision = NumberPrecision | 'order';

/**
 * Parses with `JSON.parse` where that loses nothing at the given precision, and with the exact parser otherwise.
 * The native parser has no depth limit, so whoever walks the tree must still apply `maxDepth`.
 */
export function parseJson(text: string, options: ParseOptions, precision: Precision): JsonValue {
  if (precision === 'order') {
    const root = parseJson(text, options, 'digits');
    recordKeyOrder(text, root);
    return root;
  }
  checkWidth(text, options.maxDepth);
  if (options.duplicateProperties !== 'error' && !needsExactParser(text, precision, options.maxNumberLength)) {
    try {
      return JSON.parse(text) as JsonValue;
    } catch {
      // The exact parser accepts what the options allow, and explains the rest.
    }
  }
  return parseExact(text, options, precision === 'digits');
}

/** Gives a tree, in place, the digits and the order of keys that `exact`, the same text parsed in full, has. */
export function restoreExactNumbers(tree: unknown, exact: unknown): void {
  const pending = [[tree, exact]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [target, source] = pair as Record<string, unknown>[];
    if (typeof target !== 'object' || target === null || isJsonNumber(target)) continue;
    if (keyOrder.has(source)) keyOrder.set(target, keysOf(source));
    for (const key of Object.keys(target)) {
      if (typeof target[key] === 'number') setOwn(target, key, source[key]);
      else pending.push([target[key], source[key]]);
    }
  }
}
