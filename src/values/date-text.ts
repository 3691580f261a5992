import {
  DAY,
  FIRST_DAY,
  LAST_DAY,
  MINUTE,
  civilFromDays,
  daysFromCivil,
  daysInMonth,
  localClock,
  localDate,
} from './calendar.js';
import { Char } from './char.js';

/**
 * The time zone in which a day, or a time with no offset, is understood: UTC, or the zone that the program runs in.
 *
 * @example
 * ```ts
 * const zone: Zone = 'local';
 * console.log(DateOnly.parse('2024-03-10').toDate(zone).getDate()); // 10
 * ```
 *
 * @group Values
 */
export type Zone = 'utc' | 'local';

/** The day and time that a text shows, before any offset is applied. */
export interface Stamp {
  /** Since 1970-01-01. */
  days: number;
  /** Since midnight. */
  milliseconds: number;
  /** Units of 100 ns past the millisecond. */
  ticks: number;
  /** Minutes east of UTC, if the text says. */
  offset: number | undefined;
}

/** Negative enough that any sum of digits which includes it is negative too. */
const BAD = -1e6;
const MICROSOFT_DATE = /^\/Date\((-?\d{1,16})([+-]\d{4})?\)\/$/;
const stamp: Stamp = { days: 0, milliseconds: 0, ticks: 0, offset: undefined };

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) ^ Char.zero;
  const ones = text.charCodeAt(at + 1) ^ Char.zero;
  return tens < 10 && ones < 10 ? tens * 10 + ones : BAD;
}

/** Reads `-MM-dd` as days since 1970, or NaN. */
function readDay(text: string, at: number, year: number): number {
  const month = twoDigits(text, at + 1);
  const day = twoDigits(text, at + 4);
  const dashed = text.charCodeAt(at) === Char.minus && text.charCodeAt(at + 3) === Char.minus;
  return dashed && month > 0 && month < 13 && day > 0 && day <= daysInMonth(year, month)
    ? daysFromCivil(year, month, day)
    : NaN;
}

/** Joins hours with the minutes at `at`, or gives a negative number. */
function readMinutes(text: string, at: number, hours: number): number {
  const minutes = twoDigits(text, at);
  return hours < 24 && minutes < 60 ? hours * 60 + minutes : BAD;
}

/** Reads the rest of the text as an offset in minutes, or NaN. */
function readOffset(text: string, at: number): number {
  const length = text.length - at;
  const sign = text.charCodeAt(at);
  if (length === 1) return (sign | Char.lowerCaseBit) === 122 ? 0 : NaN;
  const hours = twoDigits(text, at + 1);
  let minutes = BAD;
  if (length === 3 && hours < 24) minutes = hours * 60;
  if (length === 5 || (length === 6 && text.charCodeAt(at + 3) === Char.colon)) {
    minutes = readMinutes(text, text.length - 2, hours);
  }
  return minutes < 0 ? NaN : sign === Char.plus ? minutes : sign === Char.minus ? 0 - minutes : NaN;
}

function fill(days: number, milliseconds: number, ticks: number, offset: number | undefined): Stamp | undefined {
  if (Number.isNaN(days) || Number.isNaN(offset)) return undefined;
  stamp.days = days;
  stamp.milliseconds = milliseconds;
  stamp.ticks = ticks;
  stamp.offset = offset;
  return stamp;
}

function scanMicrosoftDate(text: string): Stamp | undefined {
  const match = MICROSOFT_DATE.exec(text);
  if (!match) return undefined;
  const offset = match[2] ? readOffset(match[2], 0) : 0;
  const clock = Number(match[1]) + offset * MINUTE;
  const days = Math.floor(clock / DAY);
  return fill(days, clock - days * DAY, 0, offset);
}

/** Reads every accepted spelling of a date. The result is one shared object, good until the next call. */
export function scanDate(text: string): Stamp | undefined {
  const end = text.length;
  const first = text.charCodeAt(0);
  if (first === Char.slash) return scanMicrosoftDate(text);

  const signed = first === Char.plus || first === Char.minus;
  let at = signed ? 7 : 4;
  let year = twoDigits(text, at - 4) * 100 + twoDigits(text, at - 2);
  if (signed) year += twoDigits(text, 1) * 10_000;
  if (year < (first === Char.minus ? 1 : 0)) return undefined;
  const days = readDay(text, at, first === Char.minus ? -year : year);
  at += 6;
  if (at === end) return fill(days, 0, 0, undefined);

  const separator = text.charCodeAt(at);
  const minutes = readMinutes(text, at + 4, twoDigits(text, at + 1));
  if (
    minutes < 0 ||
    text.charCodeAt(at + 3) !== Char.colon ||
    (separator !== Char.space && (separator | Char.lowerCaseBit) !== Char.lowerT)
  )
    return undefined;
  at += 6;

  let seconds = 0;
  let fraction = 0;
  if (at < end && text.charCodeAt(at) === Char.colon) {
    seconds = twoDigits(text, at + 1);
    if (seconds < 0 || seconds > 59) return undefined;
    at += 3;
    if (at < end && text.charCodeAt(at) === Char.dot) {
      const start = ++at;
      for (let place = 1e6, digit; at < end && (digit = text.charCodeAt(at) ^ Char.zero) < 10; at++) {
        fraction += digit * place;
        place = (place / 10) | 0;
      }
      if (at === start) return undefined;
    }
  }
  const milliseconds = minutes * MINUTE + seconds * 1000 + ((fraction / 10_000) | 0);
  return fill(days, milliseconds, fraction % 10_000, at < end ? readOffset(text, at) : undefined);
}

