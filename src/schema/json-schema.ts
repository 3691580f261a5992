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
