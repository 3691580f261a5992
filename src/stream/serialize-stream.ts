import { TRANSFER_CHECKS } from '../common/check-options.js';
import { isClass } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import type { EngineFor } from '../serializer/engine.js';
import { subjectOf } from '../serializer/run.js';
import { writingCodec } from '../serializer/write.js';
import { ChunkMaker } from './chunk-maker.js';
import { arrayWriter, lineWriter } from './element-writer.js';
import { A_FORMAT, type SerializeStreamOptions, checkOptionsWith } from './options.js';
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

export function serializeStreamWith(
  engineFor: EngineFor,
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
