import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeSpan } from '../../../src/values/time-span.js';
import { issuesOf, refusal } from '../../support/issues.js';

// Both tables hold System.Text.Json's verdicts.
test.each([
  ['10', '10.00:00:00'],
  ['-1', '-1.00:00:00'],
  ['1:2', '01:02:00'],
  ['1.02:03', '1.02:03:00'],
  ['0.01:02:03', '01:02:03'],
  ['-00:00:00', '00:00:00'],
  ['01:02:03.5', '01:02:03.5000000'],
  ['10675199.02:48:05.4775807', '10675199.02:48:05.4775807'],
  ['-10675199.02:48:05.4775808', '-10675199.02:48:05.4775808'],
])('%s is written as %s', (text, expected) => {
  expect(TimeSpan.parse(text).toString()).toBe(expected);
});

test.each([
  '-',
  '1.',
  '1.2',
  '24:00:00',
  '1.24:00:00',
  '1:02:03:04',
  '01:02:03.12345678',
  '+01:02:03',
  '01:02:03\n',
  'PT1H',
  '10675199.02:48:05.4775808',
  '-10675199.02:48:05.4775809',
  '10675200',
])('%j is refused', (text) => {
  expect(TimeSpan.tryParse(text)).toBeUndefined();
});

test('a count of days past any double is refused', () => {
  expect(TimeSpan.tryParse('9'.repeat(400))).toBeUndefined();
});

test.each([
  [{}, '00:00:00'],
  [{ minutes: 10, hours: undefined }, '00:10:00'],
  [{ hours: 25.5 }, '1.01:30:00'],
  [{ days: 1, seconds: -1 }, '23:59:59'],
  [{ seconds: -0.1 }, '-00:00:00.1000000'],
  [{ days: 10_000_000, microseconds: 0.1 }, '10000000.00:00:00.0000001'],
])('%j is %s', (parts, expected) => {
  expect(TimeSpan.from(parts).toString()).toBe(expected);
});

test('parts carry the sign, and totals the fraction', () => {
  expect(TimeSpan.parse('-1.02:03:04.1234567')).toMatchObject({
    days: -1,
    hours: -2,
    minutes: -3,
    seconds: -4,
    milliseconds: -123,
    microseconds: -456,
    nanoseconds: -700,
  });
  expect(TimeSpan.parse('1.12:00:00')).toMatchObject({
    totalDays: 1.5,
    totalHours: 36,
    totalMinutes: 2160,
    totalSeconds: 129_600,
    totalMilliseconds: 129_600_000,
  });
});

test.each([
  () => new TimeSpan(2n ** 63n),
  () => new TimeSpan(2 ** 53),
  () => new TimeSpan(0.5),
  () => new TimeSpan('1' as any),
  () => TimeSpan.from({ days: 1e300 }),
  () => TimeSpan.from({ hours: Infinity }),
  () => TimeSpan.fromMilliseconds(undefined as any),
])('what no span can hold is refused (%#)', (make) => {
  expect(issuesOf(make)).toEqual(['range $']);
});

test('a wrong unit is not taken for zero', () => {
  expect(refusal(() => TimeSpan.from({ minute: 10 } as any)).message).toContain(
    'milliseconds or microseconds, found the string "minute"',
  );
  expect(issuesOf(() => TimeSpan.from(600 as any))).toEqual(['format $']);
});

test('every tick survives text, and every millisecond conversion', () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (ticks) => {
      expect(TimeSpan.parse(TimeSpan.fromTicks(ticks).toString()).ticks).toBe(ticks);
      const milliseconds = Number(ticks / 10_000n);
      expect(TimeSpan.fromMilliseconds(milliseconds).totalMilliseconds).toBe(milliseconds);
    }),
    { seed: 1, numRuns: 500 },
  );
});
