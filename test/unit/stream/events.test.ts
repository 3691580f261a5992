import { JsonModelError, Unknown, deserializeStream, serializeStream, shape } from 'classwire';
import { expect, test } from 'vitest';
import { byteByByte, bytesOf, collect, cut, openStream, outcome, placesOf, textOf } from './support.js';

const sse = { format: 'sse' } as const;
const read = (source: any, options = {}) => outcome(deserializeStream(Unknown, source, { ...sse, ...options }));

test.each([
  ['one event', 'data: 1\n\n', [1]],
  ['no space, and more than one', 'data:1\n\ndata:   2\n\n', [1, 2]],
  ['other fields and comments', ': hi\nevent: a\nid: 1\ndata: 1\nretry: 5\n: data: 2\n\nid: 2\n\n: bye', [1]],
  ['data over several lines', 'data: [1,\nid: 7\ndata\ndatum: 3\ndata:2]\n\n', [[1, 2]]],
  ['fields that only look like data', 'Data: 1\ndata : 2\n data: 3\ndatas: 4\nid: 1\n\n', []],
  ['empty events', '\n\ndata\n\ndata:\n\ndata: \ndata: \n\ndata: "a:é😀"\n\n\n', ['a:é😀']],
  ['a byte order mark', '\ufeffdata: 1\n\n', [1]],
  ['nothing', '', []],
  ['the end mark', 'data: 1\n\ndata: [DONE]\n\ndata: 2\n\n', [1]],
  ['the end mark with a name and no empty line', 'data: 1\n\nevent: done\ndata:[DONE]\n', [1]],
  ['the end mark as JSON', 'data: "[DONE]"\n\n', ['[DONE]']],
])('%s, with any line break and cut anywhere', async (_, text, values) => {
  for (const lineBreak of ['\n', '\r\n', '\r']) {
    const input = text.replaceAll('\n', lineBreak);
    const bytes = bytesOf(input);
    const sources = [byteByByte(input), ...Array.from(bytes.keys(), (at) => cut(bytes, [at]))];
    for (const source of sources) expect(await read(source)).toEqual({ values, error: undefined });
  }
});

test('line breaks may be mixed', async () => {
  expect((await read('data: [1\r\ndata: ]\n\rdata: 2\r\n\ndata: 3\r\r\n')).values).toEqual([[1], 2, 3]);
});

test('an event is delivered while the source stays open', async () => {
  const { stream, seen } = openStream('data: 1\r\n\r\n');
  const events = deserializeStream(Number, stream, sse);
  expect((await events.next()).value).toBe(1);
  await events.return!();
  expect(seen.cancelled).toBe(true);
});

test.each([
  ['data: 1\n\ndata: 2', 'syntax $[1] 3:7', 'ends inside an event'],
  ['data: 1\n\ndata: 2\n', 'syntax $[1] 3:7', 'ends inside an event'],
  ['data: 1\n\neve', 'syntax $[1] 3:4', 'ends inside an event'],
  ['data: 1\n\nevent: x\n', 'syntax $[1] 4:1', 'ends inside an event'],
  ['data: 1\n\nid: 2\r\n', 'syntax $[1] 4:1', 'ends inside an event'],
  ['data: 1\n\nevent: x\n: a comment', 'syntax $[1] 4:12', 'ends inside an event'],
  ['data: 1\n\n{"error":"no"}\n', 'syntax $[1] 4:1', 'ends inside an event'],
  ['data: 1\n\ndata: [DON', 'syntax $[1] 3:7', 'ends inside an event'],
  ['data: 1\n\ndata: [\n\n', 'syntax $[1][0] 3:8', 'the end of the event'],
  ['data: 1\n\ndata: 1\ndata: 2\n\n', 'syntax $[1] 4:7', 'more than one value'],
  ['data: 1\n\ndata: "a\ndata: b"\n\n', 'syntax $[1] 3:9', 'line break'],
])('%j is refused after its first event', async (text, place, words) => {
  const { values, error } = await read(byteByByte(text));
  expect([values, placesOf(error)]).toEqual([[1], [place]]);
  expect(error!.message).toContain(words);
});

test('text that holds no events at all is refused', async () => {
  for (const text of ['{"error":"no"}', '1\n2\n'])
    expect((await read(text)).error!.message).toContain('no Server-Sent Events');
});

test('an issue has its place in the stream', async () => {
  const text = 'event: a\ndata: {"a":1,\nid: 1\ndata:  "b":"x"}\n\n';
  const { error } = await outcome(deserializeStream(shape({ a: Number, b: Number }), text, sse));
  expect(placesOf(error)).toEqual(['type $[0].b 4:12']);
});

test('the limits hold for each event, and what stands between events is never held', async () => {
  function* endless(start: string, piece: string) {
    for (yield start; ;) yield piece;
  }
  for (const piece of ['1111', '\ndata:', '\n: a'])
    expect(placesOf((await read(endless('data: 1', piece), { maxBytes: 99 })).error)).toEqual(['limit $[0] 1:7']);
  const padded = `: ${'a'.repeat(200)}\nevent: ${'a'.repeat(200)}\ndata: 123\r\n\r\n`.repeat(2);
  expect(await read(byteByByte(padded), { maxBytes: 3 })).toEqual({ values: [123, 123], error: undefined });
  expect((await read(padded, { maxBytes: 2 })).error!.issues[0].code).toBe('limit');
  expect((await read('data: [[1]]\n\n', { maxDepth: 1 })).error!.issues[0].code).toBe('limit');
  expect(() => deserializeStream(Unknown, '', { ...sse, at: ['a'] })).toThrow(JsonModelError);
});

test('each element is written as one event, with ids of its own', async () => {
  const elements = [{ a: 'x\r\ny' }, 2];
  const options = { ...sse, indent: 2, references: 'preserve' } as const;
  const text = await textOf(serializeStream(elements, options));
  expect(text).toBe('data: {"$id":"1","a":"x\\r\\ny"}\n\ndata: 2\n\n');
  expect(await collect(deserializeStream(Unknown, text + text, options))).toEqual([...elements, ...elements]);
});
