import { type ConstrainedCodec, isConstrained } from '../codecs/wrappers/constrained.js';
import { type JudgedType, KEYWORDS_BY_TYPE } from '../codecs/wrappers/keywords.js';
import { unicodePattern } from '../codecs/wrappers/pattern.js';
import type { ValidatedCodec } from '../codecs/wrappers/validated.js';
import { type JsonSchema, allOf } from './json-schema.js';

function keywordsFor(type: JudgedType, { keywords }: ConstrainedCodec): JsonSchema {
  const shown = { ...keywords, pattern: keywords.pattern && unicodePattern(keywords.pattern) };
  return Object.fromEntries(
    KEYWORDS_BY_TYPE[type].flatMap((name) => (shown[name] === undefined ? [] : [[name, shown[name]]])),
  );
}

/** Of two bounds the tighter holds. Two patterns or two factors cannot share a keyword. */
function merged(schema: JsonSchema, added: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [name, value] of Object.entries(added)) {
    const own = result[name] ?? value;
    if (/min/i.test(name)) result[name] = Math.max(own as number, value as number);
    else if (/max/i.test(name)) result[name] = Math.min(own as number, value as number);
    else if (typeof value === 'boolean') result[name] = own === true || value;
    else if (own === value) result[name] = value;
    else result.allOf = [...(result.allOf ?? []), { type: schema.type, [name]: value }];
  }
  return result;
}

function constrain(schema: JsonSchema, codec: ConstrainedCodec): JsonSchema {
  const { types } = codec.subject;
  if (schema.anyOf) return { ...schema, anyOf: schema.anyOf.map((choice) => constrain(choice, codec)) };
  const { properties } = schema;
  if (properties?.$values)
    return { ...schema, properties: { ...properties, $values: constrain(properties.$values, codec) } };
  const [own] = [schema.type].flat();
  const type = types.find((judged) => judged === (own === 'integer' ? 'number' : own));
  if (own !== undefined) return type ? merged(schema, keywordsFor(type, codec)) : schema;
  // Strict validators refuse a keyword that stands without its type.
  const conditions = [...new Set(types)].flatMap((judged) => {
    const added = keywordsFor(judged, codec);
    return Object.keys(added).length > 0 ? { if: { type: judged }, then: { type: judged, ...added } } : [];
  });
  return allOf(schema, ...conditions);
}

/** `schema` with the keywords of every `constrained` among the checks. */
export const withKeywords = (schema: JsonSchema, checks: readonly ValidatedCodec[]): JsonSchema =>
  checks.filter(isConstrained).reduceRight(constrain, schema);
