import { JsonModelError } from '../../errors/model-error.js';
import { clip } from '../../errors/wording.js';
import { type Check, checkOptions } from '../../common/check-options.js';
import type { JsonType } from '../../model/type-ref.js';
import { type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED } from '../context.js';
import { NumericCodec, numberText, wholeText } from './number.js';

function wordsFor(min: number, max: number): string {
  if (min === -(2 ** 31) && max === 2 ** 31 - 1) return 'integer (int32)';
  const from = min > Number.MIN_SAFE_INTEGER ? ` from ${min}` : '';
  return `integer${from}${max < Number.MAX_SAFE_INTEGER ? ` up to ${max}` : ''}`;
}

class IntegerCodec extends NumericCodec {
  readonly expected = 'a whole number';

  constructor(
    settings: CodecSettings,
    readonly min: number,
    readonly max: number,
  ) {
    const format = min >= -(2 ** 31) && max < 2 ** 31 ? 'int32' : 'int64';
    super(settings, {
      words: wordsFor(min, max),
      schema: { type: 'integer', format, minimum: min, maximum: max },
      value: 'number',
    });
  }

  read(json: unknown, context: Context): unknown {
    if (typeof json === 'number') return this.#check(json, json, context);
    const text = numberText(json, this.expected, this.settings.numbersFromStrings, context);
    return text === FAILED ? text : this.#check(Number(wholeText(text)), text, context);
  }

  write(value: unknown, context: Context): unknown {
    if (typeof value !== 'number') return context.mismatch(this.expected, value);
    const checked = this.#check(value, value, context);
    return this.settings.numbersAsStrings && checked !== FAILED ? String(checked) : checked;
  }

  #check(value: number, shown: number | string, context: Context): unknown {
    // Adding 0 turns -0 into 0.
    if (Number.isInteger(value) && value >= this.min && value <= this.max) return value + 0;
    const found = `found the number ${clip(String(shown))}`;
    return Number.isInteger(value) || Math.abs(Number(shown)) === Infinity
      ? context.fail('range', `expected a whole number from ${this.min} to ${this.max}, ${found}.`)
      : context.fail('type', `expected a whole number, ${found}.`);
  }
}

/**
 * The bounds of an `integer`, both inclusive.
 *
 * @group Type options
 */
export interface IntegerOptions {
  /** The default is `Number.MIN_SAFE_INTEGER`. */
  readonly min?: number;
  /** The default is `Number.MAX_SAFE_INTEGER`. */
  readonly max?: number;
}

/**
 * A `number` that is whole and in range. `1.0` is whole.
 *
 * `1.0` and `1e2` are whole. Below 1e15, so is a number whose fraction is too small for a double.
 *
 * @example
 * ```ts
 * const Percent = integer({ min: 0, max: 100 });
 * tryDeserialize(Percent, '101').ok; // false
 * ```
 *
 * @group Types
 * @function
 */
export const integer = (options?: IntegerOptions): JsonType<number> => {
  // An arrow function, so that without its `()` it is a `() => T` and not a class.
  const bound: Check = ['a safe integer', Number.isSafeInteger];
  const checked = checkOptions('integer', options, { min: bound, max: bound });
  const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = checked;
  if (min > max) throw new JsonModelError(`integer: min (${min}) is above max (${max}). Swap them.`);
  return defineType('integer', [min, max], ({ settings }) => new IntegerCodec(settings, min, max));
};

/**
 * A `number` that fits .NET's `int`.
 *
 * @example
 * ```ts
 * tryDeserialize(Int32, '2147483648').ok; // false
 * ```
 *
 * @group Types
 */
export const Int32: JsonType<number> = /* @__PURE__ */ integer({ min: -2147483648, max: 2147483647 });
