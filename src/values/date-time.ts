import { FIRST_DAY, LAST_DAY, TICKS_PER_MILLISECOND, localDate } from './calendar.js';
import { DateAndTime, compareInstants, isoText, splitTicks, timeValueOf } from './date-and-time.js';
import { DateOnly } from './date-only.js';
import { type Zone, scanDate } from './date-text.js';
import { DateTimeOffset } from './date-time-offset.js';
import { checkField, checkZone, refuse } from './refuse.js';
import { defineTextForm } from './text-form.js';
import { type TimeOnly, timeAt } from './time-only.js';

const NAME = 'DateTime';
const EXAMPLE = '2024-03-10T14:30:00Z';
const WIDEST_OFFSET = 24 * 60 - 1;
/** Nine digits are what Go, Java and Temporal write. */
const WELL_SPELLED = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)?$/;
const ENDS_IN_UTC = /(?:[zZ]|\(-?\d+\)\/)$/;

/**
 * An immutable date and time to 100 ns, with `Z`, an offset or no zone, like .NET's `DateTime` of each kind. It is written
 * back as it came, whatever zone the program runs in.
 *
 * @example
 * ```ts
 * const due = DateTime.parse('2024-03-10T08:00:05');
 * console.log(due.kind, due.hour, due.toString()); // unspecified 8 2024-03-10T08:00:05
 * console.log(new DateTime(due.date, due.time, 'utc').toString()); // 2024-03-10T08:00:05Z
 * ```
 *
 * @group Values
 */
export class DateTime extends DateAndTime {
  static {
    defineTextForm(this, { name: NAME, format: 'date-time-optional-zone', example: EXAMPLE });
  }

  /** As in .NET: `'utc'` is written with `Z`, `'local'` with its offset, and `'unspecified'` with neither. */
  readonly kind: 'utc' | 'local' | 'unspecified';
  /** Minutes east of UTC, unless the kind is `'unspecified'`. */
  readonly offsetMinutes: number | undefined;
  #text: string | undefined;

  /**
   * @param date - The day.
   * @param time - The time of day.
   * @param zone - `'utc'`, or an offset in minutes east of UTC. With none, the kind is `'unspecified'`.
   * @throws {@link JsonError} if the offset is 24 hours or more.
   */
  constructor(date: DateOnly, time: TimeOnly, zone?: 'utc' | number) {
    super(NAME, date, time);
    this.kind = zone === undefined ? 'unspecified' : zone === 'utc' ? zone : 'local';
    this.offsetMinutes =
      zone === undefined
        ? zone
        : checkField(NAME, "zone, unless it is 'utc',", zone === 'utc' ? 0 : zone, -WIDEST_OFFSET, WIDEST_OFFSET);
    Object.freeze(this);
  }

  /**
   * Reads ISO 8601 in every spelling that a `Date` member takes, and `/Date(ms+0100)/`, in the years 1 to 9999.
   *
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string): DateTime {
    return DateTime.tryParse(text) ?? refuse(NAME, 'format', `a date and time such as "${EXAMPLE}"`, text);
  }

  /** Like {@link DateTime.parse}, but gives `undefined` for text that it cannot read. */
  static tryParse(text: string): DateTime | undefined {
    const stamp = typeof text === 'string' && scanDate(text);
    if (!stamp || stamp.days < FIRST_DAY || stamp.days > LAST_DAY) return undefined;
    const { days, milliseconds, ticks, offset } = stamp;
    const value = new DateTime(
      DateOnly.fromDayNumber(days - FIRST_DAY),
      timeAt(milliseconds * TICKS_PER_MILLISECOND + ticks),
      offset === 0 && ENDS_IN_UTC.test(text) ? 'utc' : offset,
    );
    if (WELL_SPELLED.test(text)) value.#text = text;
    return value;
  }

  /**
   * The instant `date`, seen in a zone or at an offset in minutes east of UTC.
   *
   * @throws {@link JsonError} for an invalid date, one outside the years 1 to 9999, or an offset past 14 hours.
   */
  static fromDate(date: Date, zone: Zone | number = 'utc'): DateTime {
    const seen = DateTimeOffset.fromDate(date, zone);
    return new DateTime(seen.date, seen.time, zone === 'utc' ? zone : seen.offsetMinutes);
  }

  /**
   * The value with these {@link DateTime.ticks}. `zone` is as for the constructor.
   *
   * @throws {@link JsonError} outside the years 1 to 9999.
   */
  static fromTicks(ticks: bigint | number, zone?: 'utc' | number): DateTime {
    return new DateTime(...splitTicks(NAME, ticks), zone);
  }

  /** Orders two values, for `Array.prototype.sort`. */
  static compare(a: DateTime, b: DateTime): number {
    return a.compare(b);
  }

  /** Tells the value classes apart, for the compiler too. */
  get [Symbol.toStringTag](): 'DateTime' {
    return NAME;
  }

  /** Whether `other` is the same instant, or shows the same time where neither has a zone. */
  equals(other: DateTime | null | undefined): boolean {
    return (
      other instanceof DateTime &&
      (this.kind === 'unspecified') === (other.kind === 'unspecified') &&
      this.compare(other) === 0
    );
  }

  /** Whether `other` is equal, and has the same kind and offset. */
  equalsExact(other: DateTime | null | undefined): boolean {
    return this.kind === other?.kind && this.offsetMinutes === other.offsetMinutes && this.equals(other);
  }

  /** -1, 0 or 1 as this instant is before, the same as or after `other`. A value with no zone counts as UTC. */
  compare(other: DateTime): number {
    return compareInstants(this, other);
  }

  /** The instant, to the millisecond. `assumeTimeZone` applies if the kind is `'unspecified'`. */
  toDate(assumeTimeZone: Zone = 'utc'): Date {
    const isLocal = checkZone(assumeTimeZone) === 'local' && this.kind === 'unspecified';
    return isLocal ? localDate(0, timeValueOf(this)) : new Date(timeValueOf(this));
  }

  /** The RFC 3339 text that it was read from, or else ISO 8601 as System.Text.Json writes it. */
  override toString(): string {
    return this.#text ?? isoText(this, this.kind === 'utc' ? 'Z' : undefined);
  }
}
