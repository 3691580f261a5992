import type { Codec } from '../codecs/codec.js';
import type { DictionaryCodec } from '../codecs/collections/dictionary.js';
import type { ListCodec } from '../codecs/collections/list.js';
import type { TupleCodec } from '../codecs/collections/tuple.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { BigIntCodec } from '../codecs/scalars/bigint.js';
import type { DecimalCodec } from '../codecs/scalars/decimal.js';
import type { EnumCodec } from '../codecs/scalars/enum-codec.js';
import type { EpochCodec } from '../codecs/scalars/epoch.js';
import type { IntegerCodec } from '../codecs/scalars/integer.js';
import type { LiteralCodec } from '../codecs/scalars/literal.js';
import type { NumberCodec } from '../codecs/scalars/number.js';
import type { TextCodec } from '../codecs/scalars/text.js';
import type { ConverterCodec } from '../codecs/wrappers/converter.js';
import type { LazyCodec } from '../codecs/wrappers/lazy.js';
import type { NullableCodec } from '../codecs/wrappers/nullable.js';
import type { OneOfCodec } from '../codecs/wrappers/one-of.js';
import type { ValidatedCodec } from '../codecs/wrappers/validated.js';
import { dictionarySchema, listSchema, tupleSchema, untypedSchema } from './collections.js';
import { anyOf, orNull, valuesOf } from './combine.js';
import { enumSchema } from './enums.js';
import type { JsonSchema } from './json-schema.js';
import { bigintSchema, decimalSchema, epochSchema, integerSchema, numberSchema } from './numbers.js';
import { classSchema } from './objects.js';
import { polymorphicSchema } from './polymorphism.js';
import { textSchema } from './text.js';
import type { Walk } from './walk.js';

/** What a codec reads or writes. One of an unknown kind may take anything. */
export function schemaOf(codec: Codec, walk: Walk): JsonSchema {
  const { definitions, isInput } = walk;
  switch (codec.kind) {
    case 'string':
    case 'boolean':
      return { type: codec.kind };
    case 'number':
      return numberSchema(codec as NumberCodec, walk);
    case 'integer':
      return integerSchema(codec as IntegerCodec, walk);
    case 'bigint':
      return bigintSchema(codec as BigIntCodec, walk);
    case 'decimal':
      return decimalSchema(codec as DecimalCodec, walk);
    case 'epoch':
      return epochSchema(codec as EpochCodec, walk);
    case 'text':
    case 'date':
      return textSchema(codec as TextCodec);
    case 'literal': {
      const { value } = codec as LiteralCodec;
      return value === null ? { type: 'null' } : valuesOf([value]);
    }
    case 'enum':
      return enumSchema(codec as EnumCodec, walk);
    case 'array':
    case 'set':
    case 'entries':
      return definitions.inline(codec, () => listSchema(codec as ListCodec, walk));
    case 'tuple':
      return definitions.inline(codec, () => tupleSchema(codec as TupleCodec, walk));
    case 'record':
    case 'map':
      return definitions.inline(codec, () => dictionarySchema(codec as DictionaryCodec, walk));
    case 'class':
      return classSchema(codec as ClassCodec, walk);
    case 'polymorphic':
      return polymorphicSchema(codec as PolymorphicCodec, walk);
    case 'oneOf':
      // The first branch that fits is taken, so branches may overlap, which JSON Schema's `oneOf` refuses.
      return definitions.inline(codec, () => anyOf(...(codec as OneOfCodec).branches.map(walk.of)));
    case 'nullable':
      return definitions.inline(codec, () => orNull(walk.of((codec as NullableCodec).inner)));
    case 'validated':
    case 'lazy':
      return walk.of((codec as ValidatedCodec | LazyCodec).inner);
    case 'converter': {
      const { functions, wire, otherwise } = codec as ConverterCodec;
      return walk.of((isInput ? functions.read : functions.write) ? wire : otherwise);
    }
    case 'any':
      return isInput ? untypedSchema(walk) : {};
    case 'unsupported':
      return { not: {} };
    default:
      return {};
  }
}
