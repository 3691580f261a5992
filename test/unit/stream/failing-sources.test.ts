import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { JsonModelError, deserializeAsync, deserializeStream, serializeStream } from 'classwire';
import { describe, expect, test } from 'vitest';
import { collect, pause, textOf } from './support.js';

const missing = () => createReadStream(new URL('missing.json', import.meta.url));
// Not `once`, which would listen for the error too.
const closing = (stream: Readable) => new Promise((resolve) => stream.on('close', resolve));

describe('a stream that fails before its first read', () => {
  test('fails the loop', async () => {
    const source = missing();
    const elements = deserializeStream(Number, source);
    await closing(source);
    await expect(collect(elements)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('fails the stream that is written from it', async () => {
    const source = missing();
    const written = serializeStream(source);
    await closing(source);
    await expect(textOf(written)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test.each<[string, (source: Readable, signal: AbortSignal) => Promise<unknown>]>([
    ['deserializeStream', (source, signal) => collect(deserializeStream(Number, source, { signal }))],
    ['deserializeAsync', (source, signal) => deserializeAsync(Number, source, { signal })],
    ['serializeStream', (source, signal) => textOf(serializeStream(source, { signal }))],
  ])('does not end the process after %s was aborted', async (_, use) => {
    const source = missing();
    const closed = closing(source);
    const reason = new Error('enough');
    await expect(use(source, AbortSignal.abort(reason))).rejects.toBe(reason);
    await closed;
  });

  test('is heard even if it only emits the error', async () => {
    const source = new PassThrough();
    const elements = deserializeStream(Number, source);
    source.emit('error', new Error('lost'));
    await expect(collect(elements)).rejects.toThrow('lost');
    expect(source.destroyed).toBe(true);
  });
});

test('a flowing stream loses nothing before the loop starts', async () => {
  const source = new PassThrough();
  let heard = '';
  source.on('data', (chunk) => (heard += chunk));
  const elements = deserializeStream(Number, source, { format: 'ndjson' });
  source.end('1\n2\n');
  await pause();
  expect([await collect(elements), heard]).toEqual([[1, 2], '1\n2\n']);
});

describe('a stream that was read', () => {
  test.each([
    ['Node', () => Readable.from(['1\n'])],
    ['web', () => new Blob(['1\n']).stream()],
  ])('to its end is refused: %s', async (_, make) => {
    const source = make();
    await collect(source as AsyncIterable<unknown>);
    expect(() => deserializeStream(Number, source, { format: 'ndjson' })).toThrow(JsonModelError);
    expect(() => serializeStream(source)).toThrow('read already');
    await expect(deserializeAsync(Number, source)).rejects.toThrow('read already');
  });

  test('in part gives the rest, and an empty one nothing', async () => {
    const [source, empty] = [new PassThrough(), new PassThrough()];
    source.end('head\n1\n');
    await once(source, 'readable');
    source.read(5);
    const all = [source, empty.end()].map((one) => deserializeStream(Number, one, { format: 'ndjson' }));
    await pause();
    expect(await Promise.all(all.map(collect))).toEqual([[1], []]);
  });
});

test('a value in thousands of chunks of any lengths is read whole', async () => {
  const parts = Array.from({ length: 5000 }, (_, at) => String(at).repeat(at % 1500 === 0 ? 400 : 1));
  expect(await deserializeAsync(String, ['"', ...parts, '"'])).toBe(parts.join(''));
  const twice = ['["', ...parts, '","', ...parts, '"]'];
  expect(await collect(deserializeStream(String, twice))).toEqual([parts.join(''), parts.join('')]);
});
