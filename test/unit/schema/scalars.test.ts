import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  Double,
  EpochMillis,
  EpochSeconds,
  Guid,
  Int32,
  Int64,
  TimeOnly,
  TimeSpan,
  type TypeRef,
  Unknown,
  converter,
  dateOnly,
  enumOf,
  integer,
  literal,
  nullable,
  oneOf,
  validated,
} from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { defineType } from '../../../src/codecs/codec.js';
import { bodyOf, expectInput, expectOutput } from './support.js';

test.each<[string, TypeRef, object]>([
  ['String', String, { type: 'string' }],
  ['Boolean', Boolean, { type: 'boolean' }],
  ['Number', Number, { type: 'number' }],
  ['Double', Double, { type: 'number', format: 'double' }],
  ['Int32', Int32, { type: 'integer', format: 'int32', minimum: -2147483648, maximum: 2147483647 }],
  ['integer', integer({ min: 1 }), { type: 'integer', format: 'int64', minimum: 1, maximum: 2 ** 53 - 1 }],
  ['Int64', Int64, { type: 'integer', format: 'int64' }],
  ['BigInt', BigInt, { type: 'integer' }],
  ['DecimalString', DecimalString, { type: 'number' }],
  ['EpochSeconds', EpochSeconds, { type: 'number', minimum: -8.64e12, maximum: 8.64e12 }],
  ['EpochMillis', EpochMillis, { type: 'integer', minimum: -8.64e15, maximum: 8.64e15 }],
  ['Date', Date, { type: 'string', format: 'date-time' }],
  ['DateTimeOffset', DateTimeOffset, { type: 'string', format: 'date-time' }],
  ['DateOnly', DateOnly, { type: 'string', format: 'date' }],
  ['dateOnly', dateOnly(), { type: 'string', format: 'date' }],
  ['Guid', Guid, { type: 'string', format: 'uuid' }],
  ['URL', URL, { type: 'string', format: 'uri' }],
  ['Uint8Array', Uint8Array, { type: 'string', format: 'byte', contentEncoding: 'base64' }],
  ['a literal', literal('on'), { type: 'string', const: 'on' }],
  ['the null literal', nullable(literal(null)), { type: 'null' }],
  ['a mixed enum', enumOf(['a', 1.5]), { enum: ['a', 1.5] }],
  ['nullable, twice', nullable(nullable(String)), { type: ['string', 'null'] }],
  ['Unknown', nullable(Unknown), {}],
  ['validated', validated(String, () => undefined), { type: 'string' }],
])('%s is written as its schema says', (_, type, schema) => {
  expect(bodyOf(type, { direction: 'output' })).toEqual(schema);
});

describe('numbers', () => {
  test('are quoted only where the options say so', () => {
    expectInput(Number, [1.5], ['1.5', 'NaN', null]);
    expectInput(Number, [1.5, '1.5', '-1e3'], ['x', '01', 'NaN'], { numbersFromStrings: true });
    expectInput(Int32, [1, '-1'], [1.5, '1.5', 2 ** 31], { numbersFromStrings: true });
    expectInput(EpochMillis, [1.5], ['1', 1e16]);
    expectOutput(Number, [1.5, 1e21], [1.5], { numbersAsStrings: true });
    expectOutput(Int64, [2n ** 60n], [1, '1.5'], { numbersAsStrings: true });
  });

  test('of exact types are always read from strings', () => {
    expectInput(Int64, [1, '9007199254740993'], [1.5, '1.5', 'x']);
    expectInput(DecimalString, [19.9, '19.90'], ['x', true]);
  });

  test('have names under namedFloats', () => {
    expectInput(Double, [1, 'NaN', '-Infinity'], ['nan', '1'], { namedFloats: true });
    expectOutput(Double, [1, NaN, Infinity], ['1'], { namedFloats: true });
  });
});

