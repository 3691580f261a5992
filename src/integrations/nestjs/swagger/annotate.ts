import type { JsonSchema } from '../../../schema/index.js';

const NOTES = /^(description|title|examples?|deprecated|externalDocs|default|readOnly|writeOnly|x-.*)$/;

/** What validators check and the wire form does not know of. Each holds only for the JSON type that it was stated for. */
const LIMITS =
  /^((min|max)(imum|Length|Items|Properties)|exclusiveM..imum|multipleOf|pattern|format|enum|uniqueItems)$/;

/** The JSON type, to which a whole number is a number. */
export const kindOf = ({ type }: JsonSchema): unknown => [type].flat()[0]?.replace('integer', 'number');

export const takesNull = ({ type, nullable, anyOf = [], oneOf = [] }: JsonSchema): boolean =>
  nullable === true || [type].flat().includes('null') || [...anyOf, ...oneOf].some(takesNull);

/** Whether a schema says nothing of a value, as that of a member with no declared type or with a transform does. */
export function isVague(schema: JsonSchema | undefined): boolean {
  if (!schema) return true;
  if (schema.$ref) return /\.JsonUntyped\d*$/.test(schema.$ref);
  if (schema.items) return isVague(schema.items as JsonSchema);
  const parts = schema.allOf ?? schema.anyOf;
  return parts
    ? parts.some(isVague)
    : !schema.type && !schema.oneOf && !schema.enum && !schema.not && !('const' in schema);
}

export const withoutNotes = (schema: JsonSchema): JsonSchema =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => !NOTES.test(keyword)));

/** `wire`, with the notes and limits that the user wrote in `written`. */
export function annotated(wire: JsonSchema, written: JsonSchema | undefined): JsonSchema {
  if (!written) return wire;
  const isSameKind = kindOf(wire) !== undefined && kindOf(wire) === kindOf(written);
  const isKept = (keyword: string): boolean =>
    NOTES.test(keyword) || (isSameKind && LIMITS.test(keyword) && !(keyword in wire));
  const kept: JsonSchema = Object.fromEntries(
    Object.entries(written).filter(([keyword, value]) => value !== undefined && isKept(keyword)),
  );
  if (kept.enum && takesNull(wire) && !kept.enum.includes(null)) kept.enum = [...kept.enum, null];
  if (isSameKind && [written.type].flat().includes('integer'))
    kept.type = Array.isArray(wire.type) ? ['integer', ...wire.type.slice(1)] : 'integer';
  // OpenAPI 3.0 ignores whatever stands beside a `$ref`.
  return wire.$ref && Object.keys(kept).length > 0 ? { ...kept, allOf: [wire] } : { ...wire, ...kept };
}

/** The user's schema for a member of which nothing else is known. It may still be `null`, if the wire form says so. */
export function orNullIf(isNullable: boolean, schema: JsonSchema, isOld: boolean): JsonSchema {
  if (!isNullable || takesNull(schema) || typeof schema.type !== 'string' || schema.allOf) return schema;
  const values = schema.enum && !schema.enum.includes(null) && { enum: [...schema.enum, null] };
  return { ...schema, ...values, ...(isOld ? { nullable: true } : { type: [schema.type, 'null'] }) };
}

export function withoutNull({ nullable, ...schema }: JsonSchema): JsonSchema {
  if (Array.isArray(schema.type)) schema.type = schema.type.find((type) => type !== 'null');
  if (schema.enum) schema.enum = schema.enum.filter((value) => value !== null);
  const choices = schema.anyOf?.filter((choice) => choice.type !== 'null' && JSON.stringify(choice.enum) !== '[null]');
  if (!choices) return schema;
  const { anyOf, ...rest } = schema;
  if (choices.length > 1) return { ...rest, anyOf: choices.map(withoutNull) };
  return choices[0].$ref && Object.keys(rest).length > 0
    ? { ...rest, allOf: choices }
    : { ...withoutNull(choices[0]), ...rest };
}
