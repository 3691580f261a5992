import type { DictionaryCodec } from '../codecs/collections/dictionary.js';
import type { ListCodec } from '../codecs/collections/list.js';
import type { TupleCodec } from '../codecs/collections/tuple.js';
import { acceptsAll, anyOf, valuesOf } from './combine.js';
import type { JsonSchema } from './json-schema.js';
import { keySchema } from './keys.js';
import { type Container, metadataOf, referable, referableArray } from './references.js';
import type { Walk } from './walk.js';

const BARE = { isTracked: false, acceptsNull: false };

export function listSchema(codec: ListCodec, walk: Walk): JsonSchema {
  // A pair of a map is never the null that ends a cycle.
  const items =
    codec.kind === 'entries' ? tupleSchema(codec.element as TupleCodec, walk, BARE) : walk.of(codec.element);
  const array: JsonSchema = { type: 'array', items };
  // Reading merges repeats, and distinct objects or dates may be written alike.
  const isDistinct = codec.kind === 'set' && ['string', 'integer', 'enum'].includes(codec.element.kind);
  if (isDistinct && !walk.isInput) array.uniqueItems = true;
  return referableArray(array, codec, walk);
}

export function fixedArray(items: JsonSchema[], { dialect }: Walk): JsonSchema {
  const places = items.length === 0 ? {} : dialect === 'draft-07' ? { items } : { prefixItems: items };
  return { type: 'array', ...places, minItems: items.length, maxItems: items.length };
}

export function tupleSchema(codec: TupleCodec, walk: Walk, container: Container = codec): JsonSchema {
  return referableArray(fixedArray(codec.elements.map(walk.of), walk), container, walk);
}

export function dictionarySchema(codec: DictionaryCodec, walk: Walk): JsonSchema {
  const { properties, required } = metadataOf(walk);
  const schema: JsonSchema = { type: 'object' };
  if (properties.$id) schema.properties = properties;
  if (required.length > 0) schema.required = required;
  const keys = anyOf(keySchema(codec.key, walk), properties.$id && valuesOf(['$id']));
  if (!acceptsAll(keys)) schema.propertyNames = keys;
  schema.additionalProperties = walk.of(codec.value);
  return referable(schema, codec, walk);
}

/** What a position with no type reads: JSON scalars, and arrays of them. */
export function untypedSchema(walk: Walk): JsonSchema {
  return walk.definitions.named('untyped', 'JsonUntyped', undefined, () =>
    anyOf(
      ...['string', 'number', 'boolean', 'null'].map((type) => ({ type })),
      referableArray({ type: 'array', items: untypedSchema(walk) }, BARE, walk),
    ),
  );
}
