import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import type { JsonInput } from '../serializer/run.js';
import { toBytes, utf8Length } from '../text/decode.js';
import { ChunkDecoder } from './chunk-decoder.js';
import type { DeserializeAsyncOptions } from './options.js';
import { Puller, canPull, hasMethod } from './puller.js';

/**
 * Where JSON text comes from: a body, a file, a web or Node stream, any iterable of chunks, or the text itself.
 *
 * @group Functions
 */
export type JsonSource =
  Response | Request | Blob | ReadableStream<JsonInput> | AsyncIterable<JsonInput> | Iterable<JsonInput> | JsonInput;

/** Larger chunks are taken a piece at a time, so that memory does not depend on how the source cuts them. */
const LONGEST_PIECE = 65536;

function chunksOf(where: string, source: unknown): object {
  if (typeof source === 'string' || toBytes(source)) return [source];
  if (canPull(source)) return source;
  const { body, bodyUsed } = Object(source) as Partial<Response>;
  if (bodyUsed) throw new JsonModelError(`${where}: the body has been read already.`);
  if (bodyUsed === false && (body === null || canPull(body))) return body ?? [];
  if (hasMethod(source, 'stream')) return (source as Blob).stream();
  const remedy = hasMethod(source, 'then') ? ' Await it first.' : '';
  throw new JsonModelError(
    `${where}: expected a Response, Request, Blob, stream or iterable of chunks, found ${describe(source)}.${remedy}`,
  );
}

/** A source as pieces of text. */
export class TextSource {
  readonly decoder: ChunkDecoder;
  /** How much the source has given. */
  bytes = 0;
  readonly #puller: Puller;
  #chunk: string | Uint8Array = '';
  #offset = 0;
  #hasEnded = false;
  readonly #onAbort = (): void => void this.close(this.options.signal!.reason);

  constructor(
    readonly where: string,
    source: unknown,
    readonly options: Pick<DeserializeAsyncOptions, 'signal' | 'onProgress' | 'encoding'>,
  ) {
    this.#puller = new Puller(where, chunksOf(where, source));
    this.decoder = new ChunkDecoder(options.encoding);
    if (options.signal?.aborted) this.#onAbort();
    else options.signal?.addEventListener('abort', this.#onAbort);
  }

  /** The next piece, which may be empty. `undefined` is the end of the input, or of what the decoder can read. */
  async read(): Promise<string | undefined> {
    const { decoder, options } = this;
    options.signal?.throwIfAborted();
    if (this.#hasEnded || decoder.fault) return undefined;
    if (this.#offset >= this.#chunk.length) {
      const { done, value } = await this.#puller.next();
      options.signal?.throwIfAborted();
      if (done) {
        this.#hasEnded = true;
        return decoder.end();
      }
      this.#accept(value);
    }
    const [chunk, start] = [this.#chunk, this.#offset];
    this.#offset += LONGEST_PIECE;
    const piece = typeof chunk === 'string' ? chunk.slice(start, this.#offset) : chunk.subarray(start, this.#offset);
    const text = decoder.decode(piece);
    this.bytes += typeof piece === 'string' ? this.#sizeOfString(piece) : piece.length;
    options.onProgress?.(this.bytes);
    return text;
  }

  close(reason?: unknown): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.#onAbort);
    this.#chunk = '';
    return this.#puller.close(reason);
  }

  #accept(value: unknown): void {
    const chunk = typeof value === 'string' ? value : toBytes(value);
    if (chunk === undefined) {
      throw new JsonModelError(
        `${this.where}: expected a chunk of bytes or a string, found ${describe(value)}. Use fromPlain for parsed data.`,
      );
    }
    [this.#chunk, this.#offset] = [chunk, 0];
  }

  /** The halves of a surrogate pair are three bytes each when apart, and four together. */
  #sizeOfString(piece: string): number {
    return utf8Length(piece) - ((piece.charCodeAt(0) & 0xfc00) === 0xdc00 ? 2 : 0);
  }
}
