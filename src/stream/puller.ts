import { JsonModelError } from '../errors/model-error.js';

export type Step = { readonly done?: boolean; readonly value?: unknown };

const DONE: Step = { done: true };

export const ignore = (): void => {};

export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[name] === 'function';
}

export const canPull = (value: unknown): value is object =>
  ['getReader', Symbol.asyncIterator, Symbol.iterator].some((name) => hasMethod(value, name));

/** Takes values from a web stream, a Node stream or any iterable, and can stop even while one is awaited. */
export class Puller {
  readonly #next: () => Step | Promise<Step>;
  readonly #cancel: (reason: unknown) => unknown;
  readonly #release: () => void = ignore;
  readonly #isAsync: boolean = true;
  #state: 'new' | 'idle' | 'waiting' | 'closed' = 'new';
  #interrupt: (step: Step) => void = ignore;

  constructor(where: string, source: object) {
    if (hasMethod(source, 'getReader')) {
      const stream = source as ReadableStream<unknown>;
      if (stream.locked) throw new JsonModelError(`${where}: the stream is locked, since something else reads it.`);
      const reader = stream.getReader();
      this.#next = () => reader.read();
      // Not awaited: one branch of a tee settles its cancellation only when the other is cancelled too.
      this.#cancel = (reason) => void reader.cancel(reason).catch(ignore);
      this.#release = () => reader.releaseLock();
      return;
    }
    this.#isAsync = hasMethod(source, Symbol.asyncIterator);
    const iterator = this.#isAsync
      ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : (source as Iterable<unknown>)[Symbol.iterator]();
    this.#next = () => iterator.next();
    this.#cancel = (reason) => {
      // A Node stream's iterator is a generator, so it cleans up neither before it starts nor while it waits.
      if (this.#state !== 'idle' && hasMethod(source, 'destroy') && hasMethod(source, 'pipe')) {
        (source as { destroy(): void }).destroy();
      }
      const returned = Promise.resolve(iterator.return?.(reason)).catch(ignore);
      return this.#state === 'waiting' ? undefined : returned;
    };
  }

  /** Once closed, it is done. */
  next(): Step | Promise<Step> {
    if (this.#state === 'closed') return DONE;
    if (!this.#isAsync) return this.#arrive(this.#next() as Step);
    this.#state = 'waiting';
    return new Promise((resolve, reject) => {
      this.#interrupt = resolve;
      Promise.resolve(this.#next())
        .then((step) => resolve(this.#arrive(step)))
        .catch(reject);
    });
  }

  /** Cancels the source, unless it has ended. It never rejects, so that it cannot hide the error that led here. */
  async close(reason?: unknown): Promise<void> {
    if (this.#state === 'closed') return;
    let cancelled: unknown;
    try {
      cancelled = this.#cancel(reason);
    } catch {
      // As above.
    }
    this.#end();
    this.#interrupt(DONE);
    await cancelled;
  }

  #arrive(step: Step): Step {
    if (this.#state === 'closed') return DONE;
    if (step.done) this.#end();
    else this.#state = 'idle';
    return step;
  }

  #end(): void {
    this.#state = 'closed';
    this.#release();
  }
}
