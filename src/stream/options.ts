import { type Check, among, checkOptions, either, listWith } from '../common/check-options.js';
import type { TypeRef } from '../model/type-ref.js';
import type { JsonOptions } from '../serializer/options.js';
import { OPTION_CHECKS } from '../serializer/settings.js';

/**
 * How a stream holds its elements: as one JSON array, one on each line, or one in the `data` of each Server-Sent Event.
 *
 * @group Options
 */
export type StreamFormat = 'array' | 'ndjson' | 'sse';

/**
 * The options of `deserializeAsync`.
 *
 * @group Options
 */
export interface DeserializeAsyncOptions extends JsonOptions {
  /** Stops the reading and cancels the source. What is thrown is the signal's `reason`. */
  readonly signal?: AbortSignal;
  /** Called after each chunk with the bytes read so far. Strings count as UTF-8. */
  readonly onProgress?: (bytes: number) => void;
}

/**
 * The options of `deserializeStream`.
 *
 * @group Options
 */
export interface DeserializeStreamOptions extends DeserializeAsyncOptions {
  /** The default is `'array'`. */
  readonly format?: StreamFormat;
  /**
   * The exact wire names and indexes that lead to the array, such as `['data', 'items']`. By default it is the root.
   *
   * A name or index that is missing is a `required` issue, and a value of another kind is a `type` issue. A name on the
   * path that repeats is a `duplicate-property` issue. Values beside the path are checked for syntax and dropped. Only
   * a string among them, or a value that is nested over eight levels deep, must fit `maxBytes`.
   */
  readonly at?: readonly (string | number)[];
}

/**
 * The options of `serializeStream`.
 *
 * @group Options
 */
export interface SerializeStreamOptions extends JsonOptions {
  /** The declared type of each element. Without it each one's own class is used, with its tag if it has one. */
  readonly type?: TypeRef;
  /** The default is `'array'`. The others are never indented. */
  readonly format?: StreamFormat;
  /** Fails the stream with the signal's `reason`, and closes the iterable. */
  readonly signal?: AbortSignal;
  /** Called for each chunk with the bytes written so far. */
  readonly onProgress?: (bytes: number) => void;
}
export const A_FORMAT = either(among('array', 'ndjson'), among('sse'));
export const A_PATH = listWith(
  'property names and indexes',
  (step) => typeof step === 'string' || (Number.isInteger(step) && (step as number) >= 0),
);

/** Checks the options that every function has together with a function's `own`, so that a slip suggests from both. */
export function checkOptionsWith<T extends JsonOptions>(
  where: string,
  options: T | undefined,
  own: Readonly<Record<string, Check>>,
): Partial<T> {
  return checkOptions(where, options, { ...OPTION_CHECKS, ...own });
}
