import { getEventListeners } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { deserializeAsync, deserializeStream } from 'classwire';
import { describe, expect, test } from 'vitest';
import { bytesOf, collect, openStream, outcome, pause } from './support.js';

const DONE = { done: true, value: undefined };

test.each([
  ['a Response', () => new Response('[1,2]')],
  ['a Request', () => new Request('http://127.0.0.1/', { method: 'POST', body: '[1,2]' })],
  ['a Blob', () => new Blob(['[1', ',2]'])],
  ['a web stream', () => new Blob(['[1,2]']).stream()],
  ['a Node stream', () => Readable.from([Buffer.from('[1'), Buffer.from(',2]')])],
  ['an array of chunks', () => ['[1', '', ',2]']],
  ['a string', () => '[1,2]'],
  ['an ArrayBuffer', () => bytesOf('[1,2]').buffer],
])('%s is a source', async (_, source) => {
  expect(await collect(deserializeStream(Number, source()))).toEqual([1, 2]);
  expect(await deserializeAsync([Number], source())).toEqual([1, 2]);
});

test('a source that cannot be read is named', async () => {
  const used = new Response('1');
  await used.text();
  const { stream } = openStream<string>();
  stream.getReader();
  const read = (source: any) => expect(deserializeAsync(Number, source)).rejects;
  await read(used).toThrow('read already');
  await read(stream).toThrow('locked');
  await read(Promise.resolve(used)).toThrow('Await it first');
  await read(undefined).toThrow('expected a Response');
  await read([{ n: 1 }]).toThrow('Use fromPlain');
  await read(new Response(null)).toThrow('the input is empty');
  await expect(deserializeAsync(used as any, Number as any)).rejects.toThrow('swapped');
});

test('an element is delivered without waiting for what follows it, and nothing is read ahead', async () => {
  const { stream, seen } = openStream('["a"', ',"b"', ',"c"');
  const elements = deserializeStream(String, stream);
  expect([(await elements.next()).value, (await elements.next()).value]).toEqual(['a', 'b']);
  await pause();
  expect(seen.pulls).toBe(2);
  const lines = deserializeStream(Number, openStream(bytesOf('1\n')).stream, { format: 'ndjson' });
  expect((await lines.next()).value).toBe(1);
});

test('calls of next that overlap take turns', async () => {
  const elements = deserializeStream(Number, ['[1,2', ',3,"x",5]']);
  const results = await Promise.allSettled([1, 2, 3, 4, 5].map(() => elements.next()));
  expect(results.map((result) => (result.status === 'fulfilled' ? result.value.value : result.reason.path))).toEqual([
    1,
    2,
    3,
    '$[3]',
    undefined,
  ]);
});

test('onProgress counts bytes', async () => {
  const counts: number[] = [];
  const onProgress = (bytes: number) => void counts.push(bytes);
  await collect(deserializeStream(String, ['["é', bytesOf('é"]')], { onProgress }));
  await deserializeAsync(String, bytesOf(`"${'a'.repeat(70_000)}"`), { onProgress });
  expect(counts).toEqual([4, 8, 65_536, 70_002]);
});

test('an error of the source is passed on, after the elements before it', async () => {
  const failure = new Error('disk');
  async function* chunks() {
    yield '[1,';
    throw failure;
  }
  const elements = deserializeStream(Number, chunks());
  expect((await elements.next()).value).toBe(1);
  await expect(elements.next()).rejects.toBe(failure);
  expect(await elements.next()).toEqual(DONE);
});

describe('the source is cancelled', () => {
  test('by leaving the loop', async () => {
    const { stream, seen } = openStream('[1,2,');
    const node = new PassThrough();
    node.write('[1,2,');
    for (const source of [stream, node]) for await (const n of deserializeStream(Number, source)) if (n) break;
    expect([seen.cancelled, stream.locked, node.destroyed]).toEqual([true, false, true]);
  });

  test('by bad data', async () => {
    const { stream, seen } = openStream('[1,"x",');
    expect((await outcome(deserializeStream(Number, stream))).error?.path).toBe('$[1]');
    expect(seen.cancelled).toBe(true);
  });

  test('before the first read, and during one', async () => {
    const [unread, waiting] = [new PassThrough(), new PassThrough()];
    await deserializeStream(Number, unread).return!();
    const elements = deserializeStream(Number, waiting);
    const next = elements.next();
    await pause();
    await elements.return!();
    expect([await next, unread.destroyed, waiting.destroyed]).toEqual([DONE, true, true]);
  });

  test('even if it is one half of a tee', async () => {
    const [half] = openStream('[1,').stream.tee();
    for await (const n of deserializeStream(Number, half)) if (n) break;
    expect(half.locked).toBe(false);
  });

  test('without its own failure hiding the issue', async () => {
    const chunks = {
      [Symbol.iterator]: () => ({
        next: () => ({ value: '[x,' }),
        return(): never {
          throw new Error('cannot close');
        },
      }),
    };
    expect((await outcome(deserializeStream(Number, chunks))).error?.path).toBe('$[0]');
  });
});

describe('a signal', () => {
  const reason = new Error('enough');

  test('ends a wait', async () => {
    const controller = new AbortController();
    const [a, b] = [openStream('['), openStream('[')];
    const { signal } = controller;
    const results = Promise.allSettled([
      deserializeStream(Number, a.stream, { signal }).next(),
      deserializeAsync([Number], b.stream, { signal }),
    ]);
    await pause();
    controller.abort(reason);
    expect(await results).toEqual(Array(2).fill({ status: 'rejected', reason }));
    expect([a.seen.cancelled, b.seen.cancelled]).toEqual([true, true]);
  });

  test('stops elements that have arrived', async () => {
    const controller = new AbortController();
    const elements = deserializeStream(Number, '[1,2,3]', { signal: controller.signal });
    await elements.next();
    controller.abort(reason);
    await expect(elements.next()).rejects.toBe(reason);
  });

  test('that has fired already reads nothing', async () => {
    const { stream, seen } = openStream('1');
    await expect(deserializeAsync(Number, stream, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(seen).toEqual({ pulls: 0, cancelled: true });
  });

  test('keeps no listener afterwards', async () => {
    const { signal } = new AbortController();
    await collect(deserializeStream(Number, '[1]', { signal }));
    await deserializeAsync(Number, '1', { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});
