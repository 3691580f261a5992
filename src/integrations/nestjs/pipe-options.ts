import type { JsonOptions, TypeRef } from '../../index.js';
import { AN_OBJECT, checkCall, checkOptions, isTypeRef } from '../../seam/index.js';
import { REFUSAL_CHECKS, type RefusalOptions } from './bad-request.js';
import { typesOfPipes } from './inputs.js';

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
  checkCall(where, options);
  if (type) typesOfPipes.set(pipe, type);
  return { type, options, refusal: checkOptions(where, { exceptionFactory }, REFUSAL_CHECKS) };
}
