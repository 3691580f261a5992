import type { Optimizing } from '../../codecs/features.js';
import { precisionFor } from '../../serializer/engine.js';
import { type ParseOptions, type Precision, parseJson } from '../../text/parse.js';
import type { JsonValue } from '../../text/tree.js';
import { MOST_ELEMENTS, checkWidth } from '../../text/width.js';
import { hasLinks } from './has-links.js';

/** Below this, the whole tree fits in the young heap, where garbage is cheap. */
const LEAST_LENGTH = 1 << 20;
const BATCH_LENGTH = 1 << 16;

const FIRST_KEY = /^[ \t\r\n]*\[\s*\{\s*"([\w$]{1,200})"/;

/** For a long array of objects, a pattern that ends with the comma between two of them, or else seems to. */
export function elementBoundary(text: string): RegExp | undefined {
  const key = text.length < LEAST_LENGTH ? undefined : FIRST_KEY.exec(text)?.[1];
  return key === undefined ? undefined : new RegExp(`\\}\\s*,(?=\\s*\\{\\s*"${key.replaceAll('$', '\\$')}")`, 'g');
}

/**
 * The elements of the root array, a batch at a time, so that each batch is garbage before it is old. A boundary is only a
 * guess, and parsing checks it: text that is cut inside an element is no array. After a wrong guess the rest is one batch.
 * `scan` may stand in for the parser. Text that `isCut` has other characters for its brackets, which saves copying it.
 */
export function* batchesOf(
  text: string,
  boundary: RegExp,
  options: ParseOptions,
  precision: Precision,
  scan?: (text: string, isCut: boolean) => unknown,
): Generator<JsonValue[]> {
  const parse = (array: string, allowComments: boolean): JsonValue[] =>
    parseJson(array, { ...options, allowComments }, precision) as JsonValue[];
  // Each batch may fit where all of them together do not.
  if (text.length > 2 * MOST_ELEMENTS) checkWidth(text, options.maxDepth);
  let start = text.indexOf('[') + 1;
  for (boundary.lastIndex = BATCH_LENGTH; boundary.test(text); boundary.lastIndex += BATCH_LENGTH) {
    let batch: JsonValue[];
    try {
      const cut = text.slice(start - 1, boundary.lastIndex);
      // A cut inside a line comment that follows the array would pass for whole.
      const allowComments = options.allowComments && !cut.includes('//', cut.lastIndexOf('\n'));
      batch = (scan?.(cut, true) as JsonValue[] | undefined) ?? parse(`[${cut.slice(1, -1)}]`, allowComments);
    } catch {
      break;
    }
    start = boundary.lastIndex;
    yield batch;
  }
  const rest = `[${text.slice(start)}`;
  yield (scan?.(rest, false) as JsonValue[] | undefined) ?? parse(rest, options.allowComments);
}

/** At that length, holding all of the JSON tree costs more in garbage collection than the reading does. */
export const batchReader: Optimizing['batchReader'] = (text, codec) => {
  const boundary = elementBoundary(text);
  if (!boundary || codec.kind !== 'list' || codec.list.name !== 'array' || codec.skipInvalid || hasLinks(codec))
    return undefined;
  return (context, options, scanner) => {
    const items: unknown[] = [];
    const level = context.enter(items);
    let exact: unknown[] | undefined;
    let scanned: unknown;
    const scan = (elements: string, isCut: boolean): unknown => (scanned = scanner?.scan(elements, codec, 0, isCut));
    for (const batch of batchesOf(text, boundary, options, precisionFor(codec), scan)) {
      for (const json of batch) {
        context.path[level] = items.length;
        context.reparse =
          batch === scanned
            ? undefined
            : () => [json, (exact ??= parseJson(text, options, 'order') as unknown[])[items.length]];
        items.push(codec.element.read(json, context));
      }
    }
    return items;
  };
};
