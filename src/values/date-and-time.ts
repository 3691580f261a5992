import { DAY, FIRST_DAY, LAST_DAY, MINUTE } from './calendar.js';
import { offsetText, TICKS_PER_DAY, TICKS_PER_MILLISECOND } from './clock.js';
import { DateOnly } from './date-only.js';
import { checkTicks } from './refuse.js';
import { ticksOf, timeAt, type TimeOnly } from './time-only.js';

/** What `DateTime` and `DateTimeOffset` have in common. With no offset it counts as UTC. */
interface DateAndTime {
  readonly date: DateOnly;
  readonly time: TimeOnly;
  readonly offsetMinutes: number | undefined;
}

/** `name` is that of the class which refuses ticks outside the years 1 to 9999. */
export function splitTicks(name: string, ticks: bigint | number): [DateOnly, TimeOnly] {
  const day = BigInt(TICKS_PER_DAY);
  const exact = checkTicks(name, ticks, 0n, BigInt(LAST_DAY - FIRST_DAY + 1) * day - 1n);
  return [DateOnly.fromDayNumber(Number(exact / day)), timeAt(Number(exact % day))];
}

export const joinTicks = ({ date, time }: DateAndTime): bigint =>
  BigInt(date.dayNumber) * BigInt(TICKS_PER_DAY) + time.ticks;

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
