import { FIRST_DAY, LAST_DAY, civilFromDays, daysFromCivil, daysInMonth, pad } from './calendar.js';
import { type Zone, dayOf, scanDay, startOfDay } from './date-text.js';
import { checkDate, checkField, checkZone, refuse } from './refuse.js';
import { defineTextForm } from './text-form.js';

const NAME = 'DateOnly';
const EXAMPLE = '2024-03-10';

/**
 * An immutable calendar day with no time and no zone, like .NET's `DateOnly`. It is the same day wherever it is read,
 * and is written as `yyyy-MM-dd`.
 *
 * @example
 * ```ts
 * const day = DateOnly.parse('2024-03-10');
 * console.log(day.month, day.equals(new DateOnly(2024, 3, 10))); // 3 true
 * console.log(day.toDate('utc').toISOString()); // 2024-03-10T00:00:00.000Z
 * ```
 *
 * @group Values
 */
export class DateOnly {
  static {
    defineTextForm(this, { name: NAME, format: 'date', example: EXAMPLE });
  }

  /** From 1 to 9999. */
  readonly year: number;
  /** From 1 for January to 12. */
  readonly month: number;
  /** The day of the month, from 1. */
  readonly day: number;

  /** @throws {@link JsonError} if there is no such day in the years 1 to 9999. */
  constructor(year: number, month: number, day: number) {
    this.year = checkField(NAME, 'year', year, 1, 9999);
    this.month = checkField(NAME, 'month', month, 1, 12);
    this.day = checkField(NAME, 'day', day, 1, daysInMonth(year, month));
    Object.freeze(this);
  }

  /**
   * Reads `yyyy-MM-dd`, or a date-time that shows midnight, whatever its offset.
   *
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string): DateOnly {
    return DateOnly.tryParse(text) ?? refuse(NAME, 'format', `a day such as "${EXAMPLE}"`, text);
  }

  /** Like {@link DateOnly.parse}, but gives `undefined` for text that it cannot read. */
  static tryParse(text: string): DateOnly | undefined {
    const days = typeof text === 'string' ? scanDay(text) : undefined;
    return days === undefined ? undefined : fromDays(days);
  }

  /**
   * The day on which `date` falls in `zone`. With no zone, it is the day at whose UTC or local midnight the date stands,
   * else its UTC day.
   *
   * @throws {@link JsonError} for an invalid date, or one outside the years 1 to 9999.
   */
  static fromDate(date: Date, zone?: Zone): DateOnly {
    const days = dayOf(checkDate(NAME, date), checkZone(zone));
    return fromDays(days ?? refuse(NAME, 'range', 'a date in the years 1 to 9999', date.toISOString()));
  }

  /**
   * The day with this {@link DateOnly.dayNumber}.
   *
   * @throws {@link JsonError} outside the years 1 to 9999.
   */
  static fromDayNumber(dayNumber: number): DateOnly {
    return fromDays(checkField(NAME, 'dayNumber', dayNumber, 0, LAST_DAY - FIRST_DAY) + FIRST_DAY);
  }

  /** Orders two days, for `Array.prototype.sort`. */
  static compare(a: DateOnly, b: DateOnly): number {
    return a.compare(b);
  }

  /** Days since 0001-01-01, as in .NET. */
  get dayNumber(): number {
    return daysFromCivil(this.year, this.month, this.day) - FIRST_DAY;
  }

  /** From 0 for Sunday to 6, as in .NET and `Date`. */
  get dayOfWeek(): number {
    return (this.dayNumber + 1) % 7;
  }

  /** Tells the value classes apart, for the compiler too. */
  get [Symbol.toStringTag](): 'DateOnly' {
    return NAME;
  }

  /** Whether `other` is the same day. */
  equals(other: DateOnly | null | undefined): boolean {
    return other instanceof DateOnly && this.compare(other) === 0;
  }

  /** -1, 0 or 1 as this day is before, the same as or after `other`. */
  compare(other: DateOnly): number {
    return Math.sign(this.year - other.year || this.month - other.month || this.day - other.day);
  }

  /**
   * The first instant of this day in `zone`: midnight, unless daylight saving skips it.
   *
   * @throws {@link JsonError} if the local zone skipped the whole day.
   */
  toDate(zone: Zone = 'utc'): Date {
    const date = startOfDay(this.dayNumber + FIRST_DAY, checkZone(zone));
    return date ?? refuse('Date', 'range', 'a day that exists in the local time zone', this.toString());
  }

  /** The day as `yyyy-MM-dd`. */
  toString(): string {
    return `${pad(this.year, 4)}-${pad(this.month)}-${pad(this.day)}`;
  }

  /** The same text as {@link DateOnly.toString}, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

function fromDays(days: number): DateOnly {
  const civil = civilFromDays(days);
  return new DateOnly((civil / 10_000) | 0, ((civil / 100) | 0) % 100, civil % 100);
}
