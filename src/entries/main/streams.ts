import { engineFor } from '../../features/all.js';
import type { Infer, TypeRef } from '../../model/type-ref.js';
import { deserializeAsyncWith } from '../../stream/deserialize-async.js';
import { type InferEvent, deserializeEventsWith } from '../../stream/deserialize-events.js';
import { deserializeStreamWith } from '../../stream/deserialize-stream.js';
import type {
  DeserializeAsyncOptions,
  DeserializeStreamOptions,
  SerializeStreamOptions,
} from '../../stream/options.js';
import { serializeStreamWith } from '../../stream/serialize-stream.js';
import type { JsonSource } from '../../stream/text-source.js';

/**
 * Reads one value from a response, a file or a stream. The whole text is held in memory, up to `maxBytes`; past that the
 * source is cancelled.
 *
 * The source may also be any iterable of bytes or strings, and a chunk may end anywhere. A response's status and
 * `Content-Type` are not looked at.
 *
 * Stopping early destroys a Node stream, except a server's request: the rest of its body is dropped, so that you can
 * still answer. A stream that was read before is a `JsonModelError`. A finished generator, or a finished web stream
 * outside Node, looks empty.
 *
 * @throws {@link JsonError} for bad data. An error of the source itself is passed on as it is.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 * }
 * const user = await deserializeAsync(User, new Response('{"name":"Ada"}'));
 * ```
 *
 * @group Functions
 */
export function deserializeAsync<const R extends TypeRef>(
  type: R,
  source: JsonSource,
  options?: DeserializeAsyncOptions,
): Promise<Infer<R>> {
  return deserializeAsyncWith(engineFor, type, source, options);
}

/**
 * Reads the elements of an array, the lines of NDJSON or Server-Sent Events, as they arrive. The source is read only as fast as the loop
 * runs, and leaving the loop cancels it.
 *
 * Paths, lines and columns are those of the whole input, and `maxBytes` limits each element. The input is checked to
 * its end, so a fault after the array is thrown after the last element.
 *
 * - In NDJSON, blank lines are skipped, and so are lines of only comments under `allowComments`. `maxDepth` counts from
 *   each line. Input that is cut between lines, or in a last line that is a bare number, cannot be noticed.
 * - `format: 'sse'` gives the data of every event up to `[DONE]`, whatever its name, and skips empty ones. {@link
 *   deserializeEvents} goes by the names.
 * - Where references are preserved, the array may be wrapped in `$values`, after its `$id`. A `$ref` to the array gives
 *   one that grows as the elements arrive. A `$ref` to a later element, or to anything outside the array, is an issue.
 *
 * A line of NDJSON ends in LF or CRLF, and a comment cannot span lines.
 *
 * @param type - The type of each element.
 * @throws {@link JsonError} from the loop, after the elements before the fault. Input that ends early is one. An error of
 * the source itself is passed on as it is.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 * }
 * const response = new Response('{"users":[{"name":"Ada"},{"name":"Grace"}]}');
 * for await (const user of deserializeStream(User, response, { at: ['users'] })) console.log(user.name);
 * ```
 *
 * @group Functions
 */
export function deserializeStream<const R extends TypeRef>(
  type: R,
  source: JsonSource,
  options?: DeserializeStreamOptions,
): AsyncIterableIterator<Infer<R>> {
  return deserializeStreamWith(engineFor, type, source, options);
}

/**
 * Reads Server-Sent Events as they arrive, each as the type of its name. An event with no name is a `message`. `String`
 * takes the data as it is, and any other type reads it as JSON. Names that are not listed are skipped.
 *
 * - Empty data is `null`, as ASP.NET Core sends it. For a `String` that is not nullable, it is `''`.
 * - `id` is the last one that the stream has set, as in `EventSource`.
 * - The data `[DONE]` ends the stream, unless it is read as `String` or its name is not listed.
 *
 * @param types - The type of the data, by event name.
 * @throws {@link JsonError} from the loop, after the events before the fault. An `error` event that is not listed is one,
 * and so is input that ends inside an event. An error of the source itself is passed on as it is.
 *
 * @example
 * ```ts
 * const response = new Response('event: price\ndata: 19.5\n\ndata: closing soon\n\n');
 * for await (const { event, data } of deserializeEvents({ price: Number, message: String }, response)) {
 *   console.log(event === 'price' ? data.toFixed(2) : data.toUpperCase());
 * }
 * ```
 *
 * @group Functions
 */
export function deserializeEvents<const Types extends Readonly<Record<string, TypeRef>>>(
  types: Types,
  source: JsonSource,
  options?: DeserializeAsyncOptions,
): AsyncIterableIterator<InferEvent<Types>> {
  return deserializeEventsWith(engineFor, types, source, options);
}

/**
 * Writes elements as a JSON array, NDJSON or Server-Sent Events, in UTF-8. They are taken only as fast as the stream is read, and
 * cancelling it closes the iterable. The bytes of an array are those that `serialize` gives for the whole of it.
 *
 * Elements are joined into chunks of about 32 KB, and a shorter chunk leaves when the iterable pauses. Where references
 * are preserved in an array, every object stays in memory until the stream is dropped.
 *
 * As the body of a `fetch`, it needs `duplex: 'half'`.
 *
 * @returns A stream that fails with a {@link JsonError} at the first element that cannot be written.
 *
 * @example
 * ```ts
 * function* squares() {
 *   for (let n = 1; n <= 3; n++) yield { n, square: n * n };
 * }
 * const response = new Response(serializeStream(squares(), { format: 'ndjson' }));
 * ```
 *
 * @group Functions
 */
export function serializeStream(
  elements: Iterable<unknown> | AsyncIterable<unknown> | ReadableStream<unknown>,
  options?: SerializeStreamOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return serializeStreamWith(engineFor, elements, options);
}
