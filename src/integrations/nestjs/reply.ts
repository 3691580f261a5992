import { Readable, type Writable, pipeline } from 'node:stream';

/** Converts what a stream yields. Unlike a generator, it can stop the stream while a read is waiting. */
export function mapStream(stream: AsyncIterable<unknown>, convert: (item: unknown) => unknown): AsyncIterable<unknown> {
  return {
    [Symbol.asyncIterator]() {
      const reader = stream instanceof ReadableStream ? stream.getReader() : undefined;
      const iterator = reader ? undefined : stream[Symbol.asyncIterator]();
      const stop = async (): Promise<IteratorResult<unknown>> => {
        (stream as { destroy?(): void }).destroy?.();
        await (reader ? reader.cancel() : iterator!.return?.());
        return { done: true, value: undefined };
      };
      return {
        return: stop,
        async next() {
          const { done, value } = (await (reader ? reader.read() : iterator!.next())) as IteratorResult<unknown>;
          if (done) return { done, value: undefined };
          try {
            return { done: false, value: convert(value) };
          } catch (error) {
            await stop();
            throw error;
          }
        },
      };
    },
  };
}

/** Express's response or Fastify's reply. Nest ends a request that has an object for its result by `json` or by `send`. */
export interface Reply {
  readonly statusCode: number;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send(body: unknown): unknown;
  json?(body: unknown): unknown;
}

function offerType(reply: Reply, type: string): void {
  if (!reply.getHeader('content-type')) reply.header('content-type', type);
}

/** Lets `send` answer in the adapter's place, once every interceptor has had its turn. */
function takeOver(reply: Reply, takes: (body: unknown) => boolean, send: (body: never) => unknown): void {
  const name = reply.json ? 'json' : 'send';
  const original = reply[name]!;
  reply[name] = (body) => {
    reply[name] = original;
    return takes(body) ? send(body as never) : original.call(reply, body);
  };
}

/** `JSON.stringify` would quote or round a 64-bit id, so the text is made by `write`. */
export function sendAsJson(reply: Reply, takes: (body: unknown) => boolean, write: (body: unknown) => string): void {
  takeOver(reply, takes, (body) => {
    const text = write(body);
    offerType(reply, 'application/json; charset=utf-8');
    return reply.send(text);
  });
}

/** Text and bytes go as they are, and anything else as a line of JSON, as in Nest 12. */
function bytesOf(items: AsyncIterable<unknown>, write: (item: unknown) => string): Readable {
  const chunks = mapStream(items, (item) =>
    typeof item === 'string' || item instanceof Uint8Array ? item : `${write(item)}\n`,
  );
  const iterator = chunks[Symbol.asyncIterator]();
  return new Readable({
    read(size) {
      iterator.next().then(
        // Nothing more is asked for after an empty chunk.
        ({ done, value }) =>
          done ? this.push(null) : (value as string).length > 0 ? this.push(value) : this._read(size),
        (error: Error) => this.destroy(error),
      );
    },
    destroy: (error, done) => void iterator.return!().then(() => done(error), done),
  });
}

/** Nest 12 sends what a stream yields by itself, and never gets here. Nest 11 would send `{}`. */
export function sendAsStream(reply: Reply, items: AsyncIterable<unknown>, write: (item: unknown) => string): void {
  takeOver(
    reply,
    (body) => body === items,
    () => {
      const bytes = bytesOf(items, write);
      offerType(reply, 'application/octet-stream');
      // A failure closes the connection, which is all that is left to do once the status is sent.
      return reply.json ? pipeline(bytes, reply as unknown as Writable, () => undefined) : reply.send(bytes);
    },
  );
}
