import {
  DAY,
  FIRST_DAY,
  LAST_DAY,
  MINUTE,
  TICKS_PER_MILLISECOND,
  TICKS_PER_MINUTE,
  localClock,
  localDate,
} from './calendar.js';
import { DateAndTime, compareInstants, isoText, spareTicks, splitTicks, timeValueOf } from './date-and-time.js';
import { DateOnly } from './date-only.js';
import { type Zone, scanDate } from './date-text.js';
import { checkDate, checkField, checkZone, refuse } from './refuse.js';
import { defineTextForm } from './text-form.js';
import { type TimeOnly, timeAt } from './time-only.js';

const NAME = 'DateTimeOffset';
const EXAMPLE = '2024-03-10T14:30:00+01:00';
const WIDEST_OFFSET = 14 * 60;
const IN_RANGE = 'a time in the years 1 to 9999, both at its offset and in UTC';

/**
 * An immutable instant together with the offset from UTC at which it was seen, to 100 ns, like .NET's `DateTimeOffset`.
 * Unlike a `Date`, it is written back with the same offset and the same precision.
 *
 * @example
 * ```ts
 * const sent = DateTimeOffset.parse('2024-06-01T08:00:00.1234567+02:00');
 * console.log(sent.hour, sent.offsetMinutes); // 8 120
 * console.log(sent.toString()); // 2024-06-01T08:00:00.1234567+02:00
 * console.log(sent.toDate().toISOString()); // 2024-06-01T06:00:00.123Z
 * ```
 *
 * @group Values
 */
export class DateTimeOffset extends DateAndTime {
  static {
    defineTextForm(this, { name: NAME, format: 'date-time', example: EXAMPLE });
  }

  /** Minutes east of UTC, from -840 to 840: `+02:00` is 120. */
  readonly offsetMinutes: number;

  /** @throws {@link JsonError} if the offset is past 14 hours, or puts the UTC time outside the years 1 to 9999. */
  constructor(date: DateOnly, time: TimeOnly, offsetMinutes: number = 0) {
    super(NAME, date, time);
    this.offsetMinutes = checkOffset(offsetMinutes);
    if (!inRange(this.epochMilliseconds)) refuse(NAME, 'range', IN_RANGE, this.toString());
    Object.freeze(this);
  }

  /**
   * Reads ISO 8601 in every spelling that a `Date` member takes, and `/Date(ms+0100)/`. Digits past 100 ns are dropped.
   *
   * @param text - A time in the years 1 to 9999, with an offset of at most 14 hours.
   * @param assumeTimeZone - The zone that gives the offset when the text has none.
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string, assumeTimeZone: Zone = 'utc'): DateTimeOffset {
    const value = DateTimeOffset.tryParse(text, assumeTimeZone);
    return value ?? refuse(NAME, 'format', `a date and time such as "${EXAMPLE}"`, text);
  }

  /** Like {@link DateTimeOffset.parse}, but gives `undefined` for text that it cannot read. */
  static tryParse(text: string, assumeTimeZone: Zone = 'utc'): DateTimeOffset | undefined {
    const local = checkZone(assumeTimeZone) === 'local';
    const stamp = typeof text === 'string' && scanDate(text);
    if (!stamp) return undefined;
    const { days, milliseconds, ticks } = stamp;
    const clock = days * DAY + milliseconds;
    const offset = stamp.offset ?? (local ? offsetBetween(clock, localDate(days, milliseconds)) : 0);
    if (Math.abs(offset) > WIDEST_OFFSET || !inRange(clock) || !inRange(clock - offset * MINUTE)) return undefined;
    return fromClock(clock, ticks, offset);
  }

  /**
   * The instant `date`, seen in a zone or at an offset in minutes east of UTC.
   *
   * @throws {@link JsonError} for an invalid date, one outside the years 1 to 9999, or an offset past 14 hours.
   */
  static fromDate(date: Date, offset: Zone | number = 'utc'): DateTimeOffset {
    return fromInstant(checkDate(NAME, date).getTime(), 0, offset);
  }

