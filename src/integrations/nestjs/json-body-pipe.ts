import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { type TypeRef, Unknown, deserialize, fromPlain } from '../../index.js';
import { adoption } from './adoption.js';
import { refusalFor, under } from './bad-request.js';
import { type JsonPipeOptions, type PipeSetUp, inputOf, readFrom, setUpPipe } from './pipe-options.js';
import { forPipe } from './validated-members.js';

/**
 * Reads a request's body as the parameter's class, and answers bad data with a {@link JsonBadRequestException}. It takes
 * a parsed body, or the bytes or text of one, which keeps every digit of a 64-bit id.
 *
 * @example
 * ```ts
 * import { presets } from 'classwire';
 * import { JsonBodyPipe } from 'classwire/nestjs';
 *
 * const global = new JsonBodyPipe(presets.strict); // for app.useGlobalPipes
 * const ids = new JsonBodyPipe([BigInt]); // for one @Body()
 * await ids.transform(Buffer.from('[9007199254740993]'), { type: 'body' }); // [9007199254740993n]
 * ```
 *
 * @group Nest
 */
export class JsonBodyPipe implements PipeTransform {
  readonly #setUp: PipeSetUp;

  /** Reads each `@Body()` as the class that the compiler emitted for it. Other parameters pass through. */
  constructor(options?: JsonPipeOptions);
  /** Reads its parameter as `type`, which an array, a generic class or `@RawBody()` needs. */
  constructor(type: TypeRef, options?: JsonPipeOptions);
  constructor(...args: [(TypeRef | JsonPipeOptions)?, JsonPipeOptions?]) {
    this.#setUp = setUpPipe(this, 'JsonBodyPipe', ...args);
  }

  /** Called by Nest for each parameter. */
  async transform(value: unknown, { type: place, metatype, data }: ArgumentMetadata): Promise<unknown> {
    const { type: given, options, refusal } = this.#setUp;
    const isBytes = metatype === Buffer || metatype === Uint8Array;
    if (!given && (place !== 'body' || isBytes)) return value;
    if (data !== undefined && value === undefined) return value;
    const body = inputOf(value);
    const type = given ?? (metatype === Object || metatype === Array ? undefined : metatype);
    const isText = typeof body === 'string' && place === 'body' && data === undefined && type !== String;
    const isUnparsed = body instanceof Uint8Array || isText;
    if (!type && !isUnparsed) return value;

    await adoption;
    try {
      const read = isUnparsed ? deserialize : fromPlain;
      return readFrom(body, read(forPipe(type ?? Unknown, this.#setUp), body as never, options));
    } catch (error) {
      throw await refusalFor(typeof data === 'string' ? under(data, error) : error, refusal);
    }
  }
}
