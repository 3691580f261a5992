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