/** The instant that a text names, truncated to the millisecond. `zone` applies when the text has no offset. */
export function parseDate(text: string, zone: Zone): Date | undefined {
  if (
    text.length === 24 &&
    text.charCodeAt(23) === Char.upperZ &&
    text.charCodeAt(10) === Char.upperT &&
    text.charCodeAt(13) === Char.colon &&
    text.charCodeAt(16) === Char.colon &&
    text.charCodeAt(19) === Char.dot
  ) {
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const minutes = readMinutes(text, 14, twoDigits(text, 11));
    const seconds = twoDigits(text, 17);
    const hundredths = twoDigits(text, 20);
    const last = text.charCodeAt(22) ^ Char.zero;
    if ((year | minutes | seconds | hundredths) < 0 || seconds > 59 || last > 9) return undefined;
    const time = readDay(text, 4, year) * DAY + (minutes * MINUTE + seconds * 1000 + hundredths * 10 + last);
    return Number.isNaN(time) ? undefined : new Date(time);
  }
  if (!scanDate(text)) return undefined;
  const { days, milliseconds, offset } = stamp;
  const date =
    offset === undefined && zone === 'local'
      ? localDate(days, milliseconds)
      : new Date(days * DAY + milliseconds - (offset ?? 0) * MINUTE);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** The character code of one decimal place of `value`. */
function digitAt(value: number, place: number): number {
  return Char.zero + (((value / place) | 0) % 10);
}

/** What `toISOString` gives for a valid time value. */
export function formatDate(time: number): string {
  const days = Math.floor(time / DAY);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return new Date(time).toISOString();
  const civil = civilFromDays(days | 0);
  const year = (civil / 10_000) | 0;
  const milliseconds = (time - days * DAY) | 0;
  const seconds = (milliseconds / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  // prettier-ignore
  return String.fromCharCode(
    digitAt(year, 1000), digitAt(year, 100), digitAt(year, 10), Char.zero + (year % 10), Char.minus,
    digitAt(civil, 1000), digitAt(civil, 100), Char.minus,
    digitAt(civil, 10), Char.zero + (civil % 10), Char.upperT,
    digitAt(hours, 10), Char.zero + (hours % 10), Char.colon,
    digitAt(minutes % 60, 10), Char.zero + (minutes % 10), Char.colon,
    digitAt(seconds % 60, 10), Char.zero + (seconds % 10), Char.dot,
    digitAt(milliseconds, 100), digitAt(milliseconds, 10), Char.zero + (milliseconds % 10), Char.upperZ,
  );
}

/**
 * The day of `date` in `zone`, counted from 1970, or undefined outside years 1 to 9999. With no zone it is the day at
 * whose UTC or local start the date stands, else its UTC day.
 */
export function dayOf(date: Date, zone: Zone | undefined): number | undefined {
  const time = date.getTime();
  let days = Math.floor(time / DAY);
  if (zone ? zone === 'local' : time !== days * DAY) {
    const clock = localClock(date);
    const local = Math.floor(clock / DAY);
    // Daylight saving can repeat midnight, or skip it so that the day starts at 01:00.
    if (zone || clock === local * DAY || localDate(local, 0).getTime() === time) days = local;
  }
  return days >= FIRST_DAY && days <= LAST_DAY ? days : undefined;
}

/** The first instant of a day, or undefined if the local zone skipped that day by crossing the date line. */
export function startOfDay(days: number, zone: Zone): Date | undefined {
  if (zone !== 'local') return new Date(days * DAY);
  const date = localDate(days, 0);
  return dayOf(date, zone) === days ? date : undefined;
}

/** The day that a bare day or a midnight date-time shows, whatever its offset, for years 1 to 9999. */
export function scanDay(text: string): number | undefined {
  if (!scanDate(text) || stamp.milliseconds || stamp.ticks) return undefined;
  return stamp.days >= FIRST_DAY && stamp.days <= LAST_DAY ? stamp.days : undefined;
}

/** `yyyy-MM-dd` for the day that `dayOf` finds. */
export function formatDay(date: Date, zone: Zone | undefined): string | undefined {
  const days = dayOf(date, zone);
  return days === undefined ? undefined : formatDate(days * DAY).slice(0, 10);
}

export function parseDay(text: string, zone: Zone): Date | undefined {
  const days = scanDay(text);
  return days === undefined ? undefined : startOfDay(days, zone);
}
