import type { Kind } from '../document/schema.js';
import type { GenerateOptions } from '../options.js';
import { toNumber } from './limits.js';
import { type Merged, lastOf } from './merge.js';
import { type Scalar, type ScalarName, scalar } from './model.js';

/** The patterns with which ASP.NET Core describes its types. */
const WHOLE = String.raw`^-?(?:0|[1-9]\d*)`;
const DECIMAL = String.raw`${WHOLE}(?:\.\d+)?$`;
const NUMBERS = [`${WHOLE}$`, DECIMAL, String.raw`${WHOLE}(?:\.\d+)?(?:[eE][+-]?\d+)?$`];
const TIME_SPAN = String.raw`^-?(\d+\.)?\d{2}:\d{2}:\d{2}(\.\d{1,7})?$`;

const TEXT_FORMATS = new Map<unknown, ScalarName>([
  ['date', 'DateOnly'],
  ['date-time', 'DateTime'],
  ['time', 'TimeOnly'],
  ['date-span', 'TimeSpan'],
  ['time-span', 'TimeSpan'],
  ['byte', 'Uint8Array'],
  ['uuid', 'guid'],
  ['guid', 'guid'],
]);

const RANGES = new Map<unknown, Scalar['range']>([
  ['int8', [-128, 127]],
  ['uint8', [0, 255]],
  ['byte', [0, 255]],
  ['int16', [-32768, 32767]],
  ['uint16', [0, 65535]],
  ['uint32', [0, 4294967295]],
]);

const hasPattern = ({ leaves }: Merged, ...patterns: string[]): boolean =>
  leaves.some(({ limits }) => patterns.includes(limits?.pattern ?? ''));

/** Whether the strings that it allows are only its numbers in quotes. */
export const isQuotedNumber = (merged: Merged, kinds: readonly Kind[]): boolean =>
  kinds.includes('string') && (kinds.includes('integer') || kinds.includes('number')) && hasPattern(merged, ...NUMBERS);

export function textType(merged: Merged, options: GenerateOptions, generator: string): Scalar {
  const format = lastOf(merged, 'format');
  // NSwag's duration is a TimeSpan in .NET's form, and anyone else's is in that of ISO 8601.
  if (hasPattern(merged, TIME_SPAN) || (format === 'duration' && /NSwag|NJsonSchema/i.test(generator)))
    return scalar('TimeSpan');
  const name = TEXT_FORMATS.get(format) ?? 'String';
  const example = lastOf(merged, 'example');
  // RFC 3339's time has an offset, for which a TimeOnly has no room.
  if (name === 'TimeOnly' && typeof example === 'string' && /[Zz+-]/.test(example)) return scalar('String');
  return scalar(name === 'DateTime' ? (options.dateTime ?? name) : name);
}

function isWide({ leaves }: Merged): boolean {
  return leaves.some(
    ({ limits = {}, hasWideSample }) =>
      hasWideSample ||
      [limits.minimum, limits.maximum, limits.exclusiveMinimum, limits.exclusiveMaximum].some(
        (bound) => Math.abs(toNumber(bound)) > 2 ** 53 && Math.abs(toNumber(bound)) <= 2 ** 128,
      ),
  );
}

export function integerType(merged: Merged, options: GenerateOptions, isQuotable: boolean): Scalar {
  const format = lastOf(merged, 'format');
  const range = RANGES.get(format);
  if (range || format === 'int32') return { ...scalar(range ? 'integer' : 'Int32'), range, isQuotable };
  // ASP.NET Core gives no format for Int128.
  const isBig = /^u?int(64|128)$/.test(format ?? '') || isWide(merged) || (isQuotable && format === undefined);
  if (!isBig || options.int64 === 'number') return { ...scalar('integer'), isQuotable };
  return scalar(format === 'int64' ? 'Int64' : 'BigInt');
}

export function numberType(merged: Merged, options: GenerateOptions, isQuotable: boolean): Scalar {
  const format = lastOf(merged, 'format') ?? '';
  if (/^decimal(128)?$/.test(format) || hasPattern(merged, DECIMAL)) return scalar('DecimalString');
  if (format === 'int64') return integerType(merged, options, isQuotable);
  return { ...scalar(format === 'double' || format === 'float' ? 'Double' : 'Number'), isQuotable };
}
