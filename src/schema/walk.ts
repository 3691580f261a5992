import { type Codec, preservesReferences } from '../codecs/codec.js';
import type { ContainerCodec } from '../codecs/container.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { ReadPlan } from '../codecs/objects/read-plan.js';
import type { Outline } from '../features/inference/outline.js';
import type { Engine } from '../serializer/engine.js';
import type { Definitions } from './definitions.js';
import { type JsonSchema, anyOf, orNull } from './json-schema.js';

/** One pass over the codecs. */
export interface Walk {
  readonly engine: Engine;
  readonly isInput: boolean;
  readonly dialect: 'draft-2020-12' | 'draft-07' | 'openapi-3.1';
  readonly definitions: Definitions;
  of(codec: Codec): JsonSchema;
  /** How a class is read. One that takes arguments is made from empty values, once, so that its fields show. */
  planOf(codec: ClassCodec): ReadPlan;
  outlineOf(codec: ClassCodec): Outline;
}

export type Container = Pick<ContainerCodec, 'isTracked' | 'acceptsNull'>;

/** Reading takes the metadata on any container, and writing puts it only on tracked ones. */
const hasMetadata = ({ isTracked }: Container, walk: Walk): boolean =>
  walk.isInput ? preservesReferences(walk.engine.settings) : isTracked;

/** The reference metadata of an object that is not itself a `$ref`. */
export function metadataOf({ engine, isInput }: Walk): Required<Pick<JsonSchema, 'properties' | 'required'>> {
  if (!preservesReferences(engine.settings)) return { properties: {}, required: [] };
  const $id = { type: 'string' };
  return isInput
    ? { properties: { $id, $ref: false, $values: false }, required: [] }
    : { properties: { $id }, required: ['$id'] };
}

const closed = (properties: Record<string, JsonSchema>, required: string[]): JsonSchema => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

/** `schema`, or what may stand in for its value: a `$ref`, or the `null` that ends a cycle. */
export function referable(schema: JsonSchema, container: Container, walk: Walk): JsonSchema {
  if (container.acceptsNull) return orNull(schema);
  if (!hasMetadata(container, walk)) return schema;
  const reference = (): JsonSchema => closed({ $ref: { type: 'string' } }, ['$ref']);
  return anyOf(schema, walk.definitions.named('$ref', 'JsonReference', undefined, reference));
}

export function referableArray(array: JsonSchema, container: Container, walk: Walk): JsonSchema {
  const wrapped = closed({ $id: { type: 'string' }, $values: array }, walk.isInput ? ['$values'] : ['$id', '$values']);
  const forms = hasMetadata(container, walk) ? anyOf(walk.isInput && array, wrapped) : array;
  return referable(forms, container, walk);
}
