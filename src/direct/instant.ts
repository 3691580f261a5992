import { DAY, daysFromCivil, daysInMonth } from '../values/calendar.js';

function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] ^ 48;
  const ones = bytes[at + 1] ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -1e6;
}

/** The time of `"yyyy-MM-ddTHH:mm:ssZ"` at `at`, with `.fff` before the `Z` if `hasFraction`. NaN for any other text. */
export function instantAt(bytes: Uint8Array, at: number, hasFraction: boolean): number {
  const zone = at + (hasFraction ? 24 : 20);
  if (bytes[zone] !== 90 || bytes[zone + 1] !== 34 || bytes[at + 11] !== 84) return NaN;
  if (bytes[at + 5] !== 45 || bytes[at + 8] !== 45 || bytes[at + 14] !== 58 || bytes[at + 17] !== 58) return NaN;
  const year = pair(bytes, at + 1) * 100 + pair(bytes, at + 3);
  const month = pair(bytes, at + 6);
  const day = pair(bytes, at + 9);
  const hours = pair(bytes, at + 12);
  const minutes = pair(bytes, at + 15);
  const seconds = pair(bytes, at + 18);
  const last = hasFraction ? bytes[at + 23] ^ 48 : 0;
  const milliseconds = hasFraction ? pair(bytes, at + 21) * 10 + last : 0;
  if ((year | (month - 1) | (day - 1) | hours | minutes | seconds | milliseconds) < 0 || last > 9) return NaN;
  if (month > 12 || day > daysInMonth(year, month) || hours > 23 || minutes > 59 || seconds > 59) return NaN;
  return daysFromCivil(year, month, day) * DAY + (((hours * 60 + minutes) * 60 + seconds) * 1000 + milliseconds);
}
