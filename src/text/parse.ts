import { parseExact, type ParseOptions } from './exact-parser.js';
import { needsExactParser, type Precision } from './pre-scan.js';
import type { JsonValue } from './tree.js';

export type { ParseOptions, Precision };

/**
 * Parses with `JSON.parse` where that loses nothing at the given precision, and with the exact parser otherwise.
 * The native parser has no depth limit, so whoever walks the tree must still apply `maxDepth`.
 */
export function parseJson(text: string, options: ParseOptions, precision: Precision): JsonValue {
  if (options.duplicateProperties !== 'error' && !needsExactParser(text, precision, options.maxNumberLength)) {
    try {
      return JSON.parse(text) as JsonValue;
    } catch {
      // The exact parser accepts what the options allow, and explains the rest.
    }
  }
  return parseExact(text, options, precision === 'digits');
}
