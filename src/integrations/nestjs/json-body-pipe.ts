import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { JsonError, type JsonOptions, type TypeRef, Unknown, deserialize, fromPlain } from '../../index.js';
import { checkCall, formatPath, isTypeRef } from '../../seam/index.js';
import { adoption } from './adoption.js';
import { refusalFor } from './bad-request.js';

/** The body that each result was read from. A global pipe runs before a parameter's own, which must start from the body. */
const bodies = new WeakMap<object, unknown>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function under(key: string, error: unknown): unknown {
  if (!(error instanceof JsonError)) return error;
  const prefix = formatPath([key]);
  return new JsonError(error.issues.map((issue) => ({ ...issue, path: prefix + issue.path.slice(1) })));
}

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
  readonly #type: TypeRef | undefined;
  readonly #options: JsonOptions | undefined;

  /** Reads each `@Body()` as the class that the compiler emitted for it. Other parameters pass through. */
  constructor(options?: JsonOptions);
  /** Reads its parameter as `type`, which an array, a generic class or `@RawBody()` needs. */
  constructor(type: TypeRef, options?: JsonOptions);
  constructor(...[first, second]: [(TypeRef | JsonOptions)?, JsonOptions?]) {
    [this.#type, this.#options] = isTypeRef(first) ? [first, second] : [undefined, first as JsonOptions];
    // A wrong option is then an error at start-up, and not in each request.
    checkCall('JsonBodyPipe', this.#options);
  }

  /** Called by Nest for each parameter. */
  async transform(value: unknown, { type: place, metatype, data }: ArgumentMetadata): Promise<unknown> {
    const isBytes = metatype === Buffer || metatype === Uint8Array;
    if (!this.#type && (place !== 'body' || isBytes)) return value;
    if (data !== undefined && value === undefined) return value;
    const body = (isObject(value) && bodies.get(value)) || value;
    const type = this.#type ?? (metatype === Object || metatype === Array ? undefined : metatype);
    const isText = typeof body === 'string' && place === 'body' && data === undefined && type !== String;
    const isUnparsed = body instanceof Uint8Array || isText;
    if (!type && !isUnparsed) return value;

    await adoption;
    try {
      const result: unknown = (isUnparsed ? deserialize : fromPlain)(type ?? Unknown, body as never, this.#options);
      if (isObject(result)) bodies.set(result, body);
      return result;
    } catch (error) {
      throw refusalFor(typeof data === 'string' ? under(data, error) : error);
    }
  }
}
