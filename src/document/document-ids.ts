import type { Place } from '../codecs/features.js';
import type { PathSegment } from '../errors/path.js';
import { indexIds } from '../features/references/id-index.js';
import type { JsonValue } from '../text/tree.js';

const numberOf = (id: unknown): number => (typeof id === 'string' && /^\d{1,15}$/.test(id) ? Number(id) : 0);

function lastIn(index: ReadonlyMap<string, unknown>, last: number): number {
  for (const id of index.keys()) last = Math.max(last, numberOf(id));
  return last;
}

/** What is known of a document's ids. Finding them takes a pass over all of it, which no single call should cost. */
export class DocumentIds {
  #index: Map<string, Place[]> | undefined;
  #last: number | undefined;

  indexOf(root: JsonValue): Map<string, Place[]> {
    return (this.#index ??= indexIds(root, false));
  }

  /** No id in the document is a higher number. */
  lastOf(root: JsonValue): number {
    return (this.#last ??= lastIn(this.indexOf(root), 0));
  }

  notePut(key: PathSegment, value: JsonValue): void {
    this.#index = undefined;
    if (this.#last === undefined) return;
    this.#last = lastIn(indexIds(value, false), Math.max(this.#last, key === '$id' ? numberOf(value) : 0));
  }

  noteRemoval(): void {
    this.#index = undefined;
  }
}
