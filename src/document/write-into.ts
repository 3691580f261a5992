import { preservesReferences } from '../codecs/codec.js';
import { indexIds } from '../codecs/references/id-index.js';
import { WriteContext } from '../codecs/write-context.js';
import { engineFor } from '../serializer/engine.js';
import type { SerializeOptions } from '../serializer/options.js';
import { errorFrom, guarded, writing } from '../serializer/run.js';
import { writingCodec } from '../serializer/write.js';
import type { JsonValue } from '../text/tree.js';
import { copy } from './copy.js';
import type { Location } from './edits.js';

/** Numbers its ids after those that a document has. */
class ContinuingContext extends WriteContext {
  lastId = 0;

  override idOf(value: object): string | undefined {
    const id = super.idOf(value);
    return id && String(this.lastId + Number(id));
  }

  override identify(value: object): string {
    return String(this.lastId + Number(super.identify(value)));
  }
}

function lastIdIn(root: JsonValue): number {
  let last = 0;
  for (const id of indexIds(root, false).keys()) if (/^\d{1,15}$/.test(id)) last = Math.max(last, Number(id));
  return last;
}

/** The JSON of `value` for each of the places in `root` that it is to stand in. */
export function writeInto(
  where: string,
  root: JsonValue,
  locations: readonly Location[],
  value: unknown,
  options: SerializeOptions | undefined,
): JsonValue[] {
  const engine = engineFor(where, options);
  const codec = writingCodec(where, engine, options);
  const context = new ContinuingContext(engine.settings);
  if (preservesReferences(engine.settings)) context.lastId = lastIdIn(root);
  return locations.map((location) => {
    context.path = [...location];
    context.holders = [];
    context.depth = location.length;
    const json = guarded(context, () => copy(codec.write(value, context), undefined, context.keyOrder));
    if (context.problems.length === 0) return json as JsonValue;
    throw errorFrom(context.problems, writing(value, options?.type));
  });
}