test.each<[string, TypeRef, (text: string) => unknown, string[], string[]]>([
  ['TimeOnly', TimeOnly, TimeOnly.parse, ['08:00', '23:59:59.9999999'], ['24:00:00', '08:00:00Z']],
  ['TimeSpan', TimeSpan, TimeSpan.parse, ['00:10:00', '-3.04:05:06.7'], ['PT1H', '00:60:00']],
  ['PlainDate', Temporal.PlainDate, Temporal.PlainDate.from, ['2024-02-29'], ['2023-02-29']],
  ['PlainTime', Temporal.PlainTime, Temporal.PlainTime.from, ['08:00:00.123456789'], ['08:00:00+01:00']],
  [
    'PlainDateTime',
    Temporal.PlainDateTime,
    Temporal.PlainDateTime.from,
    ['2024-03-10T08:00:00', '+012024-03-10T08:00:00[u-ca=gregory]'],
    ['2024-03-10T08:00:00Z'],
  ],
  [
    'PlainYearMonth',
    Temporal.PlainYearMonth,
    Temporal.PlainYearMonth.from,
    ['2024-03', '2024-03-01[u-ca=gregory]'],
    ['2024-03-10'],
  ],
  [
    'PlainMonthDay',
    Temporal.PlainMonthDay,
    Temporal.PlainMonthDay.from,
    ['02-29', '1972-03-10[u-ca=gregory]'],
    ['2024-03-10'],
  ],
  ['Instant', Temporal.Instant, Temporal.Instant.from, ['2024-03-10T08:00:00.5Z'], ['2024-03-10T08:00:00']],
  [
    'ZonedDateTime',
    Temporal.ZonedDateTime,
    Temporal.ZonedDateTime.from,
    ['2024-03-10T08:00:00+01:00[Europe/Berlin]'],
    ['2024-03-10T08:00:00Z'],
  ],
  ['Duration', Temporal.Duration, Temporal.Duration.from, ['PT0S', '-P1Y2M3W4DT5H6M7.5S'], ['P', 'P1DT', '1D']],
])('%s has the text of its type', (_, type, parse, good, bad) => {
  expectInput(type, good, [...bad, 1]);
  expectOutput(
    type,
    good.map((text) => parse(text)),
    bad,
  );
});

describe('enums', () => {
  enum Access {
    Read = 1,
    Write = 2,
    RunAll = 8,
  }

  test('list their values or their names', () => {
    expectInput(enumOf(Access), [1, 8], [3, '1', 'Read']);
    expectInput(enumOf(Access), [1, '8'], ['3', 'Read'], { numbersFromStrings: true });
    expect(bodyOf(enumOf(Access, { naming: 'kebab-case' }))).toEqual({
      type: 'string',
      enum: ['read', 'write', 'run-all'],
    });
    expectInput(nullable(enumOf(['a'])), ['a', null], ['b']);
  });

  test('combine as flags', () => {
    expectInput(enumOf(Access, { flags: true }), [0, 3, 11], [4, 12]);
    const byName = enumOf({ 'a.b': 1, 'C++': 2 }, { as: 'name', flags: true });
    expectInput(byName, [0, 'a.b', 'C++, a.b'], ['axb', 'a.b, ', 4]);
    expectOutput(byName, [0, 1, 3], ['CC']);
    expectOutput(enumOf({ None: 0, One: 1 }, { as: 'name', flags: true }), [0, 1], [0]);
  });

  test('of many flags are any integer', () => {
    const many = enumOf(
      Array.from({ length: 40 }, (_, bit) => 2 ** bit),
      { flags: true },
    );
    expect(bodyOf(many)).toEqual({ type: 'integer' });
    expectInput(many, [2 ** 39 + 1, '3'], [0.5, 'x'], { numbersFromStrings: true });
  });
});

test('the branches of oneOf may overlap', () => {
  expectInput(oneOf(Int32, Number, Boolean), [1, 1.5, true], ['a', null]);
});

test('a converter is its wire type, and a missing direction is the type that it replaces', () => {
  const pattern = converter(String, { read: (source) => new RegExp(source), write: ({ source }) => source });
  expect(bodyOf(pattern)).toEqual({ type: 'string' });
  const converters = [[Date, converter(Number, { read: (time) => new Date(time) })]] as const;
  expect(bodyOf(Date, { converters })).toEqual({ type: 'number' });
  expect(bodyOf(Date, { converters, direction: 'output' })).toEqual({ type: 'string', format: 'date-time' });
});

test("an integration's own codec takes anything", () => {
  const same = (value: unknown) => value;
  const foreign = defineType('foreign', [], () => ({
    kind: 'custom',
    expected: 'it',
    acceptsNull: false,
    read: same,
    write: same,
  }));
  expect(bodyOf([foreign])).toEqual({ type: 'array', items: {} });
});
