/**
 * JSON Schema and Standard Schema, made from the same rules that read and write.
 *
 * @module classwire/schema
 */
import '../model/runtime-support.js';

export type { JsonSchema } from './json-schema.js';
export { type SchemaOptions, toJsonSchema } from './to-json-schema.js';
export {
  type StandardIssue,
  type StandardJsonSchemaOptions,
  type StandardResult,
  type StandardSchema,
  toStandardSchema,
} from './to-standard-schema.js';
