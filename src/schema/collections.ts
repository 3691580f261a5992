import type { DictionaryCodec } from '../codecs/collections/dictionary.js';
import type { ListCodec } from '../codecs/collections/list.js';
import type { TupleCodec } from '../codecs/collections/tuple.js';
import { type JsonSchema, acceptsAll, anyOf, valuesOf } from './json-schema.js';
import { keySchema } from './scalars.js';
import { type Container, type Walk, metadataOf, referable, referableArray } from './walk.js';

const BARE = { isTracked: false, acceptsNull: false };

export function listSchema(codec: ListCodec, walk: Walk): JsonSchema {
  // A pair of a map is never the null that ends a cycle.
  const { list, element } = codec;
  const items =
    list.name === 'entries' && element.kind === 'tuple' ? tupleSchema(element, walk, BARE) : walk.of(element);
  const array: JsonSchema = { type: 'array', items };
  const isInteger =
    element.kind === 'number' && element.form.value === 'number' && element.form.schema.type === 'integer';
  // Reading merges repeats, and distinct objects or dates may be written alike.
  const isDistinct = list.name === 'set' && (element.kind === 'string' || element.kind === 'enum' || isInteger);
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
