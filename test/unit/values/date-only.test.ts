import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateOnly } from '../../../src/values/date-only.js';
import { issuesOf, refusal } from '../../support/issues.js';
import { FIRST_TIME, LAST_TIME, useZone, ZONES } from './zones.js';

test('it has the fields of .NET', () => {
  expect(DateOnly.parse('2024-03-10T00:00:00-05:00')).toMatchObject({
    year: 2024,
    month: 3,
    day: 10,
    dayOfWeek: 0,
    dayNumber: 738_954,
  });
  expect([0, 3_652_058].map(DateOnly.fromDayNumber).map(String)).toEqual(['0001-01-01', '9999-12-31']);
});

test.each([
  [0, 1, 1],
  [10_000, 1, 1],
  [2024, 0, 1],
  [2024, 13, 1],
  [2024, 4, 31],
  [2024, 1, 1.5],
  [NaN, 1, 1],
])('%d-%d-%d is refused', (year, month, day) => {
  expect(issuesOf(() => new DateOnly(year, month, day))).toEqual(['range $']);
});

test('a refusal names the field and its range', () => {
  expect(refusal(() => new DateOnly(2023, 2, 29)).message).toBe(
    '1 problem making a DateOnly\n  $: expected day to be a whole number from 1 to 28, found the number 29.',
  );
});

test.each(ZONES)('a day stays that day in %s', (zone) => {
  useZone(zone);
  fc.assert(
    fc.property(fc.integer({ min: FIRST_TIME, max: LAST_TIME }), (time) => {
      const text = new Date(time).toISOString().slice(0, 10);
      const day = DateOnly.parse(text);
      expect(day.toString()).toBe(text);
      expect(day.toDate()).toEqual(new Date(text));
      expect(day.toDate('local')).toEqual(new Date(`${text}T00:00`));
      expect(day.dayOfWeek).toBe(new Date(time).getUTCDay());
      expect(DateOnly.fromDate(new Date(time), 'utc')).toEqual(day);
      expect(DateOnly.fromDate(new Date(`${text}T23:59`), 'local')).toEqual(day);
      expect(DateOnly.fromDate(day.toDate('local'))).toEqual(day);
    }),
    { seed: 1, examples: [[FIRST_TIME], [LAST_TIME], [Date.parse('2018-11-04')]] },
  );
});

test('a day that does not exist is refused', () => {
  useZone('Pacific/Apia');
  expect(issuesOf(() => new DateOnly(2011, 12, 30).toDate('local'))).toEqual(['range $']);
  expect(issuesOf(() => DateOnly.fromDate(new Date(LAST_TIME + 1)))).toEqual(['range $']);
  expect(issuesOf(() => DateOnly.fromDayNumber(-1))).toEqual(['range $']);
});
