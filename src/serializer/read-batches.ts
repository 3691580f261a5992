import type { Codec } from '../codecs/codec.js';
import type { ListCodec } from '../codecs/collections/list.js';
import { preservesReferences } from '../codecs/settings.js';
import { batchesOf, seamOf } from '../text/batches.js';
import { type Engine, precisionFor } from './engine.js';
import { errorFrom, guarded, parseText, startReading, subjectOf } from './run.js';

/**
 * Reads a long array without holding all of its JSON tree, which at that size costs more in garbage collection than the
 * reading does. Returns undefined, having done nothing, for any other document.
 */
export function readInBatches(text: string, engine: Engine, codec: Codec, type: unknown): unknown[] | undefined {
  const seam = seamOf(text);
  if (!seam) return undefined;
  const { kind, element, skipInvalid } = codec as ListCodec;
  if (kind !== 'array' || skipInvalid || preservesReferences(engine.settings)) return undefined;
  const context = startReading(engine, undefined, true);
  const items: unknown[] = [];
  guarded(context, () => {
    const level = context.enter(items);
    for (const batch of batchesOf(text, seam, engine.settings, precisionFor(codec))) {
      for (const json of batch) {
        context.path[level] = items.length;
        items.push(element.read(json, context));
      }
    }
  });
  if (context.problems.length === 0) return items;
  // A fault in the text comes before any in the data, as it does for a short document.
  parseText(text, engine, codec, type);
  throw errorFrom(context.problems, `reading ${subjectOf(type)}`, text);
}
