import { DAY, FIRST_DAY, LAST_DAY, MINUTE, TICKS_PER_DAY, TICKS_PER_MILLISECOND, offsetText } from './calendar.js';
import { DateOnly } from './date-only.js';
import { checkTicks, refuse } from './refuse.js';
import { TimeOnly, ticksOf, timeAt } from './time-only.js';

/** What `DateTime` and `DateTimeOffset` have in common: the day and the time that a clock shows. */
export abstract class DateAndTime {
  /** The day that the text shows. */
  readonly date: DateOnly;
  /** The time of day that the text shows. */
  readonly time: TimeOnly;
  /** Minutes east of UTC. With none, the value counts as UTC. */
  abstract readonly offsetMinutes: number | undefined;

  /** `name` is that of the class which refuses other arguments. */
  protected constructor(name: string, date: DateOnly, time: TimeOnly) {
    this.date = date instanceof DateOnly ? date : refuse(name, 'format', 'date to be a DateOnly', date);
    this.time = time instanceof TimeOnly ? time : refuse(name, 'format', 'time to be a TimeOnly', time);
  }

  /** From 1 to 9999. */
  get year(): number {
    return this.date.year;
  }

  /** From 1 for January to 12. */
  get month(): number {
    return this.date.month;
  }

  /** The day of the month, from 1. */
  get day(): number {
    return this.date.day;
  }

  /** From 0 to 23. */
  get hour(): number {
    return this.time.hour;
  }

  /** From 0 to 59. */
  get minute(): number {
    return this.time.minute;
  }

  /** From 0 to 59. */
  get second(): number {
    return this.time.second;
  }

  /** From 0 to 999. `time` has the finer fields. */
  get millisecond(): number {
    return this.time.millisecond;
  }

  /** Units of 100 ns since 0001-01-01T00:00 on its own clock, as in .NET. */
  get ticks(): bigint {
    return BigInt(this.date.dayNumber) * BigInt(TICKS_PER_DAY) + this.time.ticks;
  }

  /** The same text as `toString` gives, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** `name` is that of the class which refuses ticks outside the years 1 to 9999. */
export function splitTicks(name: string, ticks: bigint | number): [DateOnly, TimeOnly] {
  const day = BigInt(TICKS_PER_DAY);
  const exact = checkTicks(name, ticks, 0n, BigInt(LAST_DAY - FIRST_DAY + 1) * day - 1n);
  return [DateOnly.fromDayNumber(Number(exact / day)), timeAt(Number(exact % day))];
}

/** Whole milliseconds since 1970-01-01T00:00Z. */
export function timeValueOf({ date, time, offsetMinutes = 0 }: DateAndTime): number {
  const sinceMidnight = Math.floor(ticksOf(time) / TICKS_PER_MILLISECOND);
  return (date.dayNumber + FIRST_DAY) * DAY + sinceMidnight - offsetMinutes * MINUTE;
}

export const spareTicks = ({ time }: DateAndTime): number => ticksOf(time) % TICKS_PER_MILLISECOND;

export const compareInstants = (a: DateAndTime, b: DateAndTime): number =>
  Math.sign(timeValueOf(a) - timeValueOf(b) || spareTicks(a) - spareTicks(b));

/** ISO 8601 with no zeros at the end of the fraction. `zone` stands in the place of the offset. */
export function isoText({ date, time, offsetMinutes }: DateAndTime, zone?: string): string {
  const clock = time.toString();
  zone ??= offsetMinutes === undefined ? '' : offsetText(offsetMinutes);
  return `${date.toString()}T${clock.length > 8 ? clock.replace(/0+$/, '') : clock}${zone}`;
}
