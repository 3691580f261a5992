import { setOwn } from '../common/objects.js';
import { commentEnd } from './characters.js';
import type { KeyOrder } from './tree.js';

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

interface Open {
  readonly node: unknown;
  /** Undefined in an array. */
  readonly keys: Set<string> | undefined;
  step: string | number | undefined;
}

/** Notes the order of keys in valid `text`, which `root` was parsed from. */
export function recordKeyOrder(text: string, root: unknown): void {
  if (!NUMERIC_KEY.test(text)) return;
  const open: Open[] = [{ node: [root], keys: undefined, step: 0 }];
  for (let at = 0; at < text.length;) {
    const start = at;
    const char = text[at++];
    const top = open[open.length - 1];
    if (char === '"') {
      while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      at++;
      if (top.step === undefined) top.keys!.add((top.step = JSON.parse(text.slice(start, at)) as string));
    } else if (char === '/') {
      at = commentEnd(text, start);
    } else if (char === ',') {
      top.step = top.keys ? undefined : (top.step as number) + 1;
    } else if (char === '[' || char === '{') {
      // Under the first use of a repeated key this is the wrong node, which the last use puts right.
      const parent = Object(top.node) as Record<string, unknown>;
      const node = Object.hasOwn(parent, top.step!) ? parent[top.step!] : undefined;
      open.push(char === '[' ? { node, keys: undefined, step: 0 } : { node, keys: new Set(), step: undefined });
    } else if (char === ']' || char === '}') {
      open.pop();
      if (!top.keys || Object.getPrototypeOf(top.node ?? 0) !== Object.prototype) continue;
      const keys = [...top.keys];
      if (keys.some(mayMove)) keyOrder.set(top.node as object, keys);
      else keyOrder.delete(top.node as object);
    }
  }
}
