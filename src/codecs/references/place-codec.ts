import type { PathSegment } from '../../errors/path.js';
import type { Codec } from '../codec.js';
import type { DictionaryCodec } from '../collections/dictionary.js';
import type { ListCodec } from '../collections/list.js';
import type { TupleCodec } from '../collections/tuple.js';
import type { ClassCodec } from '../objects/class-codec.js';
import { partsOf } from '../polymorphism/envelope.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { JsonObject } from '../read-context.js';
import type { Place } from './id-index.js';

function unwrapped(codec: Codec | undefined): Codec | undefined {
  while (codec && ['nullable', 'lazy', 'validated', 'converter'].includes(codec.kind)) codec = codec.parts!()[0];
  return codec;
}

function childOf(codec: Codec, json: JsonObject, key: PathSegment): Codec | undefined {
  switch (codec.kind) {
    case 'array':
    case 'set':
    case 'entries':
      return key === '$values' ? codec : (codec as ListCodec).element;
    case 'tuple':
      return (codec as TupleCodec).elements[key as number];
    case 'record':
    case 'map':
      return (codec as DictionaryCodec).value;
    case 'class': {
      const { table, bindings } = (codec as ClassCodec).reader.plan;
      return bindings[table.placeOf(String(key))]?.codec;
    }
    case 'polymorphic': {
      const { cases, settings } = codec as PolymorphicCodec;
      const { tag, contentKey } = partsOf(json, cases, settings);
      const chosen = cases.find(tag)?.codec;
      if (contentKey === undefined) return chosen && childOf(chosen, json, key);
      return key === contentKey ? chosen : undefined;
    }
    default:
      return undefined;
  }
}

/** The codec that will read a place in the document, or undefined where that cannot be told or the model ignores it. */
export function codecAt(place: Place, root: Codec): Codec | undefined {
  const way: Place[] = [];
  for (let step = place; step.parent; step = step.parent) way.push(step);
  return way.reduceRight<Codec | undefined>(
    (codec, { parent, key }) => codec && unwrapped(childOf(codec, parent!.json as JsonObject, key!)),
    unwrapped(root),
  );
}
