import { JsonModelError } from '../errors/model-error.js';
import { type NodeStream, ignore, iterateNodeStream } from './node-stream.js';

export type Pulled = { readonly done?: boolean; readonly value?: unknown };

const DONE: Pulled = { done: true };

export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[name] === 'function';
}

export const canPull = (value: unknown): value is object =>
  ['getReader', Symbol.asyncIterator, Symbol.iterator].some((name) => hasMethod(value, name));

const isNodeStream = (value: object): value is NodeStream =>
  ['pipe', 'destroy', 'on', Symbol.asyncIterator].every((name) => hasMethod(value, name));

/** The standard gives no way to ask a web stream, but Node does. */
function isUsedUp(source: object): boolean {
  const is = (state: string): unknown => (source as Record<symbol, unknown>)[Symbol.for(`nodejs.stream.${state}`)];
  if (!hasMethod(source, 'getReader')) return (source as NodeStream).readableEnded === true;
  return is('disturbed') === true && is('readable') === false && !is('errored');
}

/** Takes values from a web stream, a Node stream or any iterable, and can stop even while one is awaited. */
export class Puller {
  readonly #next: () => Pulled | Promise<Pulled>;
  readonly #cancel: (reason: unknown) => unknown;
  readonly #release: () => void = ignore;
  readonly #isAsync: boolean = true;
  #state: 'new' | 'idle' | 'waiting' | 'closed' = 'new';
  #interrupt: (step: Pulled) => void = ignore;

  constructor(where: string, source: object) {
    if (isUsedUp(source)) throw new JsonModelError(`${where}: the stream has been read already.`);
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
    const iterator = isNodeStream(source)
      ? iterateNodeStream(source)
      : this.#isAsync
        ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
        : (source as Iterable<unknown>)[Symbol.iterator]();
    this.#next = () => iterator.next();
    this.#cancel = (reason) => {
      const returned = Promise.resolve(iterator.return?.(reason)).catch(ignore);
      return this.#state === 'waiting' ? undefined : returned;
    };
  }

  /** Once closed, it is done. */
  next(): Pulled | Promise<Pulled> {
    if (this.#state === 'closed') return DONE;
    if (!this.#isAsync) return this.#arrive(this.#next() as Pulled);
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

  #arrive(step: Pulled): Pulled {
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
