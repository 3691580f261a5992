import {
  DecimalString,
  Int64,
  JsonProperty,
  Unknown,
  deserializeEvents,
  deserializeStream,
  nullable,
  shape,
  presets,
  serializeStream,
} from 'classwire';
import { afterAll, describe, expect, test } from 'vitest';
import { make } from '../suite/dotnet/support/case.js';
import { collect, outcome, textOf } from '../unit/stream/support.js';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

class Tick {
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(DecimalString) price = '0';
  note = '';
}

const ticks = [
  make(Tick, { id: 9007199254740993n, price: '19.90', note: 'é€😀' }),
  make(Tick, { id: 2n, price: '0', note: 'two\r\nlines' }),
  make(Tick, { id: 3n, price: '-1.5', note: 'data: ' }),
];
const options = { ...presets.strict, references: 'preserve', format: 'sse' } as const;
const get = (path: string) => fetch(new URL(path, peer.address));

describe.each(['/events', '/events/indented'])('the events of %s', async (path) => {
  const bytes = new Uint8Array(await (await get(path)).arrayBuffer());
  const offsets = Array.from({ length: bytes.length + 1 }, (_, at) => at);

  test('are read from the response', async () => {
    const response = await get(path);
    expect(response.headers.get('content-type')).toBe('text/event-stream');
    expect(await collect(deserializeStream(Tick, response, options))).toStrictEqual(ticks);
  });

  test('are the same when the chunks part at any byte', async () => {
    for (const at of offsets) {
      const chunks = [bytes.subarray(0, at), bytes.subarray(at)];
      expect(await collect(deserializeStream(Tick, chunks, options)), `at ${at}`).toStrictEqual(ticks);
    }
  });

  test('come whole or not at all when the input ends at any byte', async () => {
    for (const at of offsets) {
      const events = Buffer.from(bytes.subarray(0, at)).toString('latin1').split('\n\n');
      const { values, error } = await outcome(deserializeStream(Tick, bytes.subarray(0, at), options));
      expect(values, `at ${at}`).toStrictEqual(ticks.slice(0, events.length - 1));
      if (events.at(-1) !== '') expect(error, `at ${at}`).toBeDefined();
      if (events.at(-1) === '') expect(error, `at ${at}`).toBeUndefined();
    }
  });

  test('are each held to maxBytes', async () => {
    const read = async (maxBytes: number) =>
      outcome(deserializeStream(Tick, await get(path), { ...options, maxBytes }));
    expect((await read(bytes.length >> 1)).values).toHaveLength(3);
    expect((await read(40)).error?.issues).toMatchObject([{ code: 'limit', path: '$[0]' }]);
  });
});

describe('deserializeEvents', () => {
  const dataOf = async (events: AsyncIterable<{ data: unknown }>) => (await collect(events)).map(({ data }) => data);

  test.each(['/events', '/events/indented'])('reads the names and ids of %s', async (path) => {
    expect(await collect(deserializeEvents({ tick: Tick, message: Tick }, await get(path)))).toStrictEqual(
      ticks.map((data, index) => ({ event: index === 1 ? 'message' : 'tick', id: `${index}`, data })),
    );
  });

  test('reads strings, which are sent with no quotes', async () => {
    const texts = await dataOf(deserializeEvents({ message: String }, await get('/events/strings')));
    expect(texts).toEqual(['hello', ' led by a space', '"quoted"', '', 'two\nlines\n', '[DONE]', '1']);
  });

  test('reads null, which is sent as empty data', async () => {
    expect(await dataOf(deserializeEvents({ count: nullable(Number) }, await get('/events/nulls')))).toEqual([
      1,
      null,
      3,
    ]);
    const { values, error } = await outcome(deserializeEvents({ count: Number }, await get('/events/nulls')));
    expect([values.length, error?.path]).toEqual([1, '$[1]']);
  });

  test('skips a ping, and refuses an error unless it is listed', async () => {
    // Among events of mixed types, a string is sent as JSON.
    const types = { tick: Tick, message: Unknown };
    const { values, error } = await outcome(deserializeEvents(types, await get('/events/mixed')));
    expect(values.map(({ data }) => data)).toStrictEqual([ticks[0], 'plain text']);
    expect(error?.message).toContain('No stock.');
    const all = await dataOf(
      deserializeEvents({ ...types, error: shape({ detail: String }) }, await get('/events/mixed')),
    );
    expect(all).toStrictEqual([ticks[0], 'plain text', { detail: 'No stock.' }]);
  });
});

test("ASP.NET Core's parser reads the events that we write", async () => {
  const body = await textOf(serializeStream(ticks, { format: 'sse', indent: 2 }));
  expect(await (await peer.post('/events', body)).json()).toMatchObject({ outcome: 'confirmed' });
});
