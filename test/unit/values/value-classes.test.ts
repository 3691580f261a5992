// @isolated
import { describe, expect, expectTypeOf, test, vi } from 'vitest';
import { JsonModelError } from '../../../src/errors/model-error.js';
import { DateOnly } from '../../../src/values/date-only.js';
import { DateTime } from '../../../src/values/date-time.js';
import { DateTimeOffset } from '../../../src/values/date-time-offset.js';
import { TEXT_FORM } from '../../../src/values/text-form.js';
import { TimeOnly } from '../../../src/values/time-only.js';
import { TimeSpan } from '../../../src/values/time-span.js';
import { issuesOf, refusal } from '../../support/issues.js';

const classes: [string, string, any, () => Promise<any>, string[]][] = [
  [
    'DateOnly',
    'date',
    DateOnly,
    () => import('../../../src/values/date-only.js'),
    ['0001-01-01', '2023-12-31', '2024-02-29', '2024-03-01', '2024-03-02', '9999-12-31'],
  ],
  [
    'TimeOnly',
    'time',
    TimeOnly,
    () => import('../../../src/values/time-only.js'),
    ['00:00:00', '00:00:00.0000001', '09:59:59', '10:00:00', '23:59:59.9999999'],
  ],
  [
    'TimeSpan',
    'timespan',
    TimeSpan,
    () => import('../../../src/values/time-span.js'),
    ['-1.00:00:00', '-00:00:01', '00:00:00', '10675199.02:48:05.4775806', '10675199.02:48:05.4775807'],
  ],
  [
    'DateTime',
    'date-time-optional-zone',
    DateTime,
    () => import('../../../src/values/date-time.js'),
    ['0001-01-01T00:00:00', '2024-03-10T12:00:00+14:00', '2024-03-10T00:00:00Z', '2024-03-10T00:00:00.0000001Z'],
  ],
  [
    'DateTimeOffset',
    'date-time',
    DateTimeOffset,
    () => import('../../../src/values/date-time-offset.js'),
    [
      '2024-03-10T12:00:00+14:00',
      '2024-03-10T00:00:00+00:00',
      '2024-03-10T00:00:00.0000001+00:00',
      '2024-03-09T23:00:00-05:00',
    ],
  ],
];

describe.each(classes)('%s', (name, format, type, load, ascending) => {
  const { example } = type[TEXT_FORM];

  test('describes its text form', () => {
    expect(type[Symbol.for('classwire.text')]).toEqual({ name, format, example });
    expect(JSON.stringify(type.parse(example))).toBe(`"${example}"`);
    expect(Object.prototype.toString.call(type.parse(example))).toBe(`[object ${name}]`);
  });

  test('is frozen', () => {
    expect(Object.isFrozen(type.parse(example))).toBe(true);
  });

  test.each(['', 'soon', null, undefined, 1, ['1']])('refuses %j', (text) => {
    expect(type.tryParse(text)).toBeUndefined();
    expect(issuesOf(() => type.parse(text))).toEqual(['format $']);
    expect(refusal(() => type.parse(text)).message).toContain(`such as "${example}"`);
  });

  test('compares by value', () => {
    ascending.forEach((a, i) =>
      ascending.forEach((b, j) => {
        expect(type.compare(type.parse(a), type.parse(b))).toBe(Math.sign(i - j));
        expect(type.parse(a).equals(type.parse(b))).toBe(i === j);
      }),
    );
    expect(type.parse(ascending[0])).not.toEqual(type.parse(ascending[1]));
    expect(type.parse(example).equals(null)).toBe(false);
    expect(type.parse(example).equals({ ...type.parse(example) })).toBe(false);
  });

  test('works with a value from another copy of the package', async () => {
    vi.resetModules();
    const copy = (await load())[name];
    expect(copy).not.toBe(type);
    expect(copy.parse(example)).toBeInstanceOf(type);
    expect(type.parse(example).equals(copy.parse(example))).toBe(true);
  });
});

test('the compiler tells the classes apart', () => {
  expectTypeOf<DateTimeOffset>().not.toExtend<DateOnly | TimeOnly | TimeSpan>();
  expectTypeOf<TimeOnly>().not.toExtend<DateOnly | DateTimeOffset | TimeSpan>();
});

test.each<(zone: any) => unknown>([
  (zone) => DateOnly.fromDate(new Date(0), zone),
  (zone) => new DateOnly(2024, 3, 10).toDate(zone),
  (zone) => TimeOnly.fromDate(new Date(0), zone),
  (zone) => DateTimeOffset.fromDate(new Date(0), zone),
  (zone) => DateTimeOffset.parse('2024-03-10', zone),
])('a named zone is not taken for UTC (%#)', (call) => {
  expect(() => call('Europe/Berlin')).toThrow(
    new JsonModelError(`A zone must be 'utc' or 'local', found the string "Europe/Berlin".`),
  );
});

test.each([new Date(NaN), '2024-03-10', null])('fromDate refuses %s', (date: any) => {
  for (const type of [DateOnly, TimeOnly, DateTimeOffset])
    expect(issuesOf(() => type.fromDate(date))).toEqual(['range $']);
});
