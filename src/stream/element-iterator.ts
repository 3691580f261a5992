import { JsonError } from '../errors/json-error.js';
import type { Batch, Task } from './batch.js';
import type { Cursor } from './cursor.js';
import type { ElementReader } from './element-reader.js';
import { ignore } from './node-stream.js';
import type { TextSource } from './text-source.js';

type Result<T> = IteratorResult<T, undefined>;

/**
 * Drives a splitter. It is not a generator, which could not cancel the source before its first step or during a wait, and
 * takes three promises for each element.
 */
export class ElementIterator<T> implements AsyncIterableIterator<T> {
  #batch: Batch | undefined;
  #offset = 0;
  #needsText = false;
  #hasFinished = false;
  #isDone = false;
  /** Calls that overlap take turns. */
  #waiting = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly source: TextSource,
    private readonly cursor: Cursor,
    private readonly task: Task,
    private readonly reader: Pick<ElementReader, 'read'>,
    private readonly activity: string,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result<T>> {
    if (this.#waiting === 0 && !this.#isDone) {
      try {
        const result = this.#take();
        if (result) return Promise.resolve(result);
      } catch (error) {
        return this.#fail(error);
      }
    }
    this.#waiting++;
    const result = this.#turn.then(() => this.#wait());
    this.#turn = result.then(ignore, ignore);
    return result;
  }

  async return(): Promise<Result<T>> {
    await this.#close();
    return { done: true, value: undefined };
  }

  /** The next element, if the text at hand holds it. */
  #take(): Result<T> | undefined {
    this.source.options.signal?.throwIfAborted();
    try {
      if (!this.#batch || this.#offset === this.#batch.values.length) {
        if (this.#needsText) return undefined;
        const step = this.task.next();
        this.#batch = step.value || undefined;
        this.#offset = 0;
        this.#needsText = !this.#batch;
        this.#hasFinished = step.done === true;
        if (!this.#batch) return undefined;
      }
      return { done: false, value: this.reader.read(this.#batch, this.#offset++) as T };
    } catch (error) {
      throw error instanceof JsonError ? new JsonError(error.issues, this.activity) : error;
    }
  }

  async #wait(): Promise<Result<T>> {
    try {
      while (!this.#isDone) {
        const result = this.#take();
        if (result) return result;
        if (this.#hasFinished) break;
        this.cursor.supply(await this.source.read());
        this.#needsText = false;
      }
      return await this.return();
    } catch (error) {
      return await this.#fail(error);
    } finally {
      this.#waiting--;
    }
  }

  async #fail(error: unknown): Promise<never> {
    await this.#close(error);
    throw error;
  }

  #close(reason?: unknown): Promise<void> {
    this.#isDone = true;
    this.#batch = undefined;
    return this.source.close(reason);
  }
}
