import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateOnly } from '../../../src/values/date-only.js';
import { DateTimeOffset } from '../../../src/values/date-time-offset.js';
import { TimeOnly } from '../../../src/values/time-only.js';
import { issuesOf } from '../../support/issues.js';
import { FIRST_TIME, LAST_TIME, useZone, ZONES } from './zones.js';

const { parse } = DateTimeOffset;

test.each([
  '2024-06-01T08:00:00.1234567+02:00',
  '0001-01-01T00:00:00-01:00',
  '9999-12-31T23:59:59.9999999+00:00',
  '2024-02-29T00:00:10-00:30',
  '2024-03-10T01:02:00+14:00',
])('%s is written back unchanged', (text) => {
  expect(parse(text).toString()).toBe(text);
});

test.each([
  ['2024-03-10', '2024-03-10T00:00:00+00:00'],
  ['2024-03-10T01:02:03.1200Z', '2024-03-10T01:02:03.12+00:00'],
  ['2024-03-10T01:02:03.123456789+01', '2024-03-10T01:02:03.1234567+01:00'],
  ['2024-03-10T01:02:03-00:00', '2024-03-10T01:02:03+00:00'],
  ['2024-03-10 01:02-0530', '2024-03-10T01:02:00-05:30'],
  ['/Date(0-0100)/', '1969-12-31T23:00:00-01:00'],
  ['/Date(1)/', '1970-01-01T00:00:00.001+00:00'],
])('%s is written as %s', (text, expected) => {
  expect(parse(text).toString()).toBe(expected);
});

test.each([
  '2024-03-10T01:02:03+14:01',
  '0001-01-01T00:00:00+01:00',
  '9999-12-31T23:59:59-01:00',
  '0000-12-31T23:30-01:00',
  '+010000-01-01',
  '/Date(9999999999999999)/',
])('%s is out of range', (text) => {
  expect(DateTimeOffset.tryParse(text)).toBeUndefined();
  expect(DateTimeOffset.tryParse(text, 'local')).toBeUndefined();
});

test.each([
  ['America/New_York', '2024-03-10T01:59:00', '-05:00'],
  ['America/New_York', '2024-03-10T02:30:00', '-05:00'],
  ['America/New_York', '2024-03-10T03:00:00', '-04:00'],
  ['America/New_York', '2024-11-03T01:30:00', '-04:00'],
  ['Asia/Kathmandu', '2024-03-10T00:00:00', '+05:45'],
  ['Europe/Berlin', '1800-01-01T00:00:00', '+00:53'],
])('in %s, local %s keeps its clock and gets %s', (zone, text, offset) => {
  useZone(zone);
  expect(parse(text, 'local').toString()).toBe(text + offset);
  expect(parse(`${text}Z`, 'local').offsetMinutes).toBe(0);
});

test('it has the fields of .NET', () => {
  expect(parse('1970-01-02T03:04:05.0060007+03:00')).toMatchObject({
    year: 1970,
    month: 1,
    day: 2,
    hour: 3,
    minute: 4,
    second: 5,
    millisecond: 6,
    offsetMinutes: 180,
    epochMilliseconds: 86_645_006,
    ticks: 621_356_942_450_060_007n,
    utcTicks: 621_356_834_450_060_007n,
  });
  expect(new DateTimeOffset(new DateOnly(1, 1, 1), new TimeOnly(0))).toEqual(DateTimeOffset.fromTicks(0));
});

test('equals looks at the instant, and equalsExact at the offset too', () => {
  const berlin = parse('2024-03-10T00:30:00.0000001+01:00');
  const utc = berlin.toOffset('utc');
  expect(utc.toString()).toBe('2024-03-09T23:30:00.0000001+00:00');
  expect([
    berlin.equals(utc),
    berlin.equalsExact(utc),
    berlin.equalsExact(utc.toOffset(60)),
    berlin.equalsExact(null),
  ]).toEqual([true, false, true, false]);
});

test.each<[string, () => unknown]>([
  ['format', () => new DateTimeOffset(new Date() as any, new TimeOnly(0))],
  ['format', () => new DateTimeOffset(new DateOnly(1, 1, 1), 0 as any)],
  ['range', () => DateTimeOffset.fromTicks(0, 1)],
  ['range', () => DateTimeOffset.fromTicks(-1)],
  ['range', () => DateTimeOffset.fromDate(new Date(0), 841)],
  ['range', () => DateTimeOffset.fromDate(new Date(0), 0.5)],
  ['range', () => DateTimeOffset.fromDate(new Date(LAST_TIME + 1))],
  ['range', () => parse('9999-12-31T23:30Z').toOffset(60)],
])('bad parts are a %s issue (%#)', (code, make) => {
  expect(issuesOf(make)).toEqual([`${code} $`]);
});

test.each(ZONES)('fromDate keeps the instant in %s', (zone) => {
  useZone(zone);
  fc.assert(
    fc.property(fc.integer({ min: FIRST_TIME + 1e8, max: LAST_TIME - 1e8 }), (time) => {
      const date = new Date(time);
      const value = DateTimeOffset.fromDate(date, 'local');
      expect(value.toDate()).toEqual(date);
      expect(new Date(value.toString())).toEqual(date);
      // Offsets from before standard time have seconds, which runtimes round in their own ways.
      expect(Math.abs(value.offsetMinutes + date.getTimezoneOffset())).toBeLessThanOrEqual(time < 0 ? 1 : 0);
    }),
    { seed: 1 },
  );
});

test('every tick and offset survives text', () => {
  const day = 864_000_000_000n;
  fc.assert(
    fc.property(fc.bigInt(day, 3_652_058n * day), fc.integer({ min: -840, max: 840 }), (ticks, offsetMinutes) => {
      expect(parse(DateTimeOffset.fromTicks(ticks, offsetMinutes).toString())).toMatchObject({ ticks, offsetMinutes });
    }),
    { seed: 1, numRuns: 500 },
  );
});
