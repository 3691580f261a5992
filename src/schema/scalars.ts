import type { Codec } from '../codecs/codec.js';
import type { EnumCodec } from '../codecs/scalars/enum.js';
import { type NumericCodec, SHORT_FLOAT_NAMES } from '../codecs/scalars/number.js';
import type { TextCodec } from '../codecs/scalars/text.js';
import { isUntyped } from '../codecs/unwrap.js';
import { WriteContext } from '../codecs/write-context.js';
import { FLOAT_NAMES, NUMBER_TEXT } from '../values/json-number.js';
import { type JsonSchema, anyOf, hasOnly, matching, valuesOf } from './json-schema.js';
import type { Walk } from './walk.js';

const INTEGER_TEXT = /^-?(?:0|[1-9]\d*)$/;

/** `settings` are the codec's, since a member may override the number options. */
export function numberSchema({ form, settings }: NumericCodec, { isInput }: Walk): JsonSchema {
  const bare = { ...form.schema, ...(form.isWrittenWhole && !isInput && { type: 'integer' }) };
  const quoted = matching(bare.type === 'integer' ? INTEGER_TEXT : NUMBER_TEXT);
  const finite = isInput
    ? anyOf(bare, (form.readsStrings ?? settings.numbersFromStrings) && quoted)
    : settings.numbersAsStrings
      ? quoted
      : bare;
  return anyOf(
    finite,
    form.hasNamedFloats && valuesOf([...FLOAT_NAMES, ...(isInput ? SHORT_FLOAT_NAMES : [])] as string[]),
  );
}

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

export function textSchema({ rules }: TextCodec): JsonSchema {
  if (rules.pattern) return { type: 'string', pattern: rules.pattern };
  const { format } = rules;
  if (format === 'date-time-optional-zone') {
    return anyOf(
      { type: 'string', format: 'date-time' },
      { type: 'string', pattern: `^${YEAR_MONTH}-${DAY}T${CLOCK}$` },
    );
  }
  const pattern = PATTERNS[format];
  if (pattern) return { type: 'string', pattern: `^(?:${pattern})$` };
  return format === 'byte' ? { type: 'string', format, contentEncoding: 'base64' } : { type: 'string', format };
}

const MOST_LISTED_COMBINATIONS = 64;

/** Every value of the enum, or undefined where there are too many to list, or a double cannot spell them. */
function valuesIn({ written, flags, isWide }: EnumCodec): (string | number)[] | undefined {
  if (isWide) return undefined;
  if (!flags) return [...written.keys()] as (string | number)[];
  if (2 ** flags.atoms.length > MOST_LISTED_COMBINATIONS) return undefined;
  const all = flags.atoms.reduce((sums, atom) => [...sums, ...sums.map((bits) => bits | atom)], [0n]);
  return all.map(Number).sort((a, b) => a - b);
}

function joined(names: readonly unknown[]): JsonSchema {
  const name = `(?:${names.map((text) => String(text).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
  return { type: 'string', pattern: `^${name}(?:, ${name})*$` };
}

function listedSchema(codec: EnumCodec, { isInput }: Walk): JsonSchema {
  const { asName, flags, isWide, written, settings } = codec;
  if (asName) {
    const names = Array.from(written.values(), String);
    if (!flags) return valuesOf(names);
    return anyOf(
      joined(names),
      flags.hasNameless ? { type: 'integer' } : !written.has(isWide ? 0n : 0) && valuesOf([0]),
    );
  }
  const values = valuesIn(codec);
  const readsStrings = isInput && (settings.numbersFromStrings || isWide);
  if (!values) return anyOf({ type: 'integer' }, readsStrings && matching(INTEGER_TEXT));
  return valuesOf(readsStrings ? [...values, ...values.map(String)] : values);
}

/** The values of an open enum stay listed beside their type, for readers and code generators. */
export function enumSchema(codec: EnumCodec, walk: Walk): JsonSchema {
  const { open, settings } = codec;
  const isQuoted = walk.isInput && settings.numbersFromStrings && open.length > 0 && !open.includes('string');
  const quoted = isQuoted && matching(open.includes('integer') ? INTEGER_TEXT : NUMBER_TEXT);
  return anyOf(listedSchema(codec, walk), ...open.map((type) => ({ type })), quoted);
}

/** As a key an enum goes by name, and its value is read as well. */
function enumKeySchema(codec: EnumCodec, { engine, isInput }: Walk): JsonSchema {
  const { flags, open, written } = codec;
  if (open.includes('string')) return {};
  const context = new WriteContext(engine.settings);
  const members = [...written.keys()];
  const names = members.map((value) => codec.writeKey(value, context) as string);
  const others = open.length > 0 && matching(open.includes('integer') ? INTEGER_TEXT : NUMBER_TEXT);
  if (flags)
    return anyOf(joined(names), isInput || flags.hasNameless ? matching(INTEGER_TEXT) : valuesOf(['0']), others);
  return anyOf(valuesOf(isInput ? [...names, ...[...written.values(), ...members].map(String)] : names), others);
}

function spellings(value: unknown, { isInput }: Walk): string[] {
  if (typeof value !== 'boolean') return [String(value)];
  return [value ? 'True' : 'False', ...(isInput ? [String(value)] : [])];
}

/** The text of the scalars that `schema` accepts. */
function asText(schema: JsonSchema, walk: Walk): JsonSchema {
  if (schema.anyOf) return anyOf(...schema.anyOf.map((choice) => asText(choice, walk)));
  const values = 'const' in schema ? [schema.const] : schema.type === 'boolean' ? [true, false] : schema.enum;
  if (values) return valuesOf(values.flatMap((value) => spellings(value, walk)));
  if (schema.type === 'integer') return matching(INTEGER_TEXT);
  if (schema.type === 'number') return matching(NUMBER_TEXT);
  return schema.type === 'string' && !hasOnly(schema, 'type') ? schema : {};
}

/** The keys of a dictionary. */
export function keySchema(codec: Codec, walk: Walk): JsonSchema {
  let checked = codec;
  while (checked.kind === 'validated') checked = checked.inner;
  if (checked.kind === 'enum') return enumKeySchema(checked, walk);
  return isUntyped(codec) ? {} : asText(walk.of(codec), walk);
}
