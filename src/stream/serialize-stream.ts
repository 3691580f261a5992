import { isClass } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import { engineFor } from '../serializer/engine.js';
import { subjectOf } from '../serializer/run.js';
import { writingCodec } from '../serializer/write.js';
import { ChunkMaker } from './chunk-maker.js';
import { arrayWriter, lineWriter } from './element-writer.js';
import { A_FORMAT, type SerializeStreamOptions, TRANSFER_CHECKS, checkOptionsWith } from './options.js';
import { Puller, canPull, hasMethod } from './puller.js';

const WHERE = 'serializeStream';

function checkElements(elements: unknown): void {
  if (typeof elements === 'object' && canPull(elements)) return;
  const remedy = isClass(elements)
    ? ' The elements come first, and their type is the option type. Call a generator function to get its elements.'
    : hasMethod(elements, 'then')
      ? ' Await it first.'
      : '';
  throw new JsonModelError(`${WHERE}: expected an iterable of elements, found ${describe(elements)}.${remedy}`);
}

/**
 * Writes elements as a JSON array, NDJSON or Server-Sent Events, in UTF-8. They are taken only as fast as the stream is read, and
 * cancelling it closes the iterable. The bytes of an array are those that `serialize` gives for the whole of it.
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
  checkElements(elements);
  const checks = { ...TRANSFER_CHECKS, format: A_FORMAT };
  const { signal, onProgress, format, ...rest } = checkOptionsWith(WHERE, options, checks);
  const isLines = format === 'ndjson' || format === 'sse';
  const engine = engineFor(WHERE, isLines ? { ...rest, indent: undefined } : rest);
  const codec = writingCodec(WHERE, engine, rest);
  const activity = `writing ${subjectOf([rest.type])}`;
  const writer = isLines
    ? lineWriter(engine, codec, activity, format === 'sse')
    : arrayWriter(engine, codec, activity, Array.isArray(elements) ? elements : []);
  const maker = new ChunkMaker(new Puller(WHERE, elements), writer, { signal, onProgress });
  return new ReadableStream(maker, { highWaterMark: 0 });
}
