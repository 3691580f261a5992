import { type JsonObject, setOwn } from '../common/objects.js';
import type { KeyOrder } from './tree.js';
import { type Open, stepIn, walkValues } from './walk.js';

/** The order of the objects whose integer-like keys JavaScript has moved to the front. Nothing here keeps one alive. */
export const keyOrder = new WeakMap<object, readonly string[]>() as KeyOrder;

const NUMERIC_KEY = /"(?:\d|\\u003\d){1,10}"\s*[:/]/;

const mayMove = (key: string): boolean => /^\d{1,10}$/.test(key);

export const keysOf = (object: object): readonly string[] => keyOrder.get(object) ?? Object.keys(object);

/** The keys of an object that may have been edited since: those that were noted and are still there, then the rest. */
export function currentKeysOf(object: object): readonly string[] {
  const noted = keyOrder.get(object)?.filter((key) => Object.hasOwn(object, key));
  return noted ? [...new Set([...noted, ...Object.keys(object)])] : Object.keys(object);
}

/** Sets a property. A new one goes last. */
export function putKey(object: Record<string, unknown>, key: string, value: unknown): void {
  if (!Object.hasOwn(object, key) && (mayMove(key) || keyOrder.has(object))) {
    if (!keyOrder.has(object)) keyOrder.set(object, Object.keys(object));
    (keyOrder.get(object) as string[]).push(key);
  }
  setOwn(object, key, value);
}

export function deleteKeys(object: Record<string, unknown>, keys: ReadonlySet<unknown>): void {
  for (const key of keys) delete object[key as string];
  const kept = keyOrder.get(object)?.filter((key) => !keys.has(key));
  if (kept) keyOrder.set(object, kept);
}

/** A value of the tree, and the keys that the text has shown of it so far. */
interface Visited {
  readonly node: unknown;
  keys?: Set<string>;
}

/** Notes the order of keys in valid `text`, which `root` was parsed from. */
export function recordKeyOrder(text: string, root: unknown): void {
  if (!NUMERIC_KEY.test(text)) return;
  const visit = (_: number, open: readonly Open<Visited>[]): Visited => {
    const parent = open.at(-1);
    if (!parent) return { node: root };
    const step = stepIn(text, parent);
    if (!parent.isArray) (parent.data.keys ??= new Set()).add(step as string);
    // Under the first use of a repeated key this is the wrong node, which the last use puts right.
    const holder = Object(parent.data.node) as JsonObject;
    return { node: Object.hasOwn(holder, step) ? holder[step] : undefined };
  };
  walkValues(text, visit, ({ node, keys = [] }) => {
    if (Object.getPrototypeOf(node ?? 0) !== Object.prototype) return;
    if ([...keys].some(mayMove)) keyOrder.set(node as object, [...keys]);
    else keyOrder.delete(node as object);
  });
}
