/** As much of Node's `Readable` as is needed here. Its imitations may lack the optional parts. */
export interface NodeStream extends AsyncIterable<unknown> {
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly method?: unknown;
  readonly respond?: unknown;
  readonly httpVersion?: unknown;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  on(event: string, listener: (error: unknown) => void): unknown;
  removeListener(event: string, listener: () => void): unknown;
  resume(): unknown;
  destroy(): unknown;
}

/** What a server has been sent, as an `IncomingMessage` or an HTTP/2 stream. */
const isRequest = ({ method, httpVersion, respond }: NodeStream): boolean =>
  (typeof method === 'string' && httpVersion !== undefined) || typeof respond === 'function';

/**
 * Iterates over a Node stream. Its own iterator is a generator, so it hears nothing before its first step, and cleans up
 * neither then nor while it waits.
 */
export function iterateNodeStream(stream: NodeStream): AsyncIterator<unknown> {
  const isKept = isRequest(stream) && stream.iterator !== undefined;
  const iterator = isKept ? stream.iterator!({ destroyOnReturn: false }) : stream[Symbol.asyncIterator]();
  let early: { error: unknown } | undefined;
  let state: 'new' | 'idle' | 'waiting' = 'new';
  // Never removed: a file that is still being opened can fail after it was destroyed.
  stream.on('error', (error) => (early ??= { error }));
  // Holds the data back from whatever else would set it flowing, as the exit of a child process does.
  const isHeld = stream.readableFlowing !== undefined;
  if (isHeld) stream.on('readable', ignore);
  return {
    async next() {
      if (state === 'new' && early) throw early.error;
      state = 'waiting';
      const step = await iterator.next();
      state = 'idle';
      return step;
    },
    async return() {
      if (isHeld) stream.removeListener('readable', ignore);
      if (!isKept && state !== 'idle') stream.destroy();
      await iterator.return?.();
      // Destroying a request would take its response with it. The rest is dropped, as Node drops a body that is not read.
      if (isKept) stream.resume();
      return { done: true, value: undefined };
    },
  };
}

export const ignore = (): void => {};
