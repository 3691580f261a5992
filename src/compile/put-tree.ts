import type { WriteContext } from '../codecs/write-context.js';
import { isJsonNumber } from '../values/json-number.js';
import { LIMIT, bytes, flush, putCloser, putNumber, putRaw, putString } from './output.js';

/** Writes a value as text, at a position no later than `LIMIT` plus a key, and returns the next position. */
export type Emit = (value: unknown, context: WriteContext, at: number) => number;

export function putKey(at: number, key: string): number {
  at = putString(at, key);
  bytes[at] = 58;
  return at + 1;
}

/** Writes what a codec made. Where the codec failed, the text is never used. */
export function putTree(json: unknown, context: WriteContext, at: number): number {
  if (at > LIMIT) at = flush(at);
  if (typeof json === 'string') return putString(at, json);
  if (typeof json === 'number') return putNumber(at, json);
  if (typeof json !== 'object' || json === null || isJsonNumber(json)) return putRaw(at, String(json));
  if (Array.isArray(json)) {
    bytes[at++] = 91;
    for (const item of json) {
      at = putTree(item, context, at);
      bytes[at++] = 44;
    }
    return putCloser(at, 93);
  }
  bytes[at++] = 123;
  for (const key of context.keysOf(json)) {
    at = putTree((json as Record<string, unknown>)[key], context, putKey(at, key));
    bytes[at++] = 44;
  }
  return putCloser(at, 125);
}
