import * as c from 'classwire';
import { deserializeEvents } from 'classwire';
import * as core from 'classwire/core';
import fc from 'fast-check';
import { expect, expectTypeOf, test } from 'vitest';
import { byteByByte, bytesOf, collect, cut, openStream, outcome, placesOf } from './support.js';

const Point = c.shape({ x: Number });
const types = { message: String, point: Point, count: c.nullable(Number) };
const read = (source: c.JsonSource, given: Record<string, c.TypeRef> = types, options = {}) =>
  outcome(deserializeEvents(given, source, options));
const dataOf = async (...args: Parameters<typeof read>) => {
  const { values, error } = await read(...args);
  return [...values.map(({ data }) => data), ...(placesOf(error) ?? [])];
};

test.each([
  [
    'no name, and an empty one',
    'data: a\n\nevent:\ndata: b\n\n',
    ['message', undefined, 'a'],
    ['message', undefined, 'b'],
  ],
  ['a name after the data', 'data: {"x":\nid: 1\ndata: 2}\nevent: point\n\n', ['point', '1', { x: 2 }]],
  ['the last of two names', 'event: point\nevent:count\ndata:1\n\n', ['count', undefined, 1]],
  ['a name that holds for one event', 'event: count\n\ndata: 1\n\n', ['message', undefined, '1']],
  [
    'text as it is',
    'data:  "a" \n: no\ndata\ndatum: b\ndata:c:\u2028\n\n',
    ['message', undefined, ' "a" \n\nc:\u2028'],
  ],
  ['empty data', 'data\n\nevent: count\ndata: \n\n', ['message', undefined, ''], ['count', undefined, null]],
  ['names that are not listed', 'event: ping\ndata: {\n\nevent: constructor\ndata: 1\n\nevent: Point\ndata: 1\n\n'],
  ['an id from a skipped event', 'id: 1\nevent: ping\ndata:\n\ndata: a\n\n', ['message', '1', 'a']],
  [
    'an id that is refused, then reset',
    'id: 1\n\nid: \0\ndata: a\n\nid\ndata: b\n\n',
    ['message', '1', 'a'],
    ['message', undefined, 'b'],
  ],
  ['comments and retry', ': hi\n\nretry: 5\n\nretry: 5\ndata: a\n\n: bye', ['message', undefined, 'a']],
])('%s, with any line break and cut anywhere', async (_, text, ...events) => {
  const values = events.map(([event, id, data]) => ({ event, id, data }));
  for (const lineBreak of ['\n', '\r\n', '\r']) {
    const input = text.replaceAll('\n', lineBreak);
    const bytes = bytesOf(input);
    const sources = [byteByByte(input), ...Array.from(bytes.keys(), (at) => cut(bytes, [at]))];
    for (const source of sources) expect(await read(source)).toEqual({ values, error: undefined });
  }
});

