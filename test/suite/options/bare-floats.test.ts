// @modes scanned no-eval
import * as c from 'classwire';
import { deserialize } from 'classwire';
import { JsonDocument } from 'classwire/document';
import { expect, test } from 'vitest';
import { issuesOf, messagesOf } from '../support.js';

const named = { namedFloats: true };
const text = '[NaN, Infinity,-Infinity,-1]';
const values = [NaN, Infinity, -Infinity, -1];

test('a bare NaN or infinity is a number under namedFloats, and the issue says so', () => {
  for (const type of [[Number], [c.Double], [c.oneOf(String, Number)], c.Unknown, c.JsonElement] as c.TypeRef[])
    expect(deserialize(type, text, named)).toEqual(values);
  expect(deserialize(c.shape({ a: Number }), '{"skipped":NaN,"a":-Infinity}', named)).toEqual({ a: -Infinity });
  expect(messagesOf(() => deserialize(Number, '-Infinity'))).toEqual([expect.stringContaining('Set namedFloats')]);
});

test.each<c.TypeRef>([
  String,
  c.Int32,
  c.Int64,
  c.DecimalString,
  c.JsonNumber,
  c.EpochMillis,
  Boolean,
  c.enumOf({ A: 1 }, { open: true }),
])('no other type takes one: %#', (type) => {
  for (const name of ['NaN', 'Infinity']) expect(c.tryDeserialize(type, name, named).ok).toBe(false);
});

test('a member may still refuse it', () => {
  class Stats {
    @c.JsonProperty({ type: Number, namedFloats: false }) mean = 0;
  }
  expect(issuesOf(() => deserialize(Stats, '{"mean":NaN}', named))).toEqual(['range $.mean']);
});

test.each(['[1e400]', '[-1.5E+400]', `[${'9'.repeat(400)}]`, '[NaN,1e400]'])(
  'an overflow is no infinity: %#',
  (text) => {
    expect(issuesOf(() => deserialize([Number], text, named))).toEqual([expect.stringMatching(/^range/)]);
  },
);

test.each(['nan', '-NaN', '+Infinity', 'NaNa', 'Inf', '{NaN:1}'])('%s is still no JSON', (text) => {
  expect(issuesOf(() => deserialize(c.Unknown, text, named))).toEqual([expect.stringMatching(/^syntax/)]);
});

test('streams read them, and a document holds them as strings', async () => {
  const read = [];
  for await (const value of c.deserializeStream(Number, [...text], named)) read.push(value);
  expect(read).toEqual(values);
  const document = JsonDocument.parse(`{"a":${text}}`, named);
  expect([document.get('$.a', [Number]), String(document)]).toEqual([
    values,
    '{"a":["NaN","Infinity","-Infinity",-1]}',
  ]);
});
