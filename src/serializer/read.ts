import { type Codec, preservesReferences } from '../codecs/codec.js';
import { INSTANCES } from '../codecs/objects/given-instances.js';
import { JsonError } from '../errors/json-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import type { Engine, EngineFor } from './engine.js';
import type { JsonOptions } from './options.js';
import {
  type JsonInput,
  decodeText,
  errorFrom,
  guarded,
  parseText,
  readTree,
  rootCodec,
  startReading,
  startReadingText,
  subjectOf,
} from './run.js';

/**
 * What the `try` functions return: the value, or the error that would have been thrown.
 *
 * @group Functions
 */
export type JsonResult<T> =
  | {
      /** The input was valid. */
      readonly ok: true;
      /** What was read. */
      readonly value: T;
    }
  | {
      /** The input was refused. */
      readonly ok: false;
      /** Why. */
      readonly error: JsonError;
    };

export function deserializeWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  input: JsonInput,
  options?: JsonOptions,
): Infer<R> {
  const engine = engineFor('deserialize', options);
  const codec = rootCodec('deserialize', engine, type, input);
  const text = decodeText(input, engine, type);
  const items = readLongArray(text, engine, codec, type);
  if (items) return items as Infer<R>;
  const scanned = engine.direct?.scan(text, codec);
  const json = scanned ?? parseText(text, engine, codec, type);
  const context = json === scanned ? startReading(engine, json, true) : startReadingText(engine, json, text);
  const value = readTree(codec, json, context);
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`, text);
  return value as Infer<R>;
}

export function fromPlainWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  plain: unknown,
  options?: JsonOptions,
): Infer<R> {
  const engine = engineFor('fromPlain', options);
  const codec = rootCodec('fromPlain', engine, type, plain);
  const context = startReading(engine, plain, false);
  context.instances = INSTANCES;
  const value = readTree(codec, plain, context);
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`);
  return value as Infer<R>;
}

export function attempt<T>(read: () => T): JsonResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof JsonError) return { ok: false, error };
    throw error;
  }
}

/** Undefined, with nothing done, unless the optimizer can read the text a part at a time. */
function readLongArray(text: string, engine: Engine, codec: Codec, type: unknown): unknown[] | undefined {
  const { settings, direct } = engine;
  const read = settings.features.optimizer?.batchReader(text, codec);
  if (!read || preservesReferences(settings)) return undefined;
  const context = startReading(engine, undefined, true);
  const items = guarded(context, () => read(context, settings, direct));
  if (context.problems.length === 0) return items;
  // A fault in the text comes before any in the data, as it does for a short document.
  parseText(text, engine, codec, type);
  throw errorFrom(context.problems, `reading ${subjectOf(type)}`, text);
}
