import { Stream } from 'node:stream';
import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from '@nestjs/common';
import { type Observable, map } from 'rxjs';
import { builtInTag } from '../../common/classes.js';
import type { SerializeOptions } from '../../index.js';
import { Runner, TwoStepWriter } from '../../seam/index.js';
import { adoption } from './adoption.js';
import { hideFieldsBelow } from './graphql.js';
import { type Reply, mapStream, sendAsJson, sendAsStream } from './reply.js';
import { ResponseWriter, type RouteOptions } from './response-writer.js';
import { dropIn } from './transformer-package.js';
import { shared } from './wrapped-methods.js';

/** Whether Nest would turn the value into JSON, as opposed to sending it as it is. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint';
  return !(value instanceof StreamableFile || ArrayBuffer.isView(value) || builtInTag(value) === 'Response');
}

/** Nest does not export the keys under which `@Sse`, `@Render` and `@Redirect` mark a handler. */
const isMarked = (context: ExecutionContext, key: '__sse__' | '__renderTemplate__' | '__redirect__'): boolean =>
  Reflect.getMetadata(key, context.getHandler()) !== undefined;

/** What a decorator says on the handler, or else on its class. */
function metadataOf(context: ExecutionContext, key: 'class_serializer:options' | '__interceptors__'): unknown {
  const targets = [context.getHandler(), context.getClass()].filter(Boolean);
  return targets.map((target) => Reflect.getMetadata(key, target) as unknown).find(Boolean);
}

/** The result of an interceptor on a route, which a global one leaves alone. */
const written = new WeakMap<ExecutionContext, unknown>();

/**
 * Writes what a handler returns with `serialize`, so that its class's rules apply and a 64-bit id keeps every digit.
 * Strings, bytes, files, views and redirects pass through. It obeys `@SerializeOptions`, and an interceptor that runs
 * outside it sees plain data.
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
  readonly #writer: ResponseWriter;

  /** @param options - Those of `serialize`. An interceptor on a route is used in place of a global one. */
  constructor(options: SerializeOptions | undefined = undefined) {
    new Runner('JsonSerializerInterceptor', options);
    this.#writer = new ResponseWriter(options);
  }

  /** Called by Nest for each request. */
  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    await adoption;
    if (!shared.packageOfRequest.has(context)) shared.packageOfRequest.set(context, dropIn);
    return next
      .handle()
      .pipe(
        map((value: unknown) =>
          isData(value) && written.get(context) !== value ? this.#write(value as object, context) : value,
        ),
      );
  }

  #write(value: object, context: ExecutionContext): unknown {
    const transport = context.getType<string>();
    const route = metadataOf(context, 'class_serializer:options') as RouteOptions | undefined;
    if (transport === 'graphql') {
      const areOwn = !!(route ?? metadataOf(context, '__interceptors__'));
      hideFieldsBelow(context.getArgs(), this.#writer.fieldRules(route), areOwn);
      return value;
    }
    const steps = new TwoStepWriter();
    const textOf = (plain: unknown): string => this.#writer.textOf(plain, steps);
    const plainOf = (data: unknown, by = steps): unknown =>
      isData(data) ? this.#writer.plainOf(data, route, by) : data;
    if (transport !== 'http') return plainOf(value);

    const reply = context.switchToHttp().getResponse<Reply>();
    if (value === reply || isMarked(context, '__renderTemplate__') || isMarked(context, '__redirect__')) return value;
    if (isMarked(context, '__sse__')) {
      const { data } = value as { data?: unknown };
      return isData(data) ? { ...value, data: textOf(plainOf(data)) } : value;
    }
    if (Symbol.asyncIterator in Object(value)) {
      if ((value as { readableObjectMode?: boolean }).readableObjectMode === false) return value;
      const items = mapStream(value as AsyncIterable<unknown>, (item) => plainOf(item, new TwoStepWriter()));
      sendAsStream(reply, items, textOf);
      written.set(context, items);
      return items;
    }
    const plain = plainOf(value);
    // Nest would send a string, such as that of a date, with no quotes.
    const result = typeof plain === 'object' && plain !== null ? plain : { toJSON: () => plain };
    const isOurs = (body: unknown): boolean =>
      body === result || (reply.statusCode < 400 && isData(body) && !(body instanceof Stream));
    sendAsJson(reply, isOurs, textOf);
    written.set(context, result);
    shared.responses.add(result);
    return result;
  }
}
