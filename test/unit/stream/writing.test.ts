import { getEventListeners } from 'node:events';
import { JsonNumber, serialize, serializeStream } from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openStream, outcome, pause, textOf } from './support.js';

const decode = (chunk?: Uint8Array) => new TextDecoder().decode(chunk);

function counter() {
  const seen = { taken: 0, closed: false };
  function* numbers() {
    try {
      for (;;) yield seen.taken++;
    } finally {
      seen.closed = true;
    }
  }
  return { numbers: numbers(), seen };
}

test('any array is written as serialize writes it', async () => {
  const exact = fc.constantFrom<unknown[]>(
    new JsonNumber('1.50'),
    2n ** 64n,
    new Map([
      [2, 1],
      [1, 2],
    ]),
  );
  const options = fc.record({
    indent: fc.constantFrom(undefined, 0, 2, '\t'),
    references: fc.constantFrom('error', 'preserve', 'preserveObjects'),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), exact)), options, async (list, chosen) => {
      async function* slowly() {
        yield* list;
      }
      expect(await textOf(serializeStream(slowly(), chosen))).toBe(serialize(list, chosen));
      expect(await textOf(serializeStream(list, chosen))).toBe(serialize(list, chosen));
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('elements are taken only as the stream is read, and cancelling closes the iterable', async () => {
  const { numbers, seen } = counter();
  const reader = serializeStream(numbers).getReader();
  await pause();
  expect(seen.taken).toBe(0);
  const { value } = await reader.read();
  await pause();
  expect(seen.taken).toBe(decode(value).split(',').length);
  await reader.cancel();
  expect(seen.closed).toBe(true);
});

test('an element leaves while the next one is still awaited', async () => {
  const { readable, writable } = new TransformStream<number, number>();
  const writer = writable.getWriter();
  const reader = serializeStream(readable, { format: 'ndjson' }).getReader();
  for (const n of [1, 2]) {
    void writer.write(n);
    expect(decode((await reader.read()).value)).toBe(`${n}\n`);
  }
  void writer.close();
  expect((await reader.read()).done).toBe(true);
});

test.each([
  ['array', '[1,2'],
  ['ndjson', '1\n2\n'],
] as const)('a bad element fails the %s after those before it', async (format, before) => {
  const { stream, seen } = openStream<unknown>(1, 2, 'x', 4);
  const { values, error } = await outcome(serializeStream(stream, { type: Number, format }));
  expect([values.map(decode).join(''), error?.path, seen.cancelled]).toEqual([before, '$[2]', true]);
  expect(error?.message).toContain('writing Number[]');
});

test('issues have the paths that serialize gives', async () => {
  const list: unknown[] = [];
  list.push({ list });
  expect((await outcome(serializeStream(list))).error?.message).toContain('$[0].list: this refers back to $,');
  const preserve = { references: 'preserve' } as const;
  expect((await outcome(serializeStream([1, Symbol()], preserve))).error?.path).toBe('$.$values[1]');
  expect((await outcome(serializeStream([], { ...preserve, maxDepth: 1 }))).error?.issues[0].code).toBe('limit');
});

test('an error of the iterable or of onProgress fails the stream', async () => {
  const failure = new Error('database');
  const fail = () => {
    throw failure;
  };
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  async function* rows() {
    yield 1;
    await held;
    fail();
  }
  const reader = serializeStream(rows()).getReader();
  expect(decode((await reader.read()).value)).toBe('[1');
  release();
  await expect(reader.read()).rejects.toBe(failure);
  await expect(textOf(serializeStream([1], { onProgress: fail }))).rejects.toBe(failure);
});

test('a signal fails the stream and closes the iterable', async () => {
  const controller = new AbortController();
  const { stream, seen } = openStream<number>();
  const text = textOf(serializeStream(stream, { signal: controller.signal }));
  await pause();
  controller.abort(new Error('enough'));
  await expect(text).rejects.toThrow('enough');
  expect(seen.cancelled).toBe(true);
  await expect(textOf(serializeStream([1], { signal: controller.signal }))).rejects.toThrow('enough');
});

test('onProgress counts bytes, and the signal keeps no listener', async () => {
  const { signal } = new AbortController();
  const counts: number[] = [];
  await textOf(serializeStream(['é'], { signal, onProgress: (bytes) => counts.push(bytes) }));
  expect([counts, getEventListeners(signal, 'abort')]).toEqual([[6], []]);
});

test.each<[any, any, string]>([
  ['text', undefined, 'expected an iterable of elements, found the string'],
  [Promise.resolve([]), undefined, 'Await it first'],
  [Date, [], 'The elements come first'],
  [[], { at: ['a'] }, 'unknown option "at"'],
])('a mistake in the call is named (%#)', (elements, options, words) => {
  expect(() => serializeStream(elements, options)).toThrow(words);
});
