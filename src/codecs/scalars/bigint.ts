import { clip } from '../../errors/wording.js';
import type { JsonType } from '../../model/type-ref.js';
import { NOT_PLAIN } from '../../values/json-number.js';
import { type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { WriteContext } from '../write-context.js';
import { type NumberForm, NumericCodec, numberText, wholeText } from './number.js';

export class BigIntCodec extends NumericCodec {
  readonly expected = 'a whole number';

  constructor(settings: CodecSettings, range?: NumberForm['range']) {
    // Most validators hold bounds as doubles, which cannot tell the ends of a `long` from their neighbours.
    const schema = { type: 'integer', ...(range && { format: 'int64' }) } as const;
    super(settings, {
      words: `integer (${range ? 'int64' : 'any size'})`,
      schema,
      value: 'bigint',
      range,
      readsStrings: true,
    });
  }

  read(json: unknown, context: Context): unknown {
    if (typeof json === 'bigint') return this.#inRange(json, context);
    if (Number.isSafeInteger(json)) return BigInt(json as number);
    const text = typeof json === 'number' ? String(json) : numberText(json, this.expected, true, context);
    if (text === FAILED) return text;
    if (typeof json !== 'number' && !NOT_PLAIN.test(text)) return this.#inRange(BigInt(text), context);
    // Past 2^53 a double has lost digits already. An exponent is refused there too, so that both parsers agree.
    if (Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER && (typeof json === 'number' || /e/i.test(text))) {
      return context.fail(
        'range',
        `${clip(text)} may have lost digits.`,
        'Give every digit, as JSON text or a string.',
      );
    }
    const digits = text === 'NaN' ? undefined : wholeText(text);
    if (digits === undefined) return context.fail('type', `expected a whole number, found the number ${clip(text)}.`);
    return this.#inRange(BigInt(digits), context);
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value !== 'bigint') return context.mismatch('a bigint', value);
    if (this.#inRange(value, context) === FAILED) return FAILED;
    if (this.settings.numbersAsStrings) return String(value);
    const near = Number(value);
    return Number.isSafeInteger(near) ? near : context.exactNumber(String(value));
  }

  #inRange(value: bigint, context: Context): bigint | Failed {
    const { range } = this.form;
    if (!range || (value >= range[0] && value <= range[1])) return value;
    const reason = `expected a whole number from ${range[0]} to ${range[1]}, found ${clip(String(value))}.`;
    return context.fail('range', reason, 'Declare BigInt to accept it.');
  }
}

/**
 * A `bigint` that fits .NET's `long`. It is written as a bare number with every digit, and also read from a string.
 *
 * Past 2^53 − 1 it refuses an exponent, as `BigInt` does.
 *
 * @example
 * ```ts
 * deserialize(Int64, '9007199254740993'); // 9007199254740993n
 * ```
 *
 * @group Types
 */
export const Int64: JsonType<bigint> = /* @__PURE__ */ defineType(
  'Int64',
  [],
  ({ settings }) => new BigIntCodec(settings, [-(2n ** 63n), 2n ** 63n - 1n]),
);
