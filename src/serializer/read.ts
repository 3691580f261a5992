import { type Codec, preservesReferences } from '../codecs/codec.js';
import { matchInstance } from '../codecs/objects/instance-matcher.js';
import { JsonError } from '../errors/json-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import { batchesOf, elementBoundary } from '../features/optimizer/batches.js';
import { parseJson, restoreExactNumbers } from '../text/parse.js';
import { type Engine, engineFor, precisionFor } from './engine.js';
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
 * Reads a long array without holding all of its JSON tree, which at that size costs more in garbage collection than the
 * reading does. Returns undefined, having done nothing, for any other document.
 */
function readInBatches(text: string, engine: Engine, codec: Codec, type: unknown): unknown[] | undefined {
  const boundary = elementBoundary(text);
  if (!boundary) return undefined;
  if (codec.kind !== 'list' || codec.list.name !== 'array' || codec.skipInvalid || preservesReferences(engine.settings))
    return undefined;
  const context = startReading(engine, undefined, true);
  const items: unknown[] = [];
  let exact: unknown[] | undefined;
  guarded(context, () => {
    const level = context.enter(items);
    let scanned: unknown;
    const scan = (elements: string, isCut: boolean): unknown =>
      (scanned = engine.direct?.scan(elements, codec, 0, isCut));
    for (const batch of batchesOf(text, boundary, engine.settings, precisionFor(codec), scan)) {
      for (const json of batch) {
        context.path[level] = items.length;
        context.restoreExactNumbers =
          batch === scanned
            ? undefined
            : () =>
                restoreExactNumbers(
                  json,
                  (exact ??= parseJson(text, engine.settings, 'order') as unknown[])[items.length],
                );
        items.push(codec.element.read(json, context));
      }
    }
  });
  if (context.problems.length === 0) return items;
  // A fault in the text comes before any in the data, as it does for a short document.
  parseText(text, engine, codec, type);
  throw errorFrom(context.problems, `reading ${subjectOf(type)}`, text);
}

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

/**
 * Reads JSON text as a type. The result is checked against the type, and made of real instances.
 *
 * @throws {@link JsonError} for bad data, with every issue's path, line and column.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 *   joined = new Date(0);
 * }
 * const users = deserialize([User], '[{"name":"Ada","joined":"2024-03-10T08:00:00Z"}]');
 * users[0].joined.getUTCFullYear(); // 2024
 * ```
 *
 * @group Functions
 */
export function deserialize<const R extends TypeRef>(type: R, input: JsonInput, options?: JsonOptions): Infer<R> {
  const engine = engineFor('deserialize', options);
  const codec = rootCodec('deserialize', engine, type, input);
  const text = decodeText(input, engine, type);
  const items = readInBatches(text, engine, codec, type);
  if (items) return items as Infer<R>;
  const scanned = engine.direct?.scan(text, codec);
  const json = scanned ?? parseText(text, engine, codec, type);
  const context = json === scanned ? startReading(engine, json, true) : startReadingText(engine, json, text);
  const value = readTree(codec, json, context);
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`, text);
  return value as Infer<R>;
}

/**
 * Reads data that is parsed already, which it never changes. It also takes values that are of the declared type, such as
 * a `Date` or a `bigint` from a database driver.
 *
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 * }
 * fromPlain(User, { name: 'Ada' }) instanceof User; // true
 * ```
 *
 * @group Functions
 */
export function fromPlain<const R extends TypeRef>(type: R, plain: unknown, options?: JsonOptions): Infer<R> {
  const engine = engineFor('fromPlain', options);
  const codec = rootCodec('fromPlain', engine, type, plain);
  const context = startReading(engine, plain, false);
  context.matchInstance = matchInstance;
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

/**
 * {@link deserialize}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * const result = tryDeserialize([Number], '[1,"2"]');
 * if (!result.ok) console.log(result.error.path); // $[1]
 * ```
 *
 * @group Functions
 */
export function tryDeserialize<const R extends TypeRef>(
  type: R,
  input: JsonInput,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => deserialize(type, input, options));
}

/**
 * {@link fromPlain}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * tryFromPlain(Date, 'soon').ok; // false
 * ```
 *
 * @group Functions
 */
export function tryFromPlain<const R extends TypeRef>(
  type: R,
  plain: unknown,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => fromPlain(type, plain, options));
}
