import { JsonModelError } from '../errors/model-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import { engineFor, precisionFor } from '../serializer/engine.js';
import { rootCodec, subjectOf } from '../serializer/run.js';
import type { Precision } from '../text/parse.js';
import { ArraySplitter } from './array-splitter.js';
import { Cursor } from './cursor.js';
import { ElementIterator } from './element-iterator.js';
import { ElementReader } from './element-reader.js';
import { A_FORMAT, A_PATH, type DeserializeStreamOptions, TRANSFER_CHECKS, checkOptionsWith } from './options.js';
import { splitEvents } from './split-events.js';
import { splitLines } from './split-lines.js';
import { type JsonSource, TextSource } from './text-source.js';

const WHERE = 'deserializeStream';

/**
 * Reads the elements of an array, the lines of NDJSON or Server-Sent Events, as they arrive. The source is read only as fast as the loop
 * runs, and leaving the loop cancels it.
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
  const checks = { ...TRANSFER_CHECKS, format: A_FORMAT, at: A_PATH };
  const { signal, onProgress, format, at = [], ...rest } = checkOptionsWith(WHERE, options, checks);
  const isLines = format === 'ndjson' || format === 'sse';
  if (isLines && at.length > 0) {
    throw new JsonModelError(`${WHERE}: at leads to an array in one document, so it cannot go with '${format}'.`);
  }
  const engine = engineFor(WHERE, rest);
  const { settings } = engine;
  const codec = rootCodec(WHERE, engine, type, source);
  const precision = (): Precision => precisionFor(codec);
  const input = new TextSource(WHERE, source, { signal, onProgress, encoding: settings.encoding });
  const cursor = new Cursor(input.decoder, settings, {
    one: (text) => engine.direct?.scan(text, codec),
    many: (text, depth) => engine.direct?.scan(text, engine.resolver.codecFor([type]), depth),
  });
  const task = isLines
    ? (format === 'sse' ? splitEvents : splitLines)(cursor, settings, precision)
    : new ArraySplitter(cursor, settings, precision).split(at);
  const reader = new ElementReader(engine, codec, isLines);
  return new ElementIterator(input, cursor, task, reader, `reading ${subjectOf([type])}`);
}
