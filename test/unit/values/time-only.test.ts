import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeOnly } from '../../../src/values/time-only.js';
import { TimeSpan } from '../../../src/values/time-span.js';
import { issuesOf } from '../../support/issues.js';
import { useZone } from './zones.js';

// Both tables hold System.Text.Json's verdicts.
test.each([
  ['01:02', '01:02:00'],
  ['1:2:3', '01:02:03'],
  ['01:02:03.5', '01:02:03.5000000'],
  ['01:02:03.1234567', '01:02:03.1234567'],
])('%s is written as %s', (text, expected) => {
  expect(TimeOnly.parse(text).toString()).toBe(expected);
});

test.each([
  '10',
  '24:00:00',
  '23:60:00',
  '23:00:60',
  '0.01:02:03',
  '01:02:03.',
  '01:02:03.12345678',
  '01:02.5',
  ' 01:02:03',
  '-01:02:03',
  '01:02:03Z',
])('%j is refused', (text) => {
  expect(TimeOnly.tryParse(text)).toBeUndefined();
});

test('it has the fields of .NET', () => {
  expect(TimeOnly.parse('01:02:03.1234567')).toMatchObject({
    hour: 1,
    minute: 2,
    second: 3,
    millisecond: 123,
    microsecond: 456,
    nanosecond: 700,
    ticks: 37_231_234_567n,
  });
  expect(new TimeOnly(-0)).toEqual(TimeOnly.parse('00:00'));
});

test.each([
  () => new TimeOnly(24),
  () => new TimeOnly(0, 60),
  () => new TimeOnly(0, 0, 60),
  () => new TimeOnly(0, 0, 0, 1000),
  () => new TimeOnly(0, 0, 0, 0, -1),
  () => new TimeOnly(0, 0, 0, 0, 0, 150),
  () => TimeOnly.fromTicks(-1),
  () => TimeOnly.fromTimeSpan(TimeSpan.from({ days: 1 })),
])('a time outside the day is refused (%#)', (make) => {
  expect(issuesOf(make)).toEqual(['range $']);
});

test('fromDate reads the clock in the zone', () => {
  useZone('Asia/Kathmandu');
  expect(TimeOnly.fromDate(new Date(-1)).toString()).toBe('23:59:59.9990000');
  expect(TimeOnly.fromDate(new Date('2024-03-10T20:00Z'), 'local').toString()).toBe('01:45:00');
});

test('every tick survives text and TimeSpan', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 863_999_999_999n), (ticks) => {
      const time = TimeOnly.fromTicks(ticks);
      expect(TimeOnly.parse(time.toString()).ticks).toBe(ticks);
      expect(TimeOnly.fromTimeSpan(time.toTimeSpan())).toEqual(time);
    }),
    { seed: 1, numRuns: 500 },
  );
});
