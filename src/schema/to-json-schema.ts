import type { TypeRef } from '../model/type-ref.js';
import { rootCodec } from '../serializer/run.js';
import { buildDocument } from './build-document.js';
import type { JsonSchema } from './json-schema.js';
import type { SchemaOptions } from './options.js';

/**
 * The JSON Schema (2020-12) of what is read as a type, or with `direction: 'output'` of what is written. Pass the options
 * that you read and write with, since they change the wire.
 *
 * @throws `JsonModelError` for a mistake in the model or the options.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonRequired displayName = '';
 * }
 * toJsonSchema(User, { naming: 'snake_case' }).required; // ['display_name']
 * ```
 *
 * @group Schemas
 */
export function toJsonSchema(type: TypeRef, options?: SchemaOptions): JsonSchema {
  return buildDocument('toJsonSchema', options, (walk) => walk.of(rootCodec('toJsonSchema', walk.engine, type)));
}
