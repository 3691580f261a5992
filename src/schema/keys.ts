import type { Codec } from '../codecs/codec.js';
import type { EnumCodec } from '../codecs/scalars/enum-codec.js';
import { NUMBER_TEXT } from '../values/json-number.js';
import { anyOf, hasOnly, matching, valuesOf } from './combine.js';
import { enumKeySchema } from './enums.js';
import type { JsonSchema } from './json-schema.js';
import { INTEGER_TEXT } from './numbers.js';
import type { Walk } from './walk.js';

function spellings(value: unknown, { isInput }: Walk): string[] {
  if (typeof value !== 'boolean') return [String(value)];
  return [value ? 'True' : 'False', ...(isInput ? [String(value)] : [])];
}

/** The text of the scalars that `schema` accepts. */
function asText(schema: JsonSchema, walk: Walk): JsonSchema {
  if (schema.anyOf) return anyOf(...schema.anyOf.map((choice) => asText(choice, walk)));
  const values = 'const' in schema ? [schema.const] : schema.type === 'boolean' ? [true, false] : schema.enum;
  if (values) return valuesOf(values.flatMap((value) => spellings(value, walk)));
  if (schema.type === 'integer') return matching(INTEGER_TEXT);
  if (schema.type === 'number') return matching(NUMBER_TEXT);
  return schema.type === 'string' && !hasOnly(schema, 'type') ? schema : {};
}

/** The keys of a dictionary. */
export function keySchema(codec: Codec, walk: Walk): JsonSchema {
  if (codec.kind === 'enum') return enumKeySchema(codec as EnumCodec, walk);
  return codec.kind === 'any' ? {} : asText(walk.of(codec), walk);
}
