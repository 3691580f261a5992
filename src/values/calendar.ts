export const MINUTE = 60_000;
export const DAY = 86_400_000;
/** 0001-01-01 and 9999-12-31, the ends of .NET's calendar, in days since 1970-01-01. */
export const FIRST_DAY = -719_162;
export const LAST_DAY = 2_932_896;

// Both conversions count from a 1 March, which puts the leap day last, whole 400-year cycles before year 0, which keeps
// every division positive.

/** Turns days since 1970-01-01 into `year * 10000 + month * 100 + day`, for years 0 to 9999. */
export function civilFromDays(days: number): number {
  const quarters = 4 * (days + 865_565) + 3;
  const ofCentury = (quarters % 146_097) | 3;
  const fifths = 5 * ((ofCentury % 1461) >> 2) + 2;
  const year = ((quarters / 146_097) | 0) * 100 + ((ofCentury / 1461) | 0) - 400;
  const month = ((fifths / 153) | 0) + 3;
  const day = (((fifths % 153) / 5) | 0) + 1;
  return (month > 12 ? (year + 1) * 100 + month - 12 : year * 100 + month) * 100 + day;
}

/** Days since 1970-01-01 of a valid date, for years of up to six digits. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const years = year + (month > 2 ? 1_000_000 : 999_999);
  const centuries = (years / 100) | 0;
  const ofYear = ((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0;
  return years * 365 + (years >> 2) - centuries + (centuries >> 2) + ofYear + day - 365_961_969;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year & (year % 100 ? 3 : 15) ? 28 : 29;
}

/** What local clocks show at `date`, in milliseconds since they showed 1970-01-01T00:00. */
export function localClock(date: Date): number {
  // getTimezoneOffset would drop the seconds that offsets had before standard time.
  const seconds = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
  const days = daysFromCivil(date.getFullYear(), date.getMonth() + 1, date.getDate());
  return days * DAY + seconds * 1000 + date.getMilliseconds();
}

/** When local clocks show this day and time. A skipped time moves forward, and a repeated one is the first. */
export function localDate(days: number, milliseconds: number): Date {
  // Passing the real year would move years below 100 to the 1900s.
  return new Date(1970, 0, 1 + days, 0, 0, 0, milliseconds);
}

/** A tick is .NET's unit of time, 100 ns. */
export const TICKS_PER_MILLISECOND = 10_000;
export const TICKS_PER_SECOND = 10_000_000;
export const TICKS_PER_MINUTE = 600_000_000;
export const TICKS_PER_HOUR = 36_000_000_000;
export const TICKS_PER_DAY = 864_000_000_000;

const CLOCK = /^(\d+):(\d+)(?::(\d+)(?:\.(\d{1,7}))?)?$/;

export function pad(value: number, width: number = 2): string {
  return String(value).padStart(width, '0');
}

/** Reads `h:m`, `h:m:s` or `h:m:s.fffffff` as ticks since midnight. */
export function parseClock(text: string): number | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds = '0', fraction = ''] = match;
  if (+hours > 23 || +minutes > 59 || +seconds > 59) return undefined;
  return (+hours * 3600 + +minutes * 60 + +seconds) * TICKS_PER_SECOND + +fraction.padEnd(7, '0');
}

/** Writes ticks since midnight as `HH:mm:ss`, with seven more digits if there is a fraction. */
export function formatClock(ticks: number): string {
  const seconds = Math.floor(ticks / TICKS_PER_SECOND);
  const fraction = ticks - seconds * TICKS_PER_SECOND;
  const whole = `${pad((seconds / 3600) | 0)}:${pad(((seconds / 60) | 0) % 60)}:${pad(seconds % 60)}`;
  return fraction ? `${whole}.${pad(fraction, 7)}` : whole;
}

/** Minutes east of UTC, as in `+02:00`. */
export function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${pad((size / 60) | 0)}:${pad(size % 60)}`;
}
