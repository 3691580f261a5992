import { expect, test } from 'vitest';
import { civilFromDays, DAY, daysFromCivil, daysInMonth, FIRST_DAY, LAST_DAY } from '../../../src/values/calendar.js';

test('the first and last day of every month of years 0 to 9999 agree with Date', () => {
  const wrong = [];
  for (let year = 0; year <= 9999; year++) {
    for (let month = 1; month <= 12; month++) {
      const first = new Date(0).setUTCFullYear(year, month - 1, 1) / DAY;
      const length = new Date(0).setUTCFullYear(year, month, 1) / DAY - first;
      const base = year * 10_000 + month * 100;
      const right =
        daysInMonth(year, month) === length &&
        daysFromCivil(year, month, 1) === first &&
        civilFromDays(first) === base + 1 &&
        civilFromDays(first + length - 1) === base + length;
      if (!right) wrong.push(base);
    }
  }
  expect(wrong).toEqual([]);
});

test('the calendar runs from year 1 to year 9999', () => {
  expect([FIRST_DAY, LAST_DAY].map(civilFromDays)).toEqual([1_01_01, 9999_12_31]);
});
