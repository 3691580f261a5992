import { TRANSFER_CHECKS } from '../common/check-options.js';
import { JsonModelError } from '../errors/model-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import { type EngineFor, precisionFor } from '../serializer/engine.js';
import { rootCodec, subjectOf } from '../serializer/run.js';
import type { Precision } from '../text/parse.js';
import { ArraySplitter } from './array-splitter.js';
import { Cursor } from './cursor.js';
import { ElementIterator } from './element-iterator.js';
import { ElementReader } from './element-reader.js';
import { A_FORMAT, A_PATH, type DeserializeStreamOptions, checkOptionsWith } from './options.js';
import { splitEvents } from './split-events.js';
import { splitLines } from './split-lines.js';
import { type JsonSource, TextSource } from './text-source.js';

const WHERE = 'deserializeStream';

export function deserializeStreamWith<const R extends TypeRef>(
  engineFor: EngineFor,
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
