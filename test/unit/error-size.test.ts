// @alone
import { Unknown, deserialize, deserializeStream, fromPlain, recordOf, serialize, shape } from 'classwire';
import { JsonDocument } from 'classwire/document';
import { JsonBadRequestException } from 'classwire/nestjs';
import { toStandardSchema } from 'classwire/schema';
import { expect, test } from 'vitest';
import { refusal } from '../support/issues.js';
import { outcome } from './stream/support.js';

const type = recordOf([Number]);
const key = 'k'.repeat(200_000);
const data = { [key]: Array(101).fill('x') };
const text = JSON.stringify(data);
const repeats = `{"${key}":{${Array(102).fill('"a":1')}}}`;
const sizeOf = (value: unknown) => JSON.stringify(value).length;

test.each<[string, () => unknown]>([
  ['deserialize', () => refusal(() => deserialize(type, text)).issues],
  ['fromPlain', () => refusal(() => fromPlain(type, data)).issues],
  ['serialize', () => refusal(() => serialize(data, { type })).issues],
  ['the parser', () => refusal(() => deserialize(Unknown, repeats, { duplicateProperties: 'error' })).issues],
  ['a stream', async () => (await outcome(deserializeStream(type, `[${text}]`))).error!.issues],
  [
    "a stream's parser",
    async () =>
      (await outcome(deserializeStream(type, `[${repeats}]`, { duplicateProperties: 'error' }))).error!.issues,
  ],
  ['a document', () => refusal(() => JsonDocument.parse(text).query('$.*.*', Number)).issues],
  ['Standard Schema', () => toStandardSchema(type)['~standard'].validate(data).issues],
  ['Nest', () => new JsonBadRequestException(refusal(() => deserialize(type, text))).issues],
])('the issues under one long key are small in %s', async (_, issuesOf) => {
  const issues = await issuesOf();
  expect(issues).toHaveLength(101);
  expect(sizeOf(issues)).toBeLessThan(100_000);
});

test('a long key keeps its ends, and the steps after it', () => {
  const { path, issues } = refusal(() => deserialize(type, `{"a${key}z":[\n"x"]}`));
  expect([path, issues[0].line]).toEqual([expect.stringMatching(/^\$\["ak+…k+z"]\[0]$/), 2]);
});

test('a path of many long keys keeps its ends', () => {
  const step = `{"${'k'.repeat(1000)}":`;
  const { path } = refusal(() =>
    fromPlain(Unknown, JSON.parse(`{"a":${step.repeat(400)}{"z":1e999${'}'.repeat(402)}`)),
  );
  expect(path).toMatch(/^\$\.a(\.k+)+\["…"](\.k+)+\.z$/);
  expect(path.length).toBeLessThan(11_000);
});

test('a path as deep as the limit is whole', () => {
  const { path } = refusal(() => deserialize(Unknown, `${'{"replacement":'.repeat(513)}1${'}'.repeat(513)}`));
  expect(path).toBe(`$${'.replacement'.repeat(512)}`);
});

test('the message lists a thousand issues at most', () => {
  const { issues, message } = refusal(() => fromPlain([Number], Array(1500).fill('x'), { maxIssues: Infinity }));
  expect([issues.length, message.split('\n').length, message.at(-1)]).toEqual([1500, 1002, '…']);
});

test('a long first key does not stop a long array from being read', () => {
  expect(deserialize([shape({})], `[{"${key.repeat(6)}":1},{}]`)).toHaveLength(2);
});
