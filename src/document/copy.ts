import { isPlainObject } from '../codecs/json-kinds.js';
import type { JsonValue, KeyOrder } from '../text/tree.js';
import { JsonNumber, isJsonNumber } from '../values/json-number.js';
import { putKey } from '../text/key-order.js';

/** A double where it prints as the same value, as `19.90` does. */
export function simplest(number: JsonNumber): number | JsonNumber {
  const value = number.toNumber();
  return Number.isFinite(value) && number.equals(JsonNumber.trusted(String(value))) ? value : number;
}

/** A deep copy, so that a document shares nothing with its user, nor one place in it with another. */
export function copy(json: unknown, convert?: (number: JsonNumber) => JsonValue, order?: KeyOrder): JsonValue {
  if (Array.isArray(json)) return json.map((item) => copy(item, convert, order));
  if (!isPlainObject(json)) return convert && isJsonNumber(json) ? convert(json) : (json as JsonValue);
  const result: Record<string, JsonValue> = {};
  for (const key of order?.get(json) ?? Object.keys(json)) putKey(result, key, copy(json[key], convert, order));
  return result;
}
