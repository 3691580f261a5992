import type { WriteContext } from '../write-context.js';
import { ById, UndoLog } from './id.js';
import type { Identity } from './identity.js';

/** The objects that one run has written whole. */
export class WrittenIds extends UndoLog {
  readonly #objects = new Set<object>();
  readonly #ids = new ById<true>();

  has(value: object): boolean {
    return this.#objects.has(value);
  }

  add(value: object, context: WriteContext): void {
    this.#objects.add(value);
    this.onUndo(context, () => this.#objects.delete(value));
  }

  /** False if another object has this id. */
  claim(identity: Identity, id: string, context: WriteContext): boolean {
    const ids = this.#ids.of(identity);
    if (ids.has(id)) return false;
    ids.set(id, true);
    this.onUndo(context, () => ids.delete(id));
    return true;
  }
}

export const writtenIdsOf = (context: WriteContext): WrittenIds => (context.identities ??= new WrittenIds());
