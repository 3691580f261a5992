import type { TaggedCodec } from '../codecs/polymorphism/tagged-branch.js';
import type { TaggedUnionCodec } from '../codecs/polymorphism/tagged-union-codec.js';
import { definitionNameOf } from './definitions.js';
import { type JsonSchema, allOf, anyOf, except, valuesOf } from './json-schema.js';
import { layoutOf } from './objects.js';
import { type Walk, metadataOf, referable } from './walk.js';

function objectSchema(codec: TaggedCodec, tag: JsonSchema, walk: Walk): JsonSchema {
  const { discriminator, model, tags } = codec;
  const build = (): JsonSchema => {
    const { properties, required } = metadataOf(walk);
    const layout = layoutOf(codec, walk, { properties: { ...properties, [discriminator]: {} }, required });
    // A member of the discriminator's name reads an unknown tag too.
    const member = tags.length === 0 && walk.isInput ? (layout.properties.get(discriminator) as JsonSchema) : {};
    return layout.add([discriminator], allOf(tag, member), true).toSchema(walk.isInput);
  };
  return model.declaration.isShape
    ? walk.definitions.inline(codec, build)
    : walk.definitions.named(codec, definitionNameOf(model), codec.type, build);
}

function unknownSchema({ table, discriminator }: TaggedUnionCodec, walk: Walk): JsonSchema | undefined {
  const { unknown, fallback, branches } = table;
  const scalars = anyOf({ type: 'string' }, { type: 'number' }, { type: 'boolean' });
  const tag = { ...scalars, ...except(branches.flatMap(({ object }) => object.tags)) };
  if (fallback) return objectSchema(fallback, tag, walk);
  return (
    unknown &&
    allOf({ type: 'object', properties: { [discriminator]: tag }, required: [discriminator] }, walk.of(unknown))
  );
}

export function taggedUnionSchema(codec: TaggedUnionCodec, walk: Walk): JsonSchema {
  const { branches, byTag } = codec.table;
  const listed = branches.map(({ object }) => objectSchema(object, valuesOf(object.tags), walk));
  const other = unknownSchema(codec, walk);
  const mapping = branches.flatMap(({ object }, index) => object.tags.map((tag) => [tag, listed[index].$ref] as const));
  const areDisjoint = mapping.length === byTag.size;
  const choices = other ? [...listed, other] : listed;
  const schema: JsonSchema = areDisjoint ? { oneOf: choices } : anyOf(...choices);
  const isMapped = areDisjoint && !other && mapping.every(([tag, pointer]) => typeof tag === 'string' && pointer);
  // Only OpenAPI knows this keyword, and strict validators refuse it.
  if (isMapped && walk.dialect.startsWith('openapi')) {
    schema.discriminator = { propertyName: codec.discriminator, mapping: Object.fromEntries(mapping) as object };
  }
  return referable(schema, branches[0].object, walk);
}
