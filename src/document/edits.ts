import { type JsonObject, isContainer, isPlainObject, setOwn } from '../common/objects.js';
import { deleteKeys, putKey } from '../text/key-order.js';
import type { JsonValue, KeyOrder } from '../text/tree.js';
import { JsonNumber, isJsonNumber } from '../values/json-number.js';
import { type Node, childNode } from './path/node.js';
import { select } from './path/select.js';
import { type Segment, isSingular, stepOf } from './path/syntax.js';

/** What a path matches. If it ends in a name or an index, also where that could be added. */
export function targetsOf(segments: readonly Segment[], root: JsonValue): Node[] {
  const step = segments.length > 0 ? stepOf(segments.at(-1)!) : undefined;
  if (step === undefined) return select(segments, root);
  const before = segments.slice(0, -1);
  const parents = select(before, root);
  if (parents.length === 0 && typeof step === 'string' && isSingular(before)) {
    return targetsOf(before, root).map((parent) => childNode(parent, step, undefined));
  }
  return parents.flatMap((parent) => {
    const { value } = parent;
    if (typeof step === 'string') return isPlainObject(value) ? childNode(parent, step, undefined) : [];
    if (!Array.isArray(value) || step > value.length || step < -value.length) return [];
    return childNode(parent, step < 0 ? value.length + step : step, undefined);
  });
}

/** Puts a value at a target, with the objects that are missing on the way to it, and returns the root. */
export function put(root: JsonValue, { parent, key }: Node, value: JsonValue): JsonValue {
  if (!parent) return value;
  const holder = parent.value ?? {};
  if (Array.isArray(holder)) holder[key as number] = value;
  else putKey(holder as Record<string, unknown>, key as string, value);
  return parent.value === undefined ? put(root, parent, holder as JsonValue) : root;
}

export function removeAll(nodes: readonly Node[]): void {
  // Grouped before any change, since a removal moves the elements after it.
  const doomed = new Map<unknown, Set<unknown>>();
  for (const { parent, key } of nodes) doomed.set(parent!.value, (doomed.get(parent!.value) ?? new Set()).add(key));
  for (const [parent, steps] of doomed) {
    if (Array.isArray(parent)) {
      let kept = 0;
      for (const [index, item] of parent.entries()) if (!steps.has(index)) parent[kept++] = item;
      parent.length = kept;
    } else {
      deleteKeys(parent as Record<string, unknown>, steps);
    }
  }
}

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

/** Turns each bare `NaN` and infinity into the string that `namedFloats` writes, so that the document is JSON. */
export function withFloatsNamed(json: JsonValue): JsonValue {
  if (typeof json === 'number') return Number.isFinite(json) ? json : String(json);
  if (isContainer(json))
    for (const [key, child] of Object.entries(json))
      setOwn(json as JsonObject, key, withFloatsNamed(child as JsonValue));
  return json;
}
