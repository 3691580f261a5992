import { type JsonSchema, anyOf } from './json-schema.js';

/** OpenAPI 3.0 has no null type, and its `nullable` counts only beside a `type`. */
const NULL: JsonSchema = { type: 'object', nullable: true, enum: [null] };

const isNull = (schema: JsonSchema): boolean => schema.type === 'null';

const judgesNull = (schema: JsonSchema): boolean => ['allOf', 'anyOf', 'oneOf', 'not'].some((key) => key in schema);

function orNull(schema: JsonSchema): JsonSchema {
  if (!schema.type || judgesNull(schema)) return anyOf(schema, NULL);
  const values = schema.enum && !schema.enum.includes(null) && { enum: [...schema.enum, null] };
  return { ...schema, nullable: true, ...values };
}

const also = (schema: JsonSchema, part: JsonSchema): void => void (schema.allOf = [...(schema.allOf ?? []), part]);

/**
 * Says a 2020-12 schema in the words of OpenAPI 3.0. It has none for the places of a tuple or the keys of a dictionary, so
 * there the result accepts more.
 */
export function toOpenApi30(given: JsonSchema | boolean): JsonSchema {
  if (typeof given === 'boolean') return given ? {} : { not: {} };
  if (isNull(given)) return NULL;
  const { $ref, type, const: only, prefixItems, propertyNames, if: when, then, contentEncoding, ...rest } = given;
  const types = [type ?? []].flat();
  const named = types.filter((name) => name !== 'null');
  let schema: JsonSchema = { ...(named.length === 1 && { type: named[0] }), ...rest };

  for (const key of ['items', 'not'] as const) if (key in rest) schema[key] = toOpenApi30(rest[key] as JsonSchema);
  for (const key of ['allOf', 'oneOf'] as const) if (rest[key]) schema[key] = rest[key].map(toOpenApi30);
  if (typeof rest.additionalProperties === 'object')
    schema.additionalProperties = toOpenApi30(rest.additionalProperties as JsonSchema);
  if (rest.properties) schema.properties = mapSchemas(rest.properties);
  if (rest.required?.length === 0) delete schema.required;
  if ('const' in given) schema.enum = [only!];
  if (contentEncoding === 'base64') schema.format = 'byte';
  if (prefixItems) schema.items = anyOf(...(prefixItems as JsonSchema[]).map(toOpenApi30));
  if (schema.type === 'array') schema.items ??= {};
  for (const bound of ['Minimum', 'Maximum']) {
    const [exclusive, inclusive] = [`exclusive${bound}`, bound.toLowerCase()];
    const [limit, other] = [rest[exclusive], rest[inclusive]];
    if (typeof limit !== 'number') continue;
    if (other !== undefined) also(schema, { [inclusive]: other });
    Object.assign(schema, { [inclusive]: limit, [exclusive]: true });
  }
  if (when) also(schema, { anyOf: [{ not: toOpenApi30(when as JsonSchema) }, toOpenApi30(then as JsonSchema)] });
  if (named.length > 1) also(schema, { anyOf: named.map((name) => toOpenApi30({ type: name })) });
  if (rest.anyOf) {
    const choices = rest.anyOf.filter((choice) => !isNull(choice)).map(toOpenApi30);
    const plain = choices.findIndex((choice) => choice.type && !judgesNull(choice));
    if (choices.length < rest.anyOf.length) {
      if (plain < 0) choices.push(NULL);
      else choices[plain] = orNull(choices[plain]);
    }
    schema = choices.length === 1 && Object.keys(schema).length === 1 ? choices[0] : { ...schema, anyOf: choices };
  }
  // Whatever stands beside a `$ref` is ignored.
  if ($ref && Object.keys(schema).length > 0) also(schema, { $ref });
  else if ($ref) schema = { $ref };
  return named.length < types.length ? orNull(schema) : schema;
}

export const mapSchemas = (schemas: Record<string, JsonSchema | false>): Record<string, JsonSchema> =>
  Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, toOpenApi30(schema)]));
