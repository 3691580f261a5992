import { listOf } from '../errors/wording.js';
import {
  formatClock,
  parseClock,
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MILLISECOND,
  TICKS_PER_MINUTE,
  TICKS_PER_SECOND,
} from './calendar.js';
import { checkTicks, refuse } from './refuse.js';
import { defineTextForm } from './text-form.js';

const NAME = 'TimeSpan';
const EXAMPLE = '1.02:30:00';
const MOST = 2n ** 63n - 1n;
const LEAST = -MOST - 1n;
const MOST_DAYS = 10_675_199;
const DAY = BigInt(TICKS_PER_DAY);
const SPAN = /^(-?)(?:(\d+)(?:$|\.(?=\d)))?(.*)$/;

const UNITS = new Map([
  ['days', TICKS_PER_DAY],
  ['hours', TICKS_PER_HOUR],
  ['minutes', TICKS_PER_MINUTE],
  ['seconds', TICKS_PER_SECOND],
  ['milliseconds', TICKS_PER_MILLISECOND],
  ['microseconds', 10],
]);

/**
 * An immutable length of time, to 100 ns, like .NET's `TimeSpan`: up to about 29,000 years, positive or negative. It is
 * written as `[-][d.]hh:mm:ss[.fffffff]`.
 *
 * @example
 * ```ts
 * console.log(TimeSpan.from({ minutes: 10 }).toString()); // 00:10:00
 * const span = TimeSpan.parse('1.02:30:00');
 * console.log(span.days, span.hours, span.totalHours); // 1 2 26.5
 * ```
 *
 * @group Values
 */
export class TimeSpan {
  static {
    defineTextForm(this, { name: NAME, format: 'timespan', example: EXAMPLE });
  }

  /** The whole length in units of 100 ns. */
  readonly ticks: bigint;

  /**
   * @param ticks - The length in units of 100 ns. {@link TimeSpan.from} takes other units.
   * @throws {@link JsonError} unless that is a signed 64-bit integer.
   */
  constructor(ticks: bigint | number) {
    this.ticks = checkTicks(NAME, ticks, LEAST, MOST);
    Object.freeze(this);
  }

  /**
   * Reads `[-][d.]hh:mm[:ss[.fffffff]]`. As in .NET, a lone integer is a number of days.
   *
   * @throws {@link JsonError} for any other text.
   */
  static parse(text: string): TimeSpan {
    return TimeSpan.tryParse(text) ?? refuse(NAME, 'format', `a length of time such as "${EXAMPLE}"`, text);
  }

  /** Like {@link TimeSpan.parse}, but gives `undefined` for text that it cannot read. */
  static tryParse(text: string): TimeSpan | undefined {
    const match = typeof text === 'string' && SPAN.exec(text);
    if (!match) return undefined;
    const [, minus, digits, clock] = match;
    const days = Number(digits ?? 0);
    const rest = digits && !clock ? 0 : parseClock(clock);
    if (rest === undefined || days > MOST_DAYS) return undefined;
    const length = BigInt(days) * DAY + BigInt(rest);
    const ticks = minus ? -length : length;
    return ticks < LEAST || ticks > MOST ? undefined : new TimeSpan(ticks);
  }

  /**
   * The sum of the parts. Each may be negative or have a fraction, which is rounded to 100 ns.
   *
   * @throws {@link JsonError} for an unknown unit, a part that is not a finite number, or a sum out of range.
   */
  static from(parts: {
    days?: number;
    hours?: number;
    minutes?: number;
    seconds?: number;
    milliseconds?: number;
    microseconds?: number;
  }): TimeSpan {
    if (Object.prototype.toString.call(parts) !== '[object Object]') {
      refuse(NAME, 'format', 'parts such as { minutes: 10 }', parts);
    }
    let ticks = 0n;
    for (const [name, count = 0] of Object.entries(parts)) {
      const unit = UNITS.get(name) ?? refuse(NAME, 'format', listOf([...UNITS.keys()]), name);
      if (!Number.isFinite(count)) refuse(NAME, 'range', `${name} to be a finite number`, count);
      // Multiplying the whole part as a double would round anything past 28 years.
      const size = Math.abs(count);
      const length = BigInt(Math.floor(size)) * BigInt(unit) + BigInt(Math.round((size % 1) * unit));
      ticks += count < 0 ? -length : length;
    }
    return new TimeSpan(ticks);
  }

