import { AN_OBJECT, A_BOOLEAN } from '../../common/check-options.js';
import type { JsonOptions, TypeRef } from '../../index.js';
import { Runner, isTypeRef } from '../../seam/index.js';
import { REFUSAL_CHECKS, type RefusalOptions } from './bad-request.js';

const inputs = new WeakMap<object, unknown>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What a pipe of ours read a value from. A global pipe runs before a parameter's own, which must start from that. */
export const inputOf = (value: unknown): unknown => (isObject(value) && inputs.get(value)) || value;

export function readFrom<T>(input: unknown, result: T): T {
  // Nest's ParseArrayPipe hands each item to a transformer package, which must not read it a second time.
  for (const made of [result, ...(Array.isArray(result) ? (result as unknown[]) : [])])
    if (isObject(made)) inputs.set(made, input);
  return result;
}

/**
 * The options of {@link JsonBodyPipe} and {@link JsonQueryPipe}: those of `deserialize`, `whitelist` and
 * `exceptionFactory`.
 *
 * @group Nest
 */
export interface JsonPipeOptions extends JsonOptions, RefusalOptions {
  /**
   * Reads only the members that have a validator or a rule of classwire's, at any depth. The rest count as ignored, and are
   * reset in what a `@Transform` makes for a `@ValidateNested()` member. A member with no declared type stays text under
   * `@IsString`, `@Matches`, `@IsDateString`, `@IsISO8601`, `@IsRFC3339`, `@IsNumberString`, `@IsDecimal` or `@IsBooleanString`.
   */
  readonly whitelist?: boolean;
}

export interface PipeSetUp {
  readonly type: TypeRef | undefined;
  readonly options: JsonOptions;
  readonly whitelist: boolean;
  readonly refusal: RefusalOptions;
}

/** What each pipe was given, for the Swagger document. */
export const setUpsOfPipes = new WeakMap<object, PipeSetUp>();

const CHECKS = { ...REFUSAL_CHECKS, whitelist: A_BOOLEAN };

/** A wrong option is an error at start-up, and not in each request. */
export function setUpPipe(
  pipe: object,
  where: string,
  first?: TypeRef | JsonPipeOptions,
  second?: JsonPipeOptions,
): PipeSetUp {
  const [type, given] = isTypeRef(first) ? [first, second] : [undefined, first as JsonPipeOptions | undefined];
  const { exceptionFactory, whitelist = false, ...options } = given ?? {};
  new Runner(where, AN_OBJECT[1](given) ? { ...given } : given, { checks: CHECKS });
  const setUp = { type, options, whitelist, refusal: { exceptionFactory } };
  setUpsOfPipes.set(pipe, setUp);
  return setUp;
}
