/** Converts what a stream yields. Unlike a generator, it can stop the stream while a read is waiting. */
export function mapStream(stream: AsyncIterable<unknown>, convert: (item: unknown) => unknown): AsyncIterable<unknown> {
  return {
    [Symbol.asyncIterator]() {
      const reader = stream instanceof ReadableStream ? stream.getReader() : undefined;
      const iterator = reader ? undefined : stream[Symbol.asyncIterator]();
      const stop = async (): Promise<IteratorResult<unknown>> => {
        (stream as { destroy?(): void }).destroy?.();
        await (reader ? reader.cancel() : iterator!.return?.());
        return { done: true, value: undefined };
      };
      return {
        return: stop,
        async next() {
          const { done, value } = (await (reader ? reader.read() : iterator!.next())) as IteratorResult<unknown>;
          if (done) return { done, value: undefined };
          try {
            return { done: false, value: convert(value) };
          } catch (error) {
            await stop();
            throw error;
          }
        },
      };
    },
  };
}
