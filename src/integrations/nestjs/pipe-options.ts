import { AN_OBJECT, checkOptions } from '../../common/check-options.js';
import type { JsonOptions, TypeRef } from '../../index.js';
import { Runner, isTypeRef } from '../../seam/index.js';
import { REFUSAL_CHECKS, type RefusalOptions } from './bad-request.js';

const inputs = new WeakMap<object, unknown>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What a pipe of ours read a value from. A global pipe runs before a parameter's own, which must start from that. */
export const inputOf = (value: unknown): unknown => (isObject(value) && inputs.get(value)) || value;

export function readFrom<T>(input: unknown, result: T): T {
  if (isObject(result)) inputs.set(result, input);
  return result;
}

/** The type that a pipe was given, for the Swagger document. */
export const typesOfPipes = new WeakMap<object, TypeRef>();

/**
 * The options of {@link JsonBodyPipe} and {@link JsonQueryPipe}: those of `deserialize`, and `exceptionFactory`.
 *
 * @group Nest
 */
export interface JsonPipeOptions extends JsonOptions, RefusalOptions {}

export interface PipeSetUp {
  readonly type: TypeRef | undefined;
  readonly options: JsonOptions | undefined;
  readonly refusal: RefusalOptions;
}

/** A wrong option is an error at start-up, and not in each request. */
export function setUpPipe(
  pipe: object,
  where: string,
  first?: TypeRef | JsonPipeOptions,
  second?: JsonPipeOptions,
): PipeSetUp {
  const [type, given] = isTypeRef(first) ? [first, second] : [undefined, first as JsonPipeOptions | undefined];
  const { exceptionFactory, ...rest } = given ?? {};
  const options = AN_OBJECT[1](given) ? rest : given;
  new Runner(where, options);
  if (type) typesOfPipes.set(pipe, type);
  return { type, options, refusal: checkOptions(where, { exceptionFactory }, REFUSAL_CHECKS) };
}
