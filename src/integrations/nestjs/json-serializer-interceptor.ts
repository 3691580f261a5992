import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from '@nestjs/common';
import { type Observable, map } from 'rxjs';
import { type SerializeOptions, serialize, toPlain } from '../../index.js';
import { builtInTag, checkCall } from '../../seam/index.js';
import { adoption } from './adoption.js';
import { mapStream } from './map-stream.js';

/** What Express's response and Fastify's reply have in common. */
interface Reply {
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

/** Whether Nest would turn the value into JSON, as opposed to sending it as it is. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint';
  return !(value instanceof StreamableFile || ArrayBuffer.isView(value) || builtInTag(value) === 'Response');
}

/** Nest does not export the keys under which `@Sse`, `@Render` and `@Redirect` mark a handler. */
const isMarked = (context: ExecutionContext, key: '__sse__' | '__renderTemplate__' | '__redirect__'): boolean =>
  Reflect.getMetadata(key, context.getHandler()) !== undefined;

/**
 * Writes what a handler returns with `serialize`, so that its class's rules apply and a 64-bit id keeps every digit.
 * Strings, bytes, files, views and redirects pass through. An interceptor that runs outside it sees text, so register it
 * first.
 *
 * @example
 * ```ts
 * import { JsonSerializerInterceptor } from 'classwire/nestjs';
 *
 * const global = new JsonSerializerInterceptor({ naming: 'snake_case' }); // for app.useGlobalInterceptors
 * const admin = new JsonSerializerInterceptor({ groups: ['admin'] }); // for one @UseInterceptors()
 * ```
 *
 * @group Nest
 */
export class JsonSerializerInterceptor implements NestInterceptor {
  readonly #options: SerializeOptions | undefined;

  /** @param options - Those of `serialize`. An interceptor on a route is used in place of a global one. */
  constructor(options: SerializeOptions | undefined = undefined) {
    checkCall('JsonSerializerInterceptor', options);
    this.#options = options;
  }

  /** Called by Nest for each request. */
  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    await adoption;
    return next.handle().pipe(map((value: unknown) => (isData(value) ? this.#write(value as object, context) : value)));
  }

  #write(value: object, context: ExecutionContext): unknown {
    const options = this.#options;
    const transport = context.getType<string>();
    // A resolver's result is the input of further resolvers, which need the instance.
    if (transport === 'graphql') return value;
    if (transport !== 'http') return toPlain(value, options);

    const reply = context.switchToHttp().getResponse<Reply>();
    if (value === reply || isMarked(context, '__renderTemplate__') || isMarked(context, '__redirect__')) return value;
    if (isMarked(context, '__sse__')) {
      const { data } = value as { data?: unknown };
      return isData(data) ? { ...value, data: serialize(data, options) } : value;
    }
    if (Symbol.asyncIterator in Object(value)) {
      if ((value as { readableObjectMode?: boolean }).readableObjectMode === false) return value;
      return mapStream(value as AsyncIterable<unknown>, (item) => (isData(item) ? toPlain(item, options) : item));
    }
    const text = serialize(value, options);
    if (!reply.getHeader('content-type')) reply.header('content-type', 'application/json; charset=utf-8');
    return text;
  }
}
