import type { WriteContext } from '../codecs/write-context.js';
import { isJsonNumber } from '../values/json-number.js';
import { putCloser, putMark, putOpener, reserve, putNumber, putRaw, putString } from './output.js';

/** Writes a value as text, at a position no later than the buffer's limit plus a key, and returns the next position. */
export type Emit = (value: unknown, context: WriteContext, at: number) => number;

export function putKey(at: number, key: string): number {
  return putMark(putString(at, key), 58);
}

/** Writes what a codec made. Where the codec failed, the text is never used. */
export function putTree(json: unknown, context: WriteContext, at: number): number {
  at = reserve(at);
  if (typeof json === 'string') return putString(at, json);
  if (typeof json === 'number') return putNumber(at, json);
  if (typeof json !== 'object' || json === null || isJsonNumber(json)) return putRaw(at, String(json));
  if (Array.isArray(json)) {
    at = putOpener(at, 91);
    for (const item of json) {
      at = putMark(putTree(item, context, at), 44);
    }
    return putCloser(at, 93);
  }
  at = putOpener(at, 123);
  for (const key of context.keysOf(json)) {
    at = putMark(putTree((json as Record<string, unknown>)[key], context, putKey(at, key)), 44);
  }
  return putCloser(at, 125);
}
