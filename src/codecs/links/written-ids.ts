import type { WriteContext } from '../write-context.js';
import { ById, UndoLog } from './id.js';
import type { Identity } from './identity.js';

/** The objects that one run has written whole. */
export class WrittenIds extends UndoLog {
  /** Each with its id, once all of it is written. */
  readonly #objects = new Map<object, string | undefined>();
  readonly #ids = new ById<true>();

  has(value: object): boolean {
    return this.#objects.has(value);
  }

  idOf(value: object): string | undefined {
    return this.#objects.get(value);
  }

  add(value: object, context: WriteContext): void {
    this.#objects.set(value, undefined);
    this.onUndo(context, () => this.#objects.delete(value));
  }

  /** False if another object has this id. */
  claim(value: object, identity: Identity, id: string, context: WriteContext): boolean {
    const ids = this.#ids.of(identity);
    if (ids.has(id)) return false;
    ids.set(id, true);
    this.#objects.set(value, id);
    this.onUndo(context, () => ids.delete(id));
    return true;
  }
}

export const writtenIdsOf = (context: WriteContext): WrittenIds => (context.identities ??= new WrittenIds());
