import { JsonError } from 'classwire';

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** The input cut at the offsets, which may be past its end. */
export function cut<T extends string | Uint8Array>(input: T, offsets: readonly number[]): T[] {
  const ends = [...offsets.map((offset) => offset % (input.length + 1)).sort((a, b) => a - b), input.length];
  return ends.map((end, at) => input.slice(ends[at - 1] ?? 0, end) as T);
}

export const byteByByte = (text: string) => Array.from(bytesOf(text), (byte) => Uint8Array.of(byte));

export async function collect<T>(elements: AsyncIterable<T>) {
  const values: T[] = [];
  for await (const value of elements) values.push(value);
  return values;
}

/** What was delivered, and the error after it. */
export async function outcome<T>(elements: AsyncIterable<T>) {
  const values: T[] = [];
  try {
    for await (const value of elements) values.push(value);
    return { values, error: undefined };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { values, error };
  }
}

export const placesOf = (error: JsonError | undefined) =>
  error?.issues.map(({ code, path, line, column }) => `${code} ${path} ${line}:${column}`);

export const textOf = (stream: ReadableStream<Uint8Array>) => new Response(stream).text();

export const pause = (milliseconds = 5) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A web stream that gives its chunks and then stays open. */
export function openStream<T>(...chunks: T[]) {
  const seen = { pulls: 0, cancelled: false };
  const stream = new ReadableStream<T>(
    {
      pull(controller) {
        seen.pulls++;
        if (chunks.length > 0) controller.enqueue(chunks.shift()!);
      },
      cancel: () => void (seen.cancelled = true),
    },
    { highWaterMark: 0 },
  );
  return { stream, seen };
}
