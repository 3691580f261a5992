import { deserializeStream, serializeStream } from 'classwire';
import { expect, test } from 'vitest';
import { collect } from './support.js';

const HINT = /The type is that of one element\.$/;
const NO_HINT = /found true\.$/;

test.each([
  ['[1]', '[[true]]', {}],
  ['{"a":[1]}', '{"a":[[true]]}', { at: ['a'] }],
  ['1', '[true]', { format: 'ndjson' }],
] as const)('reading %s as arrays says whose type it takes', async (flat, nested, options) => {
  await expect(collect(deserializeStream([Number], flat, options))).rejects.toThrow(HINT);
  await expect(collect(deserializeStream([Number], nested, options))).rejects.toThrow(NO_HINT);
});

test.each([{}, { format: 'ndjson' }, { references: 'preserve' }] as const)(
  'so does writing with %j',
  async (options) => {
    const write = (elements: unknown[]) =>
      new Response(serializeStream(elements, { ...options, type: [Number] })).text();
    await expect(write([1])).rejects.toThrow(HINT);
    await expect(write([[true]])).rejects.toThrow(NO_HINT);
  },
);
