import type { TextCodec } from '../codecs/scalars/text.js';
import type { JsonSchema } from './json-schema.js';

const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
const YEAR_MONTH = `(?:\\d{4}|[+-]\\d{6})-${MONTH}`;
const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?';
const CALENDAR = '(?:\\[u-ca=[\\w-]+\\])?';
const amounts = (units: string): string => Array.from(units, (unit) => `(?:\\d+${unit})?`).join('');

/** Strict validators refuse a format that they do not know, and JSON Schema's `duration` has no sign or fraction. */
const PATTERNS: Partial<Record<string, string>> = {
  'time-local': CLOCK,
  timespan: `-?(?:\\d+\\.)?${CLOCK}`,
  'date-time-local': `${YEAR_MONTH}-${DAY}T${CLOCK}${CALENDAR}`,
  'date-time-zoned': `${YEAR_MONTH}-${DAY}T${CLOCK}(?:Z|[+-]${CLOCK})?\\[[^\\]]+\\]${CALENDAR}`,
  'year-month': `${YEAR_MONTH}(?:-${DAY}\\[u-ca=[\\w-]+\\])?`,
  'month-day': `${MONTH}-${DAY}|${YEAR_MONTH}-${DAY}\\[u-ca=[\\w-]+\\]`,
  duration: `-?P(?=.)${amounts('YMWD')}(?:T(?=.)${amounts('HM')}(?:\\d+(?:\\.\\d+)?S)?)?`,
};

export function textSchema({ rules: { format } }: TextCodec): JsonSchema {
  const pattern = PATTERNS[format];
  if (pattern) return { type: 'string', pattern: `^(?:${pattern})$` };
  return format === 'byte' ? { type: 'string', format, contentEncoding: 'base64' } : { type: 'string', format };
}
