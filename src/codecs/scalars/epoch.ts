import { isDate } from '../../common/objects.js';
import { clip } from '../../errors/wording.js';
import type { JsonType } from '../../model/type-ref.js';
import { type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED } from '../context.js';
import { NumericCodec, numberText } from './number.js';

class EpochCodec extends NumericCodec {
  readonly expected: string;

  /** `unit` is in milliseconds. */
  constructor(
    settings: CodecSettings,
    readonly unit: 1 | 1000,
  ) {
    const since = `${unit === 1 ? 'milliseconds' : 'seconds'} since 1970`;
    const schema = { type: 'number', minimum: -8.64e15 / unit, maximum: 8.64e15 / unit } as const;
    super(settings, { words: `number (${since})`, schema, isWrittenWhole: unit === 1 });
    this.expected = `a number of ${since}`;
  }

  holds(value: unknown): value is Date {
    return isDate(value);
  }

  read(json: unknown, context: Context): unknown {
    if (isDate(json)) return this.write(json, context) === FAILED ? FAILED : json;
    const count =
      typeof json === 'number' ? json : numberText(json, this.expected, this.settings.numbersFromStrings, context);
    if (count === FAILED) return count;
    const date = new Date(Math.round(Number(count) * this.unit));
    return Number.isNaN(date.getTime())
      ? context.fail('range', `expected ${this.expected}, found ${clip(String(count))}, which no Date can hold.`)
      : date;
  }

  write(value: unknown, context: Context): unknown {
    if (!isDate(value)) return context.mismatch('a Date', value);
    const count = value.getTime() / this.unit;
    if (Number.isNaN(count)) return context.fail('range', 'expected a Date, found an Invalid Date.');
    return this.settings.numbersAsStrings ? String(count) : count;
  }
}

/**
 * A `Date` that is a number of seconds since 1970 on the wire. Milliseconds are kept as a fraction.
 *
 * @example
 * ```ts
 * deserialize(EpochSeconds, '86400').toISOString(); // 1970-01-02T00:00:00.000Z
 * ```
 *
 * @group Types
 */
export const EpochSeconds: JsonType<Date> = /* @__PURE__ */ defineType(
  'EpochSeconds',
  [],
  ({ settings }) => new EpochCodec(settings, 1000),
);

/**
 * A `Date` that is a number of milliseconds since 1970 on the wire.
 *
 * @example
 * ```ts
 * serialize(new Date(1500), { type: EpochMillis }); // 1500
 * ```
 *
 * @group Types
 */
export const EpochMillis: JsonType<Date> = /* @__PURE__ */ defineType(
  'EpochMillis',
  [],
  ({ settings }) => new EpochCodec(settings, 1),
);
