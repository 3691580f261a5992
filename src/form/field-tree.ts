import type { Context } from '../codecs/context.js';
import { type JsonObject, isPlainObject, setOwn } from '../common/objects.js';
import { tooDeep, tooLarge } from '../errors/explanations.js';

export const own = (holder: JsonObject, key: string): unknown => (Object.hasOwn(holder, key) ? holder[key] : undefined);

/** A parser may give a sparse array, whose length says nothing of its size. */
export const itemsIn = (value: unknown): unknown[] => (Array.isArray(value) ? Object.values(value) : [value]);

/** The steps of a field's name, where `[]` is the empty one. A name that is no path is one step, spelled as it is. */
export function stepsOf(name: string): string[] {
  const step = /(?:^|(?!^)\.)([^.[\]]+)|(?!^)\[([^[\]]*)\]/y;
  const steps: string[] = [];
  while (step.lastIndex < name.length) {
    const found = step.exec(name);
    if (!found) return [name];
    steps.push(found[1] ?? found[2]);
  }
  return steps.length > 0 ? steps : [name];
}

/** In `a[][x]=1&a[][y]=2&a[][x]=3`, a new item begins where the last one has that field already. */
function continues(item: unknown, steps: readonly string[], from: number): boolean {
  for (let index = from; index < steps.length; index++) {
    if (steps[index] === '') return index > from;
    if (!isPlainObject(item)) return false;
    item = own(item, steps[index]);
    if (item === undefined) return true;
  }
  return false;
}

const encoder = /* @__PURE__ */ new TextEncoder();
const bytesIn = (text: unknown): number =>
  typeof text !== 'string' ? 0 : /[^ -~]/.test(text) ? encoder.encode(text).length : text.length;

/** A field that was left out of the tree, as `a=1` is after `a.x=1`. Only the type tells whether that matters. */
export interface Clash {
  readonly name: string;
  /** The way to it from the root: each object, and the key that was taken in it. */
  readonly way: readonly (readonly [holder: object, key: string])[];
}

/** Nests fields by their names. An index stays a key, since only the type tells a list from a dictionary. */
export class FieldTree {
  readonly root: JsonObject = {};
  readonly clashes: Clash[] = [];
  /** The containers that were made here. Any other is the caller's, and is copied before it is added to. */
  readonly #made = new Set<unknown>();

  constructor(readonly context: Context) {}

  add(name: string, value: unknown): void {
    const { context } = this;
    const steps = stepsOf(name);
    if (steps.length > context.limits.maxDepth) context.stop(tooDeep(context.limits.maxDepth));
    let holder: JsonObject | unknown[] | undefined = this.root;
    const way: [object, string][] = [[holder, steps[0]]];
    for (let index = 0; holder && index < steps.length - 1; index++) {
      holder = this.#descend(holder, steps, index);
      if (holder) way.push([holder, steps[index + 1]]);
    }
    if (!holder || !this.#put(holder, steps.at(-1)!, value)) this.clashes.push({ name, way });
  }

  #descend(holder: JsonObject | unknown[], steps: string[], index: number): JsonObject | unknown[] | undefined {
    const wantsList = steps[index + 1] === '';
    if (!Array.isArray(holder)) {
      const child = this.#container(own(holder, steps[index]), wantsList);
      if (child) setOwn(holder, steps[index], child);
      return child;
    }
    const last = continues(holder.at(-1), steps, index + 1) ? holder.pop() : undefined;
    const child = this.#container(last, wantsList);
    holder.push(child);
    return child;
  }

  #container(found: unknown, wantsList: boolean): JsonObject | unknown[] | undefined {
    if (found !== undefined && isPlainObject(found) === wantsList) return undefined;
    if (this.#made.has(found)) return found as JsonObject | unknown[];
    const made = wantsList ? itemsIn(found ?? []) : { ...(found as JsonObject | undefined) };
    this.#made.add(made);
    return made;
  }

  #put(holder: JsonObject | unknown[], key: string, value: unknown): boolean {
    if (Array.isArray(holder)) {
      for (const item of itemsIn(value)) holder.push(item);
      return true;
    }
    const earlier = own(holder, key);
    const list = earlier === undefined || isPlainObject(value) ? undefined : this.#container(earlier, true);
    if (list ?? earlier === undefined) setOwn(holder, key, list ?? value);
    return list ? this.#put(list, key, value) : earlier === undefined;
  }
}

/** `maxBytes` counts the names and the text, but not the files. */
export function treeOf(fields: Iterable<readonly [string, unknown]>, maxBytes: number, context: Context): FieldTree {
  const tree = new FieldTree(context);
  let bytes = 0;
  for (const [name, value] of fields) {
    bytes += bytesIn(name);
    for (const item of itemsIn(value)) bytes += bytesIn(item);
    if (bytes > maxBytes) context.stop(tooLarge(maxBytes));
    if (value !== undefined) tree.add(name, value);
  }
  return tree;
}
