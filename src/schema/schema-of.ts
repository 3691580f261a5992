import type { Codec } from '../codecs/codec.js';
import { unwrap } from '../codecs/unwrap.js';
import { isConstrained } from '../codecs/wrappers/constrained.js';
import { dictionarySchema, listSchema, tupleSchema, untypedSchema } from './collections.js';
import { type JsonSchema, anyOf, orNull, valuesOf } from './json-schema.js';
import { withKeywords } from './keywords.js';
import { classSchema } from './objects.js';
import { polymorphicSchema } from './polymorphism.js';
import { enumSchema, numberSchema, textSchema } from './scalars.js';
import { taggedUnionSchema } from './tagged-union.js';
import type { Walk } from './walk.js';

/** What a codec reads or writes. An object with an identity may be a bare id, except as the whole document. */
export function schemaOf(codec: Codec, walk: Walk, isRoot: boolean = false): JsonSchema {
  const { core } = unwrap(codec);
  const schema = ownSchemaOf(codec, walk);
  const links = !isRoot && codec === core && core.links;
  return links ? anyOf(schema, walk.of(links.codecFor(walk.isInput ? 'read' : 'write'))) : schema;
}

function ownSchemaOf(codec: Codec, walk: Walk): JsonSchema {
  const { definitions, isInput } = walk;
  const { core, isNullable, checks } = unwrap(codec, isInput ? 'read' : 'write');
  if (checks.some(isConstrained)) {
    return definitions.inline(codec, () => withKeywords(isNullable ? orNull(walk.of(core)) : walk.of(core), checks));
  }
  if (isNullable) return definitions.inline(codec, () => orNull(walk.of(core)));
  switch (core.kind) {
    case 'string':
    case 'boolean':
      return { type: core.kind };
    case 'number':
      return numberSchema(core, walk);
    case 'text':
    case 'date':
      return textSchema(core);
    case 'literal':
      return core.value === null ? { type: 'null' } : valuesOf([core.value]);
    case 'enum':
      return enumSchema(core, walk);
    case 'list':
      return definitions.inline(core, () => listSchema(core, walk));
    case 'tuple':
      return definitions.inline(core, () => tupleSchema(core, walk));
    case 'dictionary':
      return definitions.inline(core, () => dictionarySchema(core, walk));
    case 'class':
      return classSchema(core, walk);
    case 'polymorphic':
      return polymorphicSchema(core, walk);
    case 'oneOf':
      // The first branch that fits is taken, so branches may overlap, which JSON Schema's `oneOf` refuses.
      return definitions.inline(core, () => anyOf(...core.branches.map(walk.of)));
    case 'taggedUnion':
      return definitions.inline(core, () => taggedUnionSchema(core, walk));
    case 'custom':
      return definitions.inline(core, () => (core.forms ? anyOf(...core.forms.map(walk.of)) : {}));
    case 'any':
      return isInput ? untypedSchema(walk) : {};
    case 'unknown':
    case 'toJSON':
      return {};
    case 'unsupported':
      return { not: {} };
  }
}
