import type { PathSegment } from '../../errors/path.js';
import { isPlainObject } from '../json-kinds.js';
import type { JsonObject } from '../read-context.js';

/** A container in the document, with the way back to the root. */
export interface Place {
  readonly json: object;
  readonly parent?: Place;
  readonly key?: PathSegment;
}

/** Every object that carries an `$id`, by that id, also in the parts of the document that the model ignores. */
export function indexIds(root: unknown, mayShare: boolean): Map<string, Place[]> {
  const index = new Map<string, Place[]>();
  const seen = mayShare ? new Set<object>() : undefined;
  const pending: Place[] = [];
  const visit = (json: unknown, parent?: Place, key?: PathSegment): void => {
    if (!(Array.isArray(json) || isPlainObject(json)) || seen?.has(json)) return;
    seen?.add(json);
    pending.push({ json, parent, key });
  };
  visit(root);
  for (let place = pending.pop(); place; place = pending.pop()) {
    const json = place.json as JsonObject | unknown[];
    if (Array.isArray(json)) {
      for (let at = 0; at < json.length; at++) visit(json[at], place, at);
      continue;
    }
    if (typeof json.$id === 'string') {
      const places = index.get(json.$id);
      if (places) places.push(place);
      else index.set(json.$id, [place]);
    }
    for (const key of Object.keys(json)) visit(json[key], place, key);
  }
  return index;
}

export function pathTo(place: Place): PathSegment[] {
  const path: PathSegment[] = [];
  for (; place.parent; place = place.parent) path.push(place.key!);
  return path.reverse();
}
