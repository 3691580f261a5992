import type { JsonValue } from '../text/tree.js';

/**
 * A JSON Schema, as plain data. It names the keywords that `toJsonSchema` uses most.
 *
 * @group Schemas
 */
export interface JsonSchema {
  /** The dialect. Only the root has it, and not with `definitions: 'components'`. */
  $schema?: string;
  /** A pointer to a definition. */
  $ref?: string;
  /** The definitions, by name. */
  $defs?: Record<string, JsonSchema>;
  /** The definitions with `definitions: 'components'`, to be merged into an OpenAPI document. */
  components?: {
    /** The definitions, by name. */
    schemas: Record<string, JsonSchema>;
  };
  /** The JSON type, or several. */
  type?: string | string[];
  /** The only value. */
  const?: JsonValue;
  /** The only values. */
  enum?: JsonValue[];
  /** The members, by wire name. `false` forbids a name. */
  properties?: Record<string, JsonSchema | false>;
  /** The names that must be present. */
  required?: string[];
  /** At least one of these must fit. */
  anyOf?: JsonSchema[];
  /** Exactly one of these must fit. */
  oneOf?: JsonSchema[];
  /** All of these must fit. */
  allOf?: JsonSchema[];
  /** Any other keyword. */
  [keyword: string]: unknown;
}

type Scalar = string | number | boolean | null;

export const acceptsAll = (schema: JsonSchema): boolean => Object.keys(schema).length === 0;

export const hasOnly = (schema: JsonSchema, keyword: string): boolean => Object.keys(schema).join() === keyword;

/** Anything falsy among `choices` is left out. */
export function anyOf(...choices: readonly (JsonSchema | false | undefined)[]): JsonSchema {
  const flat = choices.flatMap((choice) => (!choice ? [] : hasOnly(choice, 'anyOf') ? choice.anyOf! : [choice]));
  if (flat.some(acceptsAll)) return {};
  const distinct = [...new Map(flat.map((choice) => [JSON.stringify(choice), choice])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

export function allOf(...parts: readonly JsonSchema[]): JsonSchema {
  const binding = parts.filter((part) => !acceptsAll(part));
  return binding.length > 1 ? { allOf: binding } : (binding[0] ?? {});
}

export function orNull(schema: JsonSchema): JsonSchema {
  const { type } = schema;
  if (type === 'null' || Array.isArray(type)) return schema;
  // These keywords judge null too, so adding it to `type` would not let it in.
  const judgesNull = ['const', 'enum', 'allOf', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in schema);
  return type && !judgesNull ? { ...schema, type: [type, 'null'] } : anyOf(schema, { type: 'null' });
}

const typeOf = (value: Scalar): string =>
  value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value;

/** Exactly these values. Code generators want their type as well. */
export function valuesOf(values: Iterable<Scalar>): JsonSchema {
  const distinct = [...new Set(values)];
  const types = new Set(distinct.map(typeOf));
  const type = types.size === 1 ? { type: [...types][0] } : {};
  return distinct.length === 1 ? { ...type, const: distinct[0] } : { ...type, enum: distinct };
}

/** Any value but these. */
export const except = (values: readonly Scalar[]): JsonSchema =>
  values.length > 0 ? { not: { enum: [...new Set(values)] } } : {};

export const matching = (pattern: RegExp): JsonSchema => ({ type: 'string', pattern: pattern.source });
