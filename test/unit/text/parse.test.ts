import assert from 'node:assert/strict';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { parseExact } from '../../../src/text/exact-parser.js';
import { parseJson } from '../../../src/text/parse.js';
import { needsExactParser } from '../../../src/text/pre-scan.js';
import { JsonNumber } from '../../../src/values/json-number.js';
import { issuesOf } from '../../support/issues.js';
import { jsonText, placedLiteral } from './arbitraries.js';
import { defaults, lenient } from './support.js';

const precisions = ['value', 'magnitude', 'digits'] as const;

afterEach(() => vi.restoreAllMocks());

test('the pre-scan finds exactly the literals that each precision asks for', () => {
  const property = fc.property(placedLiteral, ({ number, text }) => {
    const long = /^-?\d{16}/.test(number);
    const significant = number.replace(/e.*/i, '').replace(/\D/g, '').replace(/^0+/, '').length;
    expect(precisions.map((precision) => needsExactParser(text, precision, 1000))).toEqual([
      long,
      long || /e[+-]?\d{3}/i.test(number),
      significant > 15 || String(Number(number)) !== number,
    ]);
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});

test('the pre-scan finds every number past maxNumberLength', () => {
  const property = fc.property(placedLiteral, ({ number, text }) => {
    expect(needsExactParser(text, 'value', number.length - 1)).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test('at digits, the result does not depend on which parser ran', () => {
  const property = fc.property(jsonText, (text) => {
    assert.deepEqual(parseJson(text, defaults, 'digits'), parseExact(text, defaults));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test.each([
  '{"card":"4111111111111111","ref":"no. 4111111111111111","url":"/a/12345678901234567890"}',
  '{"id":"123e4567-e89b-12d3-a456-426614174e100","at":"2024-06-01T08:00:00.000Z"}',
  '{"text":"version 1.10, or 1e100, or -0]"}',
  '[999999999999999,-0.5,1e-7,0.000001]',
  JSON.stringify(['1'.repeat(5000)]),
  JSON.stringify(Array(5000).fill([[1, 2]])),
])('ordinary text stays with the native parser: %#', (text) => {
  for (const precision of precisions) expect(needsExactParser(text, precision, 1000)).toBe(false);
});

test.each(['value', 'magnitude'] as const)('at %s, a fraction is a double by either route', (precision) => {
  expect(parseJson('[19.90,0.12345678901234567890]', defaults, precision)).toEqual([19.9, 0.12345678901234568]);
  expect(parseJson('[19.90,9007199254740993,9007199254740993.0,1.0e400]', defaults, precision)).toStrictEqual([
    19.9,
    ...['9007199254740993', '9007199254740993.0', '1.0e400'].map((text) => new JsonNumber(text)),
  ]);
});

test('what the native parser refuses is accepted or explained by the exact one', () => {
  expect(parseJson('[1, /* a */]', lenient, 'value')).toEqual([1]);
  expect(issuesOf(() => parseJson('[1, /* a */]', defaults, 'value'))).toEqual(['syntax $[1]']);
});

test('duplicates and long numbers are refused although the native parser takes them', () => {
  const unique = { ...defaults, duplicateProperties: 'error' } as const;
  expect(issuesOf(() => parseJson('{"a":1,"a":1}', unique, 'value'))).toEqual(['duplicate-property $.a']);
  expect(issuesOf(() => parseJson(`[0.${'1'.repeat(999)}]`, defaults, 'value'))).toEqual(['limit $[0]']);
  expect(parseJson(`[0.${'1'.repeat(998)}]`, defaults, 'value')).toEqual([1 / 9]);
});

test.each(['[', '{"a":', '[1, ', '[\n  '])('a long run of %j never reaches the native parser', (opening) => {
  const native = vi.spyOn(JSON, 'parse');
  const found = issuesOf(() => parseJson(opening.repeat(100_000), defaults, 'value'));
  expect(native).not.toHaveBeenCalled();
  expect(found).toEqual([expect.stringMatching(/^limit /)]);
});

test.each(['[[],', '[{},[[]],', '["]]",', '{"a":{},"b":', '["\\"]",'])(
  'nor does a long run of %j, which closes some of what it opens',
  (opening) => {
    const native = vi.spyOn(JSON, 'parse');
    const found = issuesOf(() => parseJson(opening.repeat(100_000), defaults, 'value'));
    expect(native.mock.calls.filter(([text]) => text.length > 100)).toEqual([]);
    expect(found).toEqual([expect.stringMatching(/^limit /)]);
  },
);
