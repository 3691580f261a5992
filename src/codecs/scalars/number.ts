import { clip } from '../../errors/wording.js';
import type { JsonType } from '../../model/type-ref.js';
import { toExactNumber } from '../../values/json-number.js';
import { type Codec, defineType } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { CodecSettings } from '../settings.js';
import { numberText } from './number-text.js';

export const FLOAT_NAMES: readonly unknown[] = ['NaN', 'Infinity', '-Infinity'];

export class NumberCodec implements Codec {
  readonly kind = 'number';
  readonly expected = 'a number';
  readonly acceptsNull = false;
  readonly scalar = 'number';

  constructor(
    readonly settings: CodecSettings,
    readonly rounds: boolean = false,
  ) {}

  read(json: unknown, context: Context): unknown {
    if (typeof json === 'number') {
      // The native parser turns an overflow into Infinity, so here it only counts as a value when no text was parsed.
      if (json - json === 0 || (this.settings.namedFloats && !context.isFromText)) return json;
      return context.isFromText ? overflow(context) : notFinite(json, context);
    }
    if (FLOAT_NAMES.includes(json)) {
      return this.settings.namedFloats
        ? Number(json)
        : context.mismatch(this.expected, json, ' Set namedFloats to accept it.');
    }
    const text = numberText(json, this.expected, this.settings.numbersFromStrings, context);
    if (text === FAILED) return text;
    const value = this.rounds ? Number(text) : toExactNumber(text);
    if (value !== undefined && Number.isFinite(value)) return value;
    if (!Number.isFinite(Number(text))) return overflow(context);
    return context.fail(
      'range',
      `a number cannot hold ${clip(text)} exactly. Declare BigInt to keep every digit, or Double to round it.`,
    );
  }

  write(value: unknown, context: Context): unknown {
    if (typeof value !== 'number') return context.mismatch(this.expected, value);
    if (value - value === 0) return this.settings.numbersAsStrings ? String(value) : value;
    return this.settings.namedFloats ? String(value) : notFinite(value, context);
  }
}

const overflow = (context: Context): Failed =>
  context.fail('range', 'the number is too large for a double. Declare BigInt or DecimalString to keep it.');

const notFinite = (value: number, context: Context): Failed =>
  context.fail('range', `${value} is not a JSON number. Set namedFloats to use the string "${value}" for it.`);

/**
 * A `number` that takes any JSON number and rounds it, where `Number` refuses an integer that it cannot hold.
 *
 * @example
 * ```ts
 * deserialize(Double, '9007199254740993'); // 9007199254740992
 * ```
 *
 * @group Types
 */
export const Double: JsonType<number> = /* @__PURE__ */ defineType(
  'Double',
  [],
  ({ settings }) => new NumberCodec(settings, true),
);
