import { DAY, TICKS_PER_DAY, TICKS_PER_MILLISECOND, formatClock, localClock, parseClock } from './calendar.js';
import type { Zone } from './date-text.js';
import { checkDate, checkField, checkTicks, checkZone, refuse } from './refuse.js';
import { defineTextForm } from './text-form.js';
import { TimeSpan } from './time-span.js';

const NAME = 'TimeOnly';
const EXAMPLE = '14:30:00';

/**
 * An immutable time of day with no date and no zone, to 100 ns, like .NET's `TimeOnly`. It is written as `HH:mm:ss`,
 * with seven more digits if there is a fraction.
 *
 * @example
 * ```ts
 * const opens = TimeOnly.parse('09:30');
 * console.log(opens.hour, opens.toString()); // 9 09:30:00
 * console.log(opens.compare(new TimeOnly(17, 0))); // -1
 * ```
 *
 * @group Values
 */
export class TimeOnly {
  static {
    defineTextForm(this, { name: NAME, format: 'time', example: EXAMPLE });
  }

  /** From 0 to 23. */
  readonly hour: number;
  /** From 0 to 59. */
  readonly minute: number;
  /** From 0 to 59. */
  readonly second: number;
  /** From 0 to 999. */
  readonly millisecond: number;
  /** From 0 to 999. */
  readonly microsecond: number;
  /** From 0 to 900, in steps of 100. */
  readonly nanosecond: number;

  /** @throws {@link JsonError} if a field is outside its range. */
  constructor(
    hour: number,
    minute: number = 0,
    second: number = 0,
    millisecond: number = 0,
    microsecond: number = 0,
    nanosecond: number = 0,
  ) {
    this.hour = checkField(NAME, 'hour', hour, 0, 23);
    this.minute = checkField(NAME, 'minute', minute, 0, 59);
    this.second = checkField(NAME, 'second', second, 0, 59);
    this.millisecond = checkField(NAME, 'millisecond', millisecond, 0, 999);
    this.microsecond = checkField(NAME, 'microsecond', microsecond, 0, 999);
    this.nanosecond = checkField(NAME, 'nanosecond', nanosecond, 0, 900);
    if (nanosecond % 100) refuse(NAME, 'range', 'nanosecond to be a multiple of 100', nanosecond);
    Object.freeze(this);
  }

  /**
   * Reads `HH:mm`, `HH:mm:ss`, or that with a fraction of up to seven digits.
   *
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string): TimeOnly {
    return TimeOnly.tryParse(text) ?? refuse(NAME, 'format', `a time such as "${EXAMPLE}"`, text);
  }

  /** Like {@link TimeOnly.parse}, but gives `undefined` for text that it cannot read. */
  static tryParse(text: string): TimeOnly | undefined {
    const ticks = typeof text === 'string' ? parseClock(text) : undefined;
    return ticks === undefined ? undefined : timeAt(ticks);
  }

  /**
   * The time that clocks in `zone` show at `date`.
   *
   * @throws {@link JsonError} for an invalid date.
   */
  static fromDate(date: Date, zone: Zone = 'utc'): TimeOnly {
    checkDate(NAME, date);
    const clock = checkZone(zone) === 'local' ? localClock(date) : date.getTime();
    return timeAt((((clock % DAY) + DAY) % DAY) * TICKS_PER_MILLISECOND);
  }

  /**
   * The time this many units of 100 ns after midnight.
   *
   * @throws {@link JsonError} if that is outside the day.
   */
  static fromTicks(ticks: bigint | number): TimeOnly {
    return timeAt(Number(checkTicks(NAME, ticks, 0n, BigInt(TICKS_PER_DAY - 1))));
  }

  /**
   * The time this long after midnight.
   *
   * @throws {@link JsonError} if that is outside the day.
   */
  static fromTimeSpan(span: TimeSpan): TimeOnly {
    return TimeOnly.fromTicks(span.ticks);
  }

  /** Orders two times, for `Array.prototype.sort`. */
  static compare(a: TimeOnly, b: TimeOnly): number {
    return a.compare(b);
  }

  /** Units of 100 ns since midnight. */
  get ticks(): bigint {
    return BigInt(ticksOf(this));
  }

  /** Tells the value classes apart, for the compiler too. */
  get [Symbol.toStringTag](): 'TimeOnly' {
    return NAME;
  }

  /** Whether `other` is the same time. */
  equals(other: TimeOnly | null | undefined): boolean {
    return other instanceof TimeOnly && this.compare(other) === 0;
  }

  /** -1, 0 or 1 as this time is before, the same as or after `other`. */
  compare(other: TimeOnly): number {
    return Math.sign(ticksOf(this) - ticksOf(other));
  }

  /** The time since midnight. */
  toTimeSpan(): TimeSpan {
    return new TimeSpan(this.ticks);
  }

  /** The time as `HH:mm:ss` or `HH:mm:ss.fffffff`. */
  toString(): string {
    return formatClock(ticksOf(this));
  }

  /** The same text as {@link TimeOnly.toString}, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** `ticks` with no bigint: a day's worth fits a double. */
export function ticksOf({ hour, minute, second, millisecond, microsecond, nanosecond }: TimeOnly): number {
  const milliseconds = (hour * 3600 + minute * 60 + second) * 1000 + millisecond;
  return milliseconds * TICKS_PER_MILLISECOND + microsecond * 10 + nanosecond / 100;
}

/** The inverse of `ticksOf`. */
export function timeAt(ticks: number): TimeOnly {
  const milliseconds = (ticks / TICKS_PER_MILLISECOND) | 0;
  const rest = (ticks - milliseconds * TICKS_PER_MILLISECOND) | 0;
  const seconds = (milliseconds / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  return new TimeOnly(hours, minutes % 60, seconds % 60, milliseconds % 1000, (rest / 10) | 0, (rest % 10) * 100);
}
