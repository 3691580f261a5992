import { preservesReferences } from '../codecs/codec.js';
import type { Context } from '../codecs/context.js';
import { WriteContext } from '../codecs/write-context.js';
import { engineFor } from '../features/all.js';
import { ReferenceWriter } from '../features/references/reference-writer.js';
import type { SerializeOptions } from '../serializer/options.js';
import { errorFrom, guarded, writing } from '../serializer/run.js';
import { writingCodec } from '../serializer/write.js';
import type { JsonValue } from '../text/tree.js';
import { copy } from './edits.js';
import type { Node } from './path/node.js';

/** Returns a function that moves a context to a node. It rewrites only the steps that differ from the last node's. */
export function standAt(context: Context): (node: Node) => void {
  const trail: Node[] = [];
  return (node) => {
    for (let step = node; step.parent && trail[step.depth - 1] !== step; step = step.parent) {
      trail[step.depth - 1] = step;
      context.path[step.depth - 1] = step.key;
    }
    // A codec is about to write over the steps below.
    trail.length = context.depth = node.depth;
  };
}

/** The JSON of `value` for each of the places that it is to stand in. New ids follow `lastId`. */
export function writeInto(
  where: string,
  targets: readonly Node[],
  lastId: () => number,
  value: unknown,
  options: SerializeOptions | undefined,
): JsonValue[] {
  const engine = engineFor(where, options);
  const codec = writingCodec(where, engine, options);
  const context = new WriteContext(engine.settings);
  if (preservesReferences(engine.settings)) context.ids = new ReferenceWriter(lastId());
  const moveTo = standAt(context);
  return targets.map((target) => {
    moveTo(target);
    context.holders = [];
    context.renew();
    const json = guarded(context, () => copy(codec.write(value, context), undefined, context.keyOrder));
    if (context.problems.length === 0) return json as JsonValue;
    throw errorFrom(context.problems, writing(value, options?.type));
  });
}
