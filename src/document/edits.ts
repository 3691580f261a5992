import { isPlainObject } from '../codecs/json-kinds.js';
import type { PathSegment } from '../errors/path.js';
import type { JsonValue } from '../text/tree.js';
import { type Segment, select, stepOf } from './json-path.js';
import { deleteKeys, putKey } from '../text/key-order.js';

export type Location = readonly PathSegment[];

/** Somewhere to put a value. */
export interface Target {
  readonly location: Location;
  /** How many of the last steps lead through objects that are still to be made. */
  readonly missing: number;
}

const nodeAt = (root: unknown, location: Location): unknown =>
  location.reduce((node, step) => (node as Record<PathSegment, unknown>)[step], root);

/** What a path matches. If it ends in a name or an index, also where that could be added. */
export function targetsOf(segments: readonly Segment[], root: JsonValue): Target[] {
  const step = segments.length > 0 ? stepOf(segments.at(-1)!) : undefined;
  if (step === undefined) return select(segments, root).map(({ location }) => ({ location, missing: 0 }));
  const before = segments.slice(0, -1);
  const parents = select(before, root);
  if (parents.length === 0 && typeof step === 'string' && before.every((segment) => stepOf(segment) !== undefined)) {
    return targetsOf(before, root).map(({ location, missing }) => ({
      location: [...location, step],
      missing: missing + 1,
    }));
  }
  return parents.flatMap(({ value, location }) => {
    if (typeof step === 'string') return isPlainObject(value) ? { location: [...location, step], missing: 0 } : [];
    if (!Array.isArray(value) || step > value.length || step < -value.length) return [];
    return { location: [...location, step < 0 ? value.length + step : step], missing: 0 };
  });
}

/** Puts each value at its target, and returns the root. */
export function putAll(root: JsonValue, targets: readonly Target[], values: readonly JsonValue[]): JsonValue {
  // Found before any change, since one target may lie inside another.
  const parents = targets.map(({ location, missing }) => nodeAt(root, location.slice(0, -1 - missing)));
  for (const [at, { location, missing }] of targets.entries()) {
    if (location.length === 0) return values[at];
    let parent = parents[at];
    for (const [level, step] of location.slice(-1 - missing).entries()) {
      const child = level < missing ? {} : values[at];
      if (Array.isArray(parent)) parent[step as number] = child;
      else putKey(parent as Record<string, unknown>, step as string, child);
      parent = child;
    }
  }
  return root;
}

export function removeAll(root: JsonValue, locations: readonly Location[]): void {
  // Grouped before any change, since a removal moves the elements after it.
  const doomed = new Map<unknown, Set<unknown>>();
  for (const location of locations) {
    const parent = nodeAt(root, location.slice(0, -1));
    doomed.set(parent, (doomed.get(parent) ?? new Set()).add(location.at(-1)));
  }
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