  /** Short for `TimeSpan.from({ milliseconds })`, which suits the difference between two dates. */
  static fromMilliseconds(milliseconds: number): TimeSpan {
    return TimeSpan.from({ milliseconds: milliseconds ?? NaN });
  }

  /** The same as the constructor. */
  static fromTicks(ticks: bigint | number): TimeSpan {
    return new TimeSpan(ticks);
  }

  /** Orders two spans, for `Array.prototype.sort`. */
  static compare(a: TimeSpan, b: TimeSpan): number {
    return a.compare(b);
  }

  /** The whole days. Like every part, it has the sign of the span. */
  get days(): number {
    return Number(this.ticks / DAY);
  }

  /** The hours part, from -23 to 23. */
  get hours(): number {
    return partOf(this, TICKS_PER_HOUR, 24n);
  }

  /** The minutes part, from -59 to 59. */
  get minutes(): number {
    return partOf(this, TICKS_PER_MINUTE, 60n);
  }

  /** The seconds part, from -59 to 59. */
  get seconds(): number {
    return partOf(this, TICKS_PER_SECOND, 60n);
  }

  /** The milliseconds part, from -999 to 999. */
  get milliseconds(): number {
    return partOf(this, TICKS_PER_MILLISECOND, 1000n);
  }

  /** The microseconds part, from -999 to 999. */
  get microseconds(): number {
    return partOf(this, 10, 1000n);
  }

  /** The nanoseconds part, from -900 to 900. */
  get nanoseconds(): number {
    return partOf(this, 1, 10n) * 100;
  }

  /** The whole length in days, with a fraction. */
  get totalDays(): number {
    return totalOf(this, TICKS_PER_DAY);
  }

  /** The whole length in hours, with a fraction. */
  get totalHours(): number {
    return totalOf(this, TICKS_PER_HOUR);
  }

  /** The whole length in minutes, with a fraction. */
  get totalMinutes(): number {
    return totalOf(this, TICKS_PER_MINUTE);
  }

  /** The whole length in seconds, with a fraction. */
  get totalSeconds(): number {
    return totalOf(this, TICKS_PER_SECOND);
  }

  /** The whole length in milliseconds, with a fraction. */
  get totalMilliseconds(): number {
    return totalOf(this, TICKS_PER_MILLISECOND);
  }

  /** Tells the value classes apart, for the compiler too. */
  get [Symbol.toStringTag](): 'TimeSpan' {
    return NAME;
  }

  /** Whether `other` has the same length and sign. */
  equals(other: TimeSpan | null | undefined): boolean {
    return other instanceof TimeSpan && this.ticks === other.ticks;
  }

  /** -1, 0 or 1 as this span is less than, equal to or greater than `other`. */
  compare(other: TimeSpan): number {
    return Math.sign(Number(this.ticks - other.ticks));
  }

  /** The span as `[-][d.]hh:mm:ss[.fffffff]`. */
  toString(): string {
    const negative = this.ticks < 0n;
    const length = negative ? -this.ticks : this.ticks;
    return `${negative ? '-' : ''}${length < DAY ? '' : `${length / DAY}.`}${formatClock(Number(length % DAY))}`;
  }

  /** The same text as {@link TimeSpan.toString}, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

function partOf({ ticks }: TimeSpan, unit: number, count: bigint): number {
  return Number((ticks / BigInt(unit)) % count);
}

function totalOf({ ticks }: TimeSpan, unit: number): number {
  // A whole total stays whole even when a double cannot hold the ticks.
  return ticks % BigInt(unit) ? Number(ticks) / unit : Number(ticks / BigInt(unit));
}