  /**
   * The value with these {@link DateTimeOffset.ticks} and this offset, as .NET's constructor gives.
   *
   * @throws {@link JsonError} outside the years 1 to 9999, or for an offset past 14 hours.
   */
  static fromTicks(ticks: bigint | number, offsetMinutes: number = 0): DateTimeOffset {
    return new DateTimeOffset(...splitTicks(NAME, ticks), offsetMinutes);
  }

  /** Orders two values by instant, for `Array.prototype.sort`. */
  static compare(a: DateTimeOffset, b: DateTimeOffset): number {
    return a.compare(b);
  }

  /** Whole milliseconds since 1970-01-01T00:00Z, as `Date.prototype.getTime` gives. */
  get epochMilliseconds(): number {
    return timeValueOf(this);
  }

  /** Units of 100 ns since 0001-01-01T00:00Z. */
  get utcTicks(): bigint {
    return this.ticks - BigInt(this.offsetMinutes * TICKS_PER_MINUTE);
  }

  /** Tells the value classes apart, for the compiler too. */
  get [Symbol.toStringTag](): 'DateTimeOffset' {
    return NAME;
  }

  /** Whether `other` is the same instant, whatever its offset, as in .NET. */
  equals(other: DateTimeOffset | null | undefined): boolean {
    return other instanceof DateTimeOffset && this.compare(other) === 0;
  }

  /** Whether `other` is the same instant at the same offset. */
  equalsExact(other: DateTimeOffset | null | undefined): boolean {
    return this.offsetMinutes === other?.offsetMinutes && this.equals(other);
  }

  /** -1, 0 or 1 as this instant is before, the same as or after `other`. */
  compare(other: DateTimeOffset): number {
    return compareInstants(this, other);
  }

  /**
   * The same instant, seen in a zone or at an offset in minutes east of UTC.
   *
   * @throws {@link JsonError} if that is outside the years 1 to 9999, or the offset is past 14 hours.
   */
  toOffset(offset: Zone | number): DateTimeOffset {
    return fromInstant(this.epochMilliseconds, spareTicks(this), offset);
  }

  /** The same instant, without the offset and without anything finer than a millisecond. */
  toDate(): Date {
    return new Date(this.epochMilliseconds);
  }

  /** ISO 8601 as System.Text.Json writes it: no trailing zeros in the fraction, and `+00:00` for UTC. */
  override toString(): string {
    return isoText(this);
  }
}

function inRange(time: number): boolean {
  return time >= FIRST_DAY * DAY && time < (LAST_DAY + 1) * DAY;
}

function checkOffset(minutes: number): number {
  return checkField(NAME, 'offsetMinutes', minutes, -WIDEST_OFFSET, WIDEST_OFFSET);
}

/** Rounded, since offsets from before standard time have seconds, which the text has no room for. */
function offsetBetween(clock: number, date: Date): number {
  return Math.round((clock - date.getTime()) / MINUTE);
}

function fromClock(clock: number, ticks: number, offset: number): DateTimeOffset {
  const days = Math.floor(clock / DAY);
  const time = timeAt((clock - days * DAY) * TICKS_PER_MILLISECOND + ticks);
  return new DateTimeOffset(DateOnly.fromDayNumber(days - FIRST_DAY), time, offset);
}

function fromInstant(time: number, ticks: number, at: Zone | number): DateTimeOffset {
  const date = new Date(time);
  const offset = typeof at === 'number' ? at : checkZone(at) === 'local' ? offsetBetween(localClock(date), date) : 0;
  const clock = time + checkOffset(offset) * MINUTE;
  return inRange(clock) ? fromClock(clock, ticks, offset) : refuse(NAME, 'range', IN_RANGE, date.toISOString());
}
