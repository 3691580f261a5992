import { checkOptions } from '../common/check-options.js';
import type { JsonIssueCode } from '../errors/issue.js';
import { parsePath } from '../errors/path.js';
import { tryFromPlain } from '../entries/main/reading.js';
import { type Infer, type TypeRef, checkType } from '../model/type-ref.js';
import type { JsonOptions } from '../serializer/options.js';
import { OPTION_CHECKS } from '../serializer/settings.js';
import type { JsonSchema } from './json-schema.js';
import { type SchemaOptions, toJsonSchema } from './to-json-schema.js';

/**
 * One fault in the data, in Standard Schema's form.
 *
 * @group Standard Schema
 */
export interface StandardIssue {
  /** The kind of fault. */
  readonly code: JsonIssueCode;
  /** What was expected, what was found and, where there is one, the remedy. */
  readonly message: string;
  /** The wire names and array indexes that lead to it. */
  readonly path: readonly (string | number)[];
}

/**
 * What a Standard Schema's `validate` returns.
 *
 * @group Standard Schema
 */
export type StandardResult<T> =
  | {
      /** What was read. */
      readonly value: T;
      /** There are none. */
      readonly issues?: undefined;
    }
  | {
      /** Why the input was refused. */
      readonly issues: readonly StandardIssue[];
    };

/**
 * What a consumer of Standard JSON Schema asks for.
 *
 * @group Standard Schema
 */
export interface StandardJsonSchemaOptions {
  /** `'draft-2020-12'`, `'draft-07'` or `'openapi-3.0'`. Any other is a `JsonModelError`. */
  readonly target: string;
  /** More options for `toJsonSchema`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/**
 * A type as a Standard Schema and a Standard JSON Schema, both of version 1.
 *
 * @group Standard Schema
 */
export interface StandardSchema<T = unknown> {
  /** The standards' entry point. */
  readonly '~standard': {
    /** The version of the standards. */
    readonly version: 1;
    /** The library. */
    readonly vendor: 'classwire';
    /** Reads parsed data, as `fromPlain` does. It is never asynchronous. */
    readonly validate: (value: unknown) => StandardResult<T>;
    /** The JSON Schemas of the wire. */
    readonly jsonSchema: {
      /** What is read. */
      readonly input: (options: StandardJsonSchemaOptions) => JsonSchema;
      /** What is written. */
      readonly output: (options: StandardJsonSchemaOptions) => JsonSchema;
    };
    /** Carries the types for the compiler. It does not exist at run time. */
    readonly types?: {
      /** Any parsed data may be offered. */
      readonly input: unknown;
      /** What `validate` gives. */
      readonly output: T;
    };
  };
}

/**
 * A type as a validator for any framework that takes a Standard Schema, such as Hono. Valid data comes out as real
 * instances.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonRequired name = '';
 * }
 * toStandardSchema(User)['~standard'].validate({}).issues?.[0].path; // ['name']
 * ```
 *
 * @group Standard Schema
 */
export function toStandardSchema<const R extends TypeRef>(type: R, options?: JsonOptions): StandardSchema<Infer<R>> {
  checkType('toStandardSchema', type);
  const bound = checkOptions('toStandardSchema', options, OPTION_CHECKS);
  const schemaFor =
    (direction: 'input' | 'output') =>
    (asked?: StandardJsonSchemaOptions): JsonSchema =>
      toJsonSchema(type, { ...bound, ...asked?.libraryOptions, target: asked?.target, direction } as SchemaOptions);
  return {
    '~standard': {
      version: 1,
      vendor: 'classwire',
      validate(value) {
        const result = tryFromPlain(type, value, bound);
        if (result.ok) return { value: result.value };
        return {
          issues: result.error.issues.map(({ code, message, path }) => ({ code, message, path: parsePath(path) })),
        };
      },
      jsonSchema: { input: schemaFor('input'), output: schemaFor('output') },
    },
  };
}
