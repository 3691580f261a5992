import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { isPlainObject } from '../../common/objects.js';
import { type TypeRef, fromForm } from '../../index.js';
import { adoption } from './adoption.js';
import { refusalFor, under } from './bad-request.js';
import { type JsonPipeOptions, type PipeSetUp, inputOf, readFrom, setUpPipe } from './pipe-options.js';
import { forPipe } from './validated-members.js';

/** What the compiler emits for a parameter that is no model. */
const NO_MODELS: readonly unknown[] = [undefined, Object, Array, String, Number, Boolean];

/**
 * Reads `@Query()` and `@Param()` objects as their classes, by `fromForm`, and answers bad data with a
 * {@link JsonBadRequestException}.
 *
 * @example
 * ```ts
 * import { Int64 } from 'classwire';
 * import { JsonQueryPipe } from 'classwire/nestjs';
 *
 * const global = new JsonQueryPipe({ naming: 'snake_case' }); // for app.useGlobalPipes
 * const id = new JsonQueryPipe(Int64); // for one @Param('id')
 * await id.transform('9007199254740993', { type: 'param', data: 'id' }); // 9007199254740993n
 * ```
 *
 * @group Nest
 */
export class JsonQueryPipe implements PipeTransform {
  readonly #setUp: PipeSetUp;

  /** Reads each `@Query()` and `@Param()` object as the class that the compiler emitted for it. Single values pass through. */
  constructor(options?: JsonPipeOptions);
  /** Reads its parameter as `type`, be it one value, as in `@Param('id')`, or a posted form. */
  constructor(type: TypeRef, options?: JsonPipeOptions);
  constructor(...args: [(TypeRef | JsonPipeOptions)?, JsonPipeOptions?]) {
    this.#setUp = setUpPipe(this, 'JsonQueryPipe', ...args);
  }

  /** Called by Nest for each parameter. */
  async transform(value: unknown, { type: place, metatype, data }: ArgumentMetadata): Promise<unknown> {
    const { type: given, options, refusal } = this.#setUp;
    const fields = inputOf(value);
    const isNamed = typeof data === 'string';
    // One value may be meant for a pipe of the parameter's own, such as ParseDatePipe.
    const isModel =
      (place === 'query' || place === 'param') && !NO_MODELS.includes(metatype) && (!isNamed || isPlainObject(fields));
    const type = given ?? (isModel ? metatype : undefined);
    if (!type || (isNamed && value === undefined)) return value;

    await adoption;
    try {
      if (!isNamed) return readFrom(fields, fromForm(forPipe(type, this.#setUp), fields ?? {}, options));
      // An item of a list has no name for a naming policy to change.
      const [result] = fromForm([forPipe(type, this.#setUp)], { 0: fields }, options);
      return readFrom(fields, result);
    } catch (error) {
      throw await refusalFor(isNamed ? under(data, error, '$[0]') : error, refusal);
    }
  }
}
