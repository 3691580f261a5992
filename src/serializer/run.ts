import { type Codec, preservesReferences } from '../codecs/codec.js';
import type { Context } from '../codecs/context.js';
import type { IdReader } from '../codecs/features.js';
import { ReadContext } from '../codecs/read-context.js';
import { classOf, isClass } from '../common/classes.js';
import type { Problem } from '../errors/issue.js';
import { JsonError, errorOf } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { type TypeRef, checkType, isDescriptor, isTypeRef } from '../model/type-ref.js';
import { decodeInput } from '../text/decode.js';
import { locate } from '../text/locate.js';
import { parseJson } from '../text/parse.js';
import { type Engine, precisionFor } from './engine.js';

/**
 * JSON text, as a string or as bytes.
 *
 * @group Functions
 */
export type JsonInput = string | Uint8Array | ArrayBuffer;

/** The root's name, for the first line of an error. */
export function subjectOf(type: unknown): string {
  if (Array.isArray(type)) return `${subjectOf(type[0])}[]`;
  return isClass(type) ? nameOf(type) : isDescriptor(type) && /^[A-Z]/.test(type.kind) ? type.kind : 'JSON';
}

export const subjectOfValue = (value: unknown): string =>
  typeof value === 'object' && value !== null ? subjectOf(classOf(value)) : 'JSON';

/** What a call that writes is doing. The declared type names it better than the value does. */
export const writing = (value: unknown, type: TypeRef | undefined): string =>
  `writing ${type ? subjectOf(type) : subjectOfValue(value)}`;

export function rootCodec(where: string, { resolver }: Engine, type: TypeRef, second?: unknown): Codec {
  if (!isTypeRef(type)) {
    if (isTypeRef(second)) throw new JsonModelError(`${where}: the arguments are swapped. The type comes first.`);
    checkType(where, type);
  }
  return resolver.codecFor(type);
}

/** With `text`, each issue gets its line and column. */
export function errorFrom(problems: readonly Problem[], activity: string, text?: string): JsonError {
  return errorOf(text === undefined ? problems : locate(text, problems), activity);
}

const naming = (type: unknown, error: unknown): unknown =>
  error instanceof JsonError ? new JsonError(error.issues, `reading ${subjectOf(type)}`) : error;

/** A refusal names `type` as what was being read. */
export function decodeText(input: JsonInput, { settings }: Engine, type: unknown): string {
  try {
    return decodeInput(input, settings);
  } catch (error) {
    throw naming(type, error);
  }
}

/** Parses for `codec`. A refusal names `type` as what was being read. */
export function parseText(text: string, { settings }: Engine, codec: Codec, type: unknown): unknown {
  try {
    return parseJson(text, settings, precisionFor(codec));
  } catch (error) {
    throw naming(type, error);
  }
}

/** `references` carries ids over from earlier documents, as the elements of a stream need. */
export function startReading(
  { settings }: Engine,
  json: unknown,
  isFromText: boolean,
  references?: IdReader,
): ReadContext {
  const context = new ReadContext(settings, isFromText);
  if (preservesReferences(settings))
    context.references = (references ?? settings.features.references!.reader()).open(json, !isFromText);
  return context;
}

/** The same for a tree that was parsed from `text`. */
export function startReadingText(engine: Engine, json: unknown, text: string): ReadContext {
  const context = startReading(engine, json, true);
  context.reparse = () => [json, parseJson(text, engine.settings, 'order')];
  return context;
}

/** Reads a tree. Whatever goes wrong with the data ends up in the context's problems. */
export function readTree(codec: Codec, json: unknown, context: ReadContext): unknown {
  try {
    if (context.references) context.references.rootCodec = codec;
    context.roots ??= [[codec, json]];
    const value = codec.read(json, context);
    context.finish();
    return value;
  } catch (error) {
    return context.abandon(error);
  }
}

/** Runs `action`. Whatever goes wrong with the data ends up in the context's problems. */
export function guarded<T>(context: Context, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    context.abandon(error);
    return undefined;
  }
}
