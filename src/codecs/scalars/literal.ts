import { describe } from '../../errors/wording.js';
import { checkValue } from '../../common/check-options.js';
import type { JsonType } from '../../model/type-ref.js';
import { isJsonNumber, toExactNumber } from '../../values/json-number.js';
import { type CodecBase, defineType } from '../codec.js';
import type { Context } from '../context.js';

/** The exact parser keeps `1.0` as a `JsonNumber`, where the native one gives 1. */
export const unboxed = (json: unknown): unknown => (isJsonNumber(json) ? (toExactNumber(json.text) ?? json) : json);

export class LiteralCodec implements CodecBase {
  readonly kind = 'literal';
  readonly expected: string;
  readonly acceptsNull: boolean;
  readonly scalar: CodecBase['scalar'];

  constructor(readonly value: string | number | boolean | null) {
    this.expected = JSON.stringify(value);
    this.acceptsNull = value === null;
    this.scalar = value === null ? undefined : (typeof value as CodecBase['scalar']);
  }

  read(json: unknown, context: Context): unknown {
    const isBlank = json === '' && this.acceptsNull && context.limits.emptyStringAsNull;
    return isBlank ? null : this.write(unboxed(json), context);
  }

  write(value: unknown, context: Context): unknown {
    if (value === this.value) return this.value;
    if (typeof value !== this.scalar) return context.mismatch(this.expected, value);
    return context.fail('invalid', `expected ${this.expected}, found ${describe(value)}.`);
  }
}

/**
 * Exactly one value.
 *
 * @example
 * ```ts
 * const Ping = shape({ kind: literal('ping') });
 * tryDeserialize(Ping, '{"kind":"pong"}').ok; // false
 * ```
 *
 * @group Types
 */
export function literal<const T extends string | number | boolean | null>(value: T): JsonType<T> {
  checkValue('literal', 'the value', value, [
    'a string, a finite number, a boolean or null',
    () => value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value),
  ]);
  return defineType('literal', [value], () => new LiteralCodec(value));
}
