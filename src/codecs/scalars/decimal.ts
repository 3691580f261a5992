import { quote } from '../../errors/wording.js';
import type { JsonType } from '../../model/type-ref.js';
import { JsonNumber, isJsonNumber, isNumberText } from '../../values/json-number.js';
import { type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED } from '../context.js';
import type { WriteContext } from '../write-context.js';
import { NumericCodec, numberText } from './number.js';

/** A number kept as its digits: in a string, or in a `JsonNumber` when `isBoxed`. */
export class DecimalCodec extends NumericCodec {
  readonly expected = 'a number';
  readonly precision = 'digits';

  constructor(
    settings: CodecSettings,
    readonly isBoxed: boolean,
  ) {
    super(settings, { words: 'number (exact)', schema: { type: 'number' }, readsStrings: true });
  }

  read(json: unknown, context: Context): unknown {
    const isNumber = Number.isFinite(json) || typeof json === 'bigint';
    const text = isNumber ? String(json) : numberText(json, this.expected, true, context);
    return this.isBoxed && text !== FAILED ? JsonNumber.trusted(text) : text;
  }

  write(value: unknown, context: WriteContext): unknown {
    const text = this.isBoxed ? isJsonNumber(value) && value.text : value;
    if (typeof text !== 'string')
      return context.mismatch(this.isBoxed ? 'a JsonNumber' : 'a string such as "19.90"', value);
    if (!isNumberText(text)) return context.fail('format', `expected a number such as "19.90", found ${quote(text)}.`);
    return this.settings.numbersAsStrings ? text : context.number(text);
  }
}

/**
 * A decimal kept as a `string` such as `'19.90'`. It is written as a bare number with every digit, and also read from a
 * string.
 *
 * @example
 * ```ts
 * deserialize(DecimalString, '19.90'); // '19.90'
 * ```
 *
 * @group Types
 */
export const DecimalString: JsonType<string> = /* @__PURE__ */ defineType(
  'DecimalString',
  [],
  ({ settings }) => new DecimalCodec(settings, false),
);
