import { type ParseOptions, parseExact } from './exact-parser.js';
import { recordKeyOrder } from './key-order.js';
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
  // An overflow must not pass for a bare Infinity.
  const needed = options.namedFloats && precision === 'value' ? 'magnitude' : precision;
  if (options.duplicateProperties !== 'error' && !needsExactParser(text, needed, options.maxNumberLength)) {
    try {
      return JSON.parse(text) as JsonValue;
    } catch {
      // The exact parser accepts what the options allow, and explains the rest.
    }
  }
  return parseExact(text, options, precision === 'digits');
}
