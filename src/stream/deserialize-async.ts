import { TRANSFER_CHECKS } from '../common/check-options.js';
import { TOO_LARGE_FOR_A_STRING, tooLarge } from '../errors/explanations.js';
import type { Explanation, JsonIssue } from '../errors/issue.js';
import { errorOf } from '../errors/json-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import type { EngineFor } from '../serializer/engine.js';
import { deserializeWith } from '../serializer/read.js';
import { rootCodec, subjectOf } from '../serializer/run.js';
import { START, advance } from '../text/position.js';
import { TextBuilder, append } from '../text/text-builder.js';
import { type DeserializeAsyncOptions, checkOptionsWith } from './options.js';
import { type JsonSource, TextSource } from './text-source.js';

const WHERE = 'deserializeAsync';

async function wholeText(source: TextSource, maxBytes: number, activity: string): Promise<string> {
  const refuse = (code: JsonIssue['code'], explanation: Explanation, position = START): never => {
    throw errorOf([{ code, segments: [], ...explanation, ...position }], activity);
  };
  const whole = new TextBuilder();
  for (let piece; (piece = await source.read()) !== undefined;) {
    if (source.bytes > maxBytes) refuse('limit', tooLarge(maxBytes));
    if (append(whole.text, piece) === undefined) refuse('limit', TOO_LARGE_FOR_A_STRING);
    whole.add(piece);
  }
  const { fault } = source.decoder;
  return fault ? refuse('encoding', fault, advance(START, whole.text)) : whole.text;
}

export async function deserializeAsyncWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  source: JsonSource,
  options?: DeserializeAsyncOptions,
): Promise<Infer<R>> {
  const { signal, onProgress, ...rest } = checkOptionsWith(WHERE, options, TRANSFER_CHECKS);
  const engine = engineFor(WHERE, rest);
  rootCodec(WHERE, engine, type, source);
  const input = new TextSource(WHERE, source, { signal, onProgress, encoding: rest.encoding });
  let text: string;
  try {
    text = await wholeText(input, engine.settings.maxBytes, `reading ${subjectOf(type)}`);
  } finally {
    await input.close();
  }
  // The limit was applied to the bytes as they came, which may be fewer than in UTF-8.
  return deserializeWith(engineFor, type, text, { ...rest, maxBytes: Infinity });
}
