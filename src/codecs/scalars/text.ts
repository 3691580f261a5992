import { describe, quote } from '../../errors/wording.js';
import type { CodecBase } from '../codec.js';
import type { Context } from '../context.js';
import { unboxed } from './literal.js';

export interface PrimitiveCodec extends CodecBase {
  readonly kind: 'string' | 'boolean';
}

function primitive(
  kind: 'string' | 'boolean',
  expected: string,
  check: (value: unknown, context: Context) => unknown,
): PrimitiveCodec {
  return { kind, expected, acceptsNull: false, scalar: kind, read: check, write: check };
}

export const stringCodec: PrimitiveCodec = primitive('string', 'a string', (value, context) =>
  typeof value === 'string' ? value : context.mismatch(stringCodec.expected, value),
);

export const booleanCodec: PrimitiveCodec = primitive('boolean', 'true or false', (value, context) =>
  typeof value === 'boolean' ? value : context.mismatch(booleanCodec.expected, value),
);

export interface TextRules<T> {
  /** Completes "expected …", with an example. */
  readonly expected: string;
  /** JSON Schema's name for the text, or one in that style. */
  readonly format: string;
  /** For schemas, where no format says what the text is. */
  readonly pattern?: string;
  /** The text of the value that `createDefault` gives. */
  readonly empty: string;
  holds(value: unknown): boolean;
  /** Undefined for text of another form. */
  parse(text: string): T | undefined;
  /** Undefined for a value that has no text, such as an Invalid Date. */
  print(value: T): string | undefined;
  /** A sentence that names the type for text which this one refuses. */
  remedy?(text: string): string;
  /** The same for a value of another class. */
  writingRemedy?(value: unknown): string;
}

/** Any type that is a string of some form on the wire. */
export class TextCodec<T = unknown> implements CodecBase {
  readonly acceptsNull = false;
  readonly scalar = 'string';
  readonly expected: string;

  constructor(
    readonly rules: TextRules<T>,
    readonly kind: 'text' | 'date' = 'text',
  ) {
    this.expected = rules.expected;
  }

  holds(value: unknown): boolean {
    return typeof value === 'object' && this.rules.holds(value);
  }

  read(json: unknown, context: Context): unknown {
    if (typeof json === 'string') return this.rules.parse(json) ?? this.#refuse(json, context);
    if (!this.rules.holds(json)) {
      // Json.NET's TypeNameHandling wraps bytes.
      const { $type, $value } = Object(json) as Record<string, unknown>;
      if (this.rules.format === 'byte' && typeof $value === 'string' && String($type).startsWith('System.Byte[]'))
        return this.read($value, context);
      const isEpoch = this.kind === 'date' && typeof unboxed(json) === 'number';
      return context.mismatch(
        this.expected,
        json,
        isEpoch ? 'Declare EpochSeconds or EpochMillis to read a number.' : '',
      );
    }
    return this.rules.print(json as T) === undefined ? this.#refuse(json, context) : json;
  }

  write(value: unknown, context: Context): unknown {
    if (this.rules.holds(value)) return this.rules.print(value as T) ?? this.#refuse(value, context);
    const remedy = typeof value === 'string' ? 'Parse it before writing it.' : this.rules.writingRemedy?.(value);
    return context.mismatch(this.expected, value, remedy);
  }

  #refuse(value: unknown, context: Context): unknown {
    return typeof value === 'string'
      ? context.fail(
          'format',
          `expected ${this.expected}, found ${quote(value)}.`,
          value ? this.rules.remedy?.(value) : context.blankRemedy,
        )
      : context.fail('range', `expected ${this.expected}, found ${describe(value)} that is invalid or out of range.`);
  }
}
