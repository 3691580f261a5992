import type { BigIntCodec } from '../codecs/scalars/bigint.js';
import type { DecimalCodec } from '../codecs/scalars/decimal.js';
import type { EpochCodec } from '../codecs/scalars/epoch.js';
import type { IntegerCodec } from '../codecs/scalars/integer.js';
import { FLOAT_NAMES, type NumberCodec } from '../codecs/scalars/number.js';
import type { CodecSettings } from '../codecs/settings.js';
import { NUMBER_TEXT } from '../values/json-number.js';
import { anyOf, matching, valuesOf } from './combine.js';
import type { JsonSchema } from './json-schema.js';
import type { Walk } from './walk.js';

export const INTEGER_TEXT = /^-?(?:0|[1-9]\d*)$/;

/** `settings` are the codec's, since a member may override the number options. */
function quotable(bare: JsonSchema, settings: CodecSettings, { isInput }: Walk, readsStrings?: true): JsonSchema {
  const quoted = matching(bare.type === 'integer' ? INTEGER_TEXT : NUMBER_TEXT);
  if (isInput) return anyOf(bare, (readsStrings ?? settings.numbersFromStrings) && quoted);
  return settings.numbersAsStrings ? quoted : bare;
}

export function numberSchema({ settings, rounds }: NumberCodec, walk: Walk): JsonSchema {
  const finite = quotable(rounds ? { type: 'number', format: 'double' } : { type: 'number' }, settings, walk);
  return anyOf(finite, settings.namedFloats && valuesOf(FLOAT_NAMES as string[]));
}

export function integerSchema({ settings, min, max }: IntegerCodec, walk: Walk): JsonSchema {
  const format = min >= -(2 ** 31) && max < 2 ** 31 ? 'int32' : 'int64';
  return quotable({ type: 'integer', format, minimum: min, maximum: max }, settings, walk);
}

/** Most validators hold bounds as doubles, which cannot tell the ends of a `long` from their neighbours. */
export function bigintSchema({ settings, range }: BigIntCodec, walk: Walk): JsonSchema {
  return quotable(range ? { type: 'integer', format: 'int64' } : { type: 'integer' }, settings, walk, true);
}

export function decimalSchema({ settings }: DecimalCodec, walk: Walk): JsonSchema {
  return quotable({ type: 'number' }, settings, walk, true);
}

export function epochSchema({ settings, unit }: EpochCodec, walk: Walk): JsonSchema {
  const most = 8.64e15 / unit;
  const type = unit === 1 && !walk.isInput ? 'integer' : 'number';
  return quotable({ type, minimum: -most, maximum: most }, settings, walk);
}
