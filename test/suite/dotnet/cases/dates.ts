import { DateOnly, dateOnly, DateTimeOffset, TimeOnly } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import type { Cases } from '../support/case.js';

const utc = (millisecond = 678) => new Date(Date.UTC(2024, 0, 2, 3, 4, 5, millisecond));
const inPeerZone = () => new Date(utc().getTime() - 330 * 60_000);
const firstDay = new DateOnly(1, 1, 1);
const lastDay = new DateOnly(9999, 12, 31);

function inYear(year: number, date: Date) {
  date.setUTCFullYear(year);
  return date;
}

function offset(minutes: number, ticks = 0) {
  return new DateTimeOffset(new DateOnly(2024, 6, 1), TimeOnly.fromTicks(8 * 36e9 + ticks), minutes);
}

export const dates: Cases = {
  'UTC DateTime': { type: Date, value: utc },
  'UTC DateTime with trailing zeros': {
    type: [Date],
    value: () => [utc(0), utc(500)],
    writes: '["2024-01-02T03:04:05.000Z","2024-01-02T03:04:05.500Z"]',
    difference: 'Spelling of Date',
  },
  'UTC DateTime with ticks': {
    type: Date,
    value: utc,
    writes: '"2024-01-02T03:04:05.678Z"',
    verdict: 'different',
    difference: 'Precision of Date',
  },
  'local DateTime': {
    type: Date,
    value: inPeerZone,
    writes: '"2024-01-01T21:34:05.678Z"',
    verdict: 'different',
    difference: 'Kind of DateTime',
  },
  'local DateTime as DateTimeOffset': {
    type: DateTimeOffset,
    value: () => new DateTimeOffset(new DateOnly(2024, 1, 2), new TimeOnly(3, 4, 5, 678), 330),
  },
  'unspecified DateTime': {
    type: Date,
    value: utc,
    writes: '"2024-01-02T03:04:05.678Z"',
    verdict: 'different',
    difference: 'Kind of DateTime',
  },
  'unspecified DateTime as PlainDateTime': {
    type: Temporal.PlainDateTime,
    value: () => new Temporal.PlainDateTime(2024, 1, 2, 3, 4, 5, 678, 999, 900),
  },
  'UTC DateTime as Instant': {
    type: Temporal.Instant,
    value: () => new Temporal.Instant(BigInt(utc().getTime()) * 1_000_000n + 999_900n),
  },
  'DateTime in the year 1': { type: Date, value: () => inYear(1, new Date(1)) },
  'DateTime in the year 9999': { type: Date, value: () => new Date(Date.UTC(10_000, 0) - 1) },
  'DateTime without seconds': { type: Date, value: () => new Date(Date.UTC(2024, 0, 2, 3, 4)) },
  'DateTime as a bare day': { type: Date, value: () => new Date(Date.UTC(2024, 0, 2)) },
  'DateTime.MaxValue': { type: Date, value: () => new Date(Date.UTC(10_000, 0) - 1), difference: 'Precision of Date' },
  '30 February': { type: Date, refused: 'format $' },
  'a leap second': { type: Date, refused: 'format $' },
  'a regional date': { type: Date, refused: 'format $' },
  'a space for the T': { type: Date, value: utc, difference: 'More date forms' },
  'an offset without a colon': { type: Date, value: utc, difference: 'More date forms' },

  'DateTimeOffset offsets': {
    type: [DateTimeOffset],
    value: () => [0, 345, -30, 840, -840].map((minutes) => offset(minutes)),
  },
  'DateTimeOffset fractions': {
    type: [DateTimeOffset],
    value: () => [1234567, 5000000, 1].map((ticks) => offset(120, ticks)),
  },
  'DateTimeOffset limits': {
    type: [DateTimeOffset],
    value: () => [
      new DateTimeOffset(firstDay, new TimeOnly(0)),
      new DateTimeOffset(lastDay, TimeOnly.fromTicks(864e9 - 1)),
    ],
  },
  'Json.NET DateTimeOffset': { type: DateTimeOffset, value: () => offset(120, 1234500) },
  'DateTimeOffset with Z': { type: DateTimeOffset, value: () => offset(0) },
  'an offset in whole hours': { type: DateTimeOffset, value: () => offset(120) },
  'digits past a tick': { type: DateTimeOffset, value: () => offset(0, 9999999) },
  'DateTimeOffset without an offset': { type: DateTimeOffset, value: () => offset(0), difference: 'No offset' },
  'an offset past 14 hours': { type: DateTimeOffset, refused: 'format $' },

  DateOnly: { type: [DateOnly], value: () => [new DateOnly(2024, 2, 29), firstDay, lastDay] },
  'DateOnly as Date': { type: dateOnly({ zone: 'local' }), value: () => new Date(2024, 2, 10) },
  'DateOnly as PlainDate': { type: Temporal.PlainDate, value: () => new Temporal.PlainDate(2024, 3, 10) },
  '29 February of a common year': { type: DateOnly, refused: 'format $' },
  'DateOnly at midnight': { type: DateOnly, value: () => new DateOnly(2024, 3, 10), difference: 'More date forms' },

  'Microsoft date': { type: Date, value: utc, writes: '"2024-01-02T03:04:05.678Z"', difference: 'Microsoft dates' },
  'Microsoft date before 1970': {
    type: Date,
    value: () => inYear(1960, utc()),
    writes: '"1960-01-02T03:04:05.678Z"',
    difference: 'Microsoft dates',
  },
  'Microsoft date with an offset': {
    type: DateTimeOffset,
    value: () => offset(-330),
    writes: '"2024-06-01T08:00:00-05:30"',
    difference: 'Microsoft dates',
  },
  'Microsoft local date': { type: Date, value: inPeerZone },
};
