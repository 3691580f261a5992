import { acceptBy, numberTooLong } from '../../errors/explanations.js';
import { via } from '../../errors/issue.js';
import { clip, quote } from '../../errors/wording.js';
import type { JsonType } from '../../model/type-ref.js';
import { FLOAT_NAMES, isJsonNumber, isNumberText, toExactNumber, wholeDigits } from '../../values/json-number.js';
import { type CodecBase, type CodecSettings, defineType } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { WriteContext } from '../write-context.js';

/** What schemas, docs, `createDefault` and generated code need to know of a type that is a number on the wire. */
export interface NumberForm {
  /** For docs, such as `integer (int32)`. */
  readonly words: string;
  readonly schema: {
    readonly type: 'number' | 'integer';
    readonly format?: string;
    readonly minimum?: number;
    readonly maximum?: number;
  };
  /** What holds it in JavaScript, where that is the number itself. */
  readonly value?: 'number' | 'bigint';
  readonly range?: readonly [min: bigint, max: bigint] | undefined;
  /** Whether it is read from a string whatever the options say. */
  readonly readsStrings?: true;
  readonly isWrittenWhole?: boolean;
  readonly hasNamedFloats?: boolean;
}

/** Any type that is a number on the wire. */
export abstract class NumericCodec implements CodecBase {
  readonly kind = 'number';
  readonly acceptsNull = false;
  readonly scalar = 'number';
  abstract readonly expected: string;

  constructor(
    readonly settings: CodecSettings,
    readonly form: NumberForm,
  ) {}

  abstract read(json: unknown, context: Context): unknown;
  abstract write(value: unknown, context: WriteContext): unknown;
}

/** The digits of a number that arrived as a `JsonNumber` or, where `fromStrings` allows it, as a string. */
export function numberText(json: unknown, expected: string, fromStrings: boolean, context: Context): string | Failed {
  if (isJsonNumber(json)) return json.text;
  if (typeof json !== 'string') return context.mismatch(expected, json);
  const isNumber = isNumberText(json);
  if (!fromStrings) return context.mismatch(expected, json, isNumber ? acceptBy('numbersFromStrings') : undefined);
  if (!isNumber)
    return context.fail(
      'format',
      `expected ${expected}, found ${quote(json)}, which is not a JSON number.`,
      json ? undefined : context.blankRemedy,
    );
  const { maxNumberLength } = context.limits;
  return json.length > maxNumberLength ? context.stop(numberTooLong(maxNumberLength)) : json;
}

/**
 * The digits of a number if it is whole. The native parser cannot see a fraction that is too small for a double, so for a
 * short number this does not either, and the two parsers agree.
 */
export function wholeText(text: string): string | undefined {
  const near = Number(text);
  return Math.abs(near) < 1e15 ? (Number.isInteger(near) ? String(near) : undefined) : wholeDigits(text);
}

/** As XML Schema spells the infinities, and so OData. They are read, and never written. */
export const SHORT_FLOAT_NAMES: readonly unknown[] = ['INF', '-INF'];

export class NumberCodec extends NumericCodec {
  readonly expected = 'a number';

  constructor(
    settings: CodecSettings,
    readonly rounds: boolean = false,
  ) {
    const schema = { type: 'number', ...(rounds && { format: 'double' }) } as const;
    super(settings, { words: 'number', schema, value: 'number', hasNamedFloats: settings.namedFloats });
  }

  read(json: unknown, context: Context): unknown {
    if (typeof json === 'number') {
      if (json - json === 0) return json;
      // The native parser turns an overflow into Infinity. Under the call's namedFloats it is given none.
      if (context.isFromText && !context.limits.namedFloats) return overflow(context);
      return this.settings.namedFloats ? json : notFinite(json, context);
    }
    if (FLOAT_NAMES.includes(json as string) || SHORT_FLOAT_NAMES.includes(json)) {
      return this.settings.namedFloats
        ? Number((json as string).replace('INF', 'Infinity'))
        : context.mismatch(this.expected, json, acceptBy('namedFloats'));
    }
    const text = numberText(json, this.expected, this.settings.numbersFromStrings, context);
    if (text === FAILED) return text;
    const value = this.rounds ? Number(text) : toExactNumber(text);
    if (value !== undefined && Number.isFinite(value)) return value;
    if (!Number.isFinite(Number(text))) return overflow(context);
    return context.fail(
      'range',
      `a number cannot hold ${clip(text)} exactly.`,
      'Declare BigInt to keep every digit, or Double to round it.',
    );
  }

  write(value: unknown, context: Context): unknown {
    if (typeof value !== 'number') return context.mismatch(this.expected, value);
    if (value - value === 0) return this.settings.numbersAsStrings ? String(value) : value;
    return this.settings.namedFloats ? String(value) : notFinite(value, context);
  }
}

const overflow = (context: Context): Failed =>
  context.fail('range', 'the number is too large for a double.', 'Declare DecimalString to keep it.');

const notFinite = (value: number, context: Context): Failed =>
  context.fail(
    'range',
    `${value} is not a JSON number.`,
    via('namedFloats', `Set namedFloats to use the string "${value}" for it.`),
  );

/**
 * A `number` that takes any JSON number and rounds it, where `Number` refuses an integer that it cannot hold.
 *
 * Both refuse an overflow such as `1e400`.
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