test('random lines give the events that the steps of the HTML standard give', async () => {
  function byTheStandard(lines: string[]) {
    const events = [];
    let [name, id, data] = ['', '', ''];
    for (const line of lines) {
      const [field, ...rest] = line.split(':');
      const value = rest.join(':').replace(/^ /, '');
      if (field === 'event') name = value;
      if (field === 'id') id = value;
      if (field === 'data') data += `${value}\n`;
      if (line) continue;
      if (data) events.push({ event: name || 'message', id: id || undefined, data: data.slice(0, -1) });
      [name, data] = ['', ''];
    }
    return events.filter(({ event }) => event === 'message' || event === 'a');
  }
  const line = fc
    .tuple(
      fc.constantFrom('', '', 'data', 'data', 'event', 'id', 'retry', 'idea'),
      fc.constantFrom('', '', ':', ':a', ': a', ':  b:', ' a'),
    )
    .map((parts) => parts.join(''));
  const cases = [
    fc.array(line, { maxLength: 30, size: 'max' }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.array(fc.nat()),
  ] as const;
  await fc.assert(
    fc.asyncProperty(...cases, async (some, lineBreak, offsets) => {
      const lines = [':', ...some, ''];
      const chunks = cut(lines.map((text) => text + lineBreak).join(''), offsets);
      expect(await read(chunks, { message: String, a: String })).toEqual({
        values: byTheStandard(lines),
        error: undefined,
      });
    }),
    { seed: 27, numRuns: 300 },
  );
});

test('text passes through checks and converters, and is null when it is empty and may be', async () => {
  const Short = c.validated(String, (text) => (text.length > 2 ? 'too long' : undefined));
  expect(await dataOf('data: ab\n\ndata: abc\n\n', { message: Short })).toEqual(['ab', 'invalid $[1] 3:1']);
  expect(await dataOf('data: a,b\n\n', { message: c.converter(String, { read: (text) => text.split(',') }) })).toEqual([
    ['a', 'b'],
  ]);
  expect(await dataOf('data:\n\ndata:  \n\n', { message: c.nullable(String) })).toEqual([null, ' ']);
});

test.each([
  ['data: [DONE]\n\n', { message: Point }, []],
  ['data: [DONE]\n\n', {}, []],
  ['event: done\ndata: [DONE]\n\n', { done: Point }, []],
  ['event: log\ndata: [DONE]\n\n', {}, [2]],
  ['data: [DONE]\n\n', { message: String }, ['[DONE]', 2]],
])('%j ends the stream unless it may be text, case %#', async (text, more, expected) => {
  expect(await dataOf(`${text}event: n\ndata: 2\n\n`, { n: Number, ...more })).toEqual(expected);
});

test('the end mark needs no empty line, and cancels a source that stays open', async () => {
  expect(await dataOf('data: 1\n\ndata: [DONE]', { message: Number })).toEqual([1]);
  const { stream, seen } = openStream('data: 1\n\ndata: [DONE]\n\n');
  expect([await dataOf(stream, { message: Number }), seen.cancelled]).toEqual([[1], true]);
});

test.each([
  ['event: error\ndata: out of stock\n\n', 'invalid $[1] 3:1', '"out of stock". List error among the events'],
  ['event: point\ndata: {"x":\n: a\ndata: "1"}\n\n', 'type $[1].x 6:7', 'expected a number'],
  ['event: point\ndata:\n\n', 'type $[1] 3:1', 'nullable'],
  ['event: count\ndata: soon\n\n', 'syntax $[1] 4:7', 'declare String'],
  ['event: point\n', 'syntax $[1] 3:1', 'ends inside an event'],
  ['event: ping\ndata: 1\n', 'syntax $[1] 3:1', 'ends inside an event'],
  ['data: [DONE]', 'syntax $[1] 3:1', 'ends inside an event'],
])('%j is refused after the event before it', async (text, place, words) => {
  const { values, error } = await read(`data: a\n\n${text}`);
  expect([values.length, placesOf(error)]).toEqual([1, [place]]);
  expect(error!.message).toContain(words);
});

test('an error event that is listed is data', async () => {
  expect(await dataOf('event: error\ndata: no\n\ndata: a\n\n', { ...types, error: String })).toEqual(['no', 'a']);
});

test('a body that is no stream of events is refused', async () => {
  expect((await read('{"error":"no"}\n')).error!.message).toContain('no Server-Sent Events');
});

test('maxBytes holds for each event, with its name and id', async () => {
  function* endless(start: string) {
    for (yield start; ;) yield 'aaaa';
  }
  for (const start of ['data: ', 'event: ', 'id: '])
    expect(await dataOf(endless(start), types, { maxBytes: 99 })).toEqual(['limit $[0] 1:1']);
  expect(await dataOf(`: ${'a'.repeat(99)}\ndata: a\n\n`.repeat(2), types, { maxBytes: 7 })).toEqual(['a', 'a']);
});

test('calls that overlap each get their own event', async () => {
  const events = deserializeEvents(types, byteByByte('id: 1\ndata: a\n\nid: 2\nevent: count\ndata: 3\n\n'));
  expect((await Promise.all([events.next(), events.next()])).map(({ value }) => value)).toEqual([
    { event: 'message', id: '1', data: 'a' },
    { event: 'count', id: '2', data: 3 },
  ]);
});

test('both entries and their serializers have it, and numbers keep their digits', async () => {
  const Row = c.shape({ rowId: c.Int64 });
  const text = 'data: {"$id":"1","row_id":9007199254740993}\n\n'.repeat(2);
  const options = { naming: 'snake_case', references: 'preserve' } as const;
  for (const events of [
    c.createSerializer(options).deserializeEvents({ message: Row }, text),
    core.createSerializer({ ...options, use: [core.references] }).deserializeEvents({ message: Row }, text),
    core.deserializeEvents({ message: Row }, text, { naming: 'snake_case' }),
  ])
    expect((await collect(events)).map(({ data }) => data.rowId)).toEqual([9007199254740993n, 9007199254740993n]);
});

test('the name narrows the type of the data', async () => {
  const [first] = await collect(deserializeEvents({ ...types, 404: [Date] }, 'data: a\n\n'));
  expect(first.data).toBe('a');
  expectTypeOf(first.event).toEqualTypeOf<'message' | 'point' | 'count' | '404'>();
  if (first.event === 'point') expectTypeOf(first.data).toEqualTypeOf<{ x: number }>();
  if (first.event === '404') expectTypeOf(first.data).toEqualTypeOf<Date[]>();
});

test('a wrong call is explained at once', () => {
  for (const wrong of [Point, Date, [Date], {}, 'data: 1\n\n', new Response('')])
    expect(() => deserializeEvents(wrong as never, '')).toThrow(
      'must be types by event name, such as { message: Order }',
    );
  expect(() => deserializeEvents({ tick: undefined as never }, '')).toThrow('deserializeEvents, tick');
  expect(() => deserializeEvents(types, '', { format: 'sse' } as never)).toThrow('unknown option "format"');
});
