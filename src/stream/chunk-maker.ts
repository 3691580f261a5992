import type { ElementWriter } from './element-writer.js';
import type { SerializeStreamOptions } from './options.js';
import type { Puller, Pulled } from './puller.js';

/** Elements are joined up to this many characters, since a chunk costs far more than an element does. */
const CHUNK_LENGTH = 32768;

type Controller = ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>;

/** What feeds the stream that `serializeStream` returns. */
export class ChunkMaker implements UnderlyingDefaultSource<Uint8Array<ArrayBuffer>> {
  readonly #encoder = new TextEncoder();
  #controller!: Controller;
  /** The element that was asked for and had not come when the last chunk left. */
  #awaited: Promise<Pulled> | undefined;
  /** Waits until the elements before it have been delivered. */
  #failure: { readonly error: unknown } | undefined;
  #isStopped = false;
  #bytes = 0;
  readonly #onAbort = (): void => this.#fail(this.options.signal!.reason);

  constructor(
    readonly puller: Puller,
    readonly writer: ElementWriter,
    readonly options: Pick<SerializeStreamOptions, 'signal' | 'onProgress'>,
  ) {}

  start(controller: Controller): void {
    this.#controller = controller;
    const { signal } = this.options;
    if (signal?.aborted) this.#onAbort();
    else signal?.addEventListener('abort', this.#onAbort);
  }

  async pull(controller: Controller): Promise<void> {
    const { text, isLast } = this.#failure ? { text: '', isLast: false } : await this.#collect();
    if (this.#isStopped) return;
    if (!text && this.#failure) return this.#fail(this.#failure.error);
    try {
      if (text) this.#send(this.#encoder.encode(text));
      if (!isLast) return;
      controller.close();
      await this.cancel();
    } catch (error) {
      this.#fail(error);
    }
  }

  cancel(reason?: unknown): Promise<void> {
    this.#isStopped = true;
    this.options.signal?.removeEventListener('abort', this.#onAbort);
    return this.puller.close(reason);
  }

  /** The text of a chunk. It is cut short when the iterable pauses, so that a live feed is not held back. */
  async #collect(): Promise<{ text: string; isLast: boolean }> {
    let text = '';
    let timer: ReturnType<typeof setTimeout> | undefined;
    let pause: Promise<undefined> | undefined;
    try {
      while (text.length < CHUNK_LENGTH) {
        let step: Pulled | Promise<Pulled> | undefined = this.#awaited ?? this.puller.next();
        if (step instanceof Promise) {
          this.#awaited = step;
          if (text) pause ??= new Promise((resolve) => (timer = setTimeout(resolve, 0, undefined)));
          step = await (pause ? Promise.race([step, pause]) : step);
          if (!step) break;
          this.#awaited = undefined;
        }
        if (step.done) return { text: text + this.writer.end(), isLast: true };
        text += this.writer.write(step.value);
      }
    } catch (error) {
      this.#failure = { error };
      await this.puller.close(error);
    } finally {
      clearTimeout(timer);
    }
    return { text, isLast: false };
  }

  #send(chunk: Uint8Array<ArrayBuffer>): void {
    this.#bytes += chunk.length;
    this.options.onProgress?.(this.#bytes);
    this.#controller.enqueue(chunk);
  }

  #fail(error: unknown): void {
    this.#controller.error(error);
    void this.cancel(error);
  }
}
