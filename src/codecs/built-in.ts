import { type Class, builtInTag, isDateClass } from '../common/classes.js';
import { orUndefined } from '../common/objects.js';
import { fromBase64, toBase64 } from '../values/base64.js';
import type { Zone } from '../values/date-text.js';
import { JsonNumber } from '../values/json-number.js';
import { TEXT_FORM, type TextForm } from '../values/text-form.js';
import type { Codec, CodecSettings } from './codec.js';
import { DictionaryCodec } from './collections/dictionary.js';
import { ARRAY, ListCodec, SET } from './collections/list.js';
import { BigIntCodec } from './scalars/bigint.js';
import { dateCodec, patternRemedy } from './scalars/date.js';
import { DecimalCodec } from './scalars/decimal.js';
import { NumberCodec } from './scalars/number.js';
import { TextCodec, booleanCodec, stringCodec } from './scalars/text.js';

const urlCodec = new TextCodec<URL>({
  expected: 'an absolute URL',
  format: 'uri',
  empty: 'about:blank',
  holds: (value) => builtInTag(value) === 'URL',
  parse: (text) => orUndefined(() => new URL(text)),
  print: (url) => url.href,
});

const bytesCodec = new TextCodec<Uint8Array>({
  expected: 'bytes in base64',
  format: 'byte',
  empty: '',
  holds: (value) => builtInTag(value) === 'Uint8Array',
  parse: fromBase64,
  print: toBase64,
});

const durationRemedy = (text: string): string => (/^-?PT?\d/.test(text) ? 'Declare Temporal.Duration to read it.' : '');

type ValueClass = Class & { [TEXT_FORM]?: TextForm; tryParse(text: string, zone: Zone): object | undefined };

/** For `DateOnly` and its kin. */
export function valueCodec(type: Class, zone: Zone): TextCodec | undefined {
  const form = (type as ValueClass)[TEXT_FORM];
  return (
    form &&
    new TextCodec<unknown>({
      expected: `a ${form.name} such as "${form.example}"`,
      format: form.format === 'time' ? 'time-local' : form.format,
      // Each class that has a day reads a bare one as its midnight.
      empty: form.format.startsWith('date')
        ? `0001-01-01${form.format === 'date-time' ? 'T00:00:00Z' : ''}`
        : '00:00:00',
      holds: (value) => value instanceof type,
      parse: (text) => (type as ValueClass).tryParse(text, zone),
      print: String,
      remedy: form.format === 'timespan' ? durationRemedy : patternRemedy,
      writingRemedy: (value) =>
        builtInTag(value) === 'Date' && 'fromDate' in type ? `Convert it with ${form.name}.fromDate.` : '',
    })
  );
}

/** Temporal reads second 60 as 59. */
const LEAP_SECOND = /(^T?|\d[T ])\d\d:?\d\d:?60/i;
/** An annotation with no key. */
const ZONE = /\[[^=[\]]*\]/;
/** A whole date, unless it is how `toString` spells a year and a month beside a calendar. */
const HAS_DAY = /^([+-]\d\d)?\d{4}-?\d\d-?(?!01\[!?u-ca=)\d\d(?!\[!?u-ca=(?!iso8601))/i;
/** The same for a month and a day. */
const HAS_YEAR = /^(?!1972-\d\d-\d\d\[!?u-ca=)([+-]\d\d)?\d{4}-?\d\d-?\d\d(?!\[!?u-ca=(?!iso8601))/i;

/** Each type's format, its empty value, and text of which `from` would silently drop a time, a day or an offset. */
const TEMPORAL: Partial<Record<string, readonly [format: string, empty: string, lossy?: RegExp]>> = {
  PlainDate: ['date', '0001-01-01', /\d[T ][0:.,]*[1-9]/i],
  PlainTime: ['time-local', '00:00:00', /[+-]|\d[T ]/i],
  PlainDateTime: ['date-time-local', '0001-01-01T00:00:00', /\d[T ][\d:.,]*[+-]/i],
  PlainYearMonth: ['year-month', '0001-01', HAS_DAY],
  PlainMonthDay: ['month-day', '01-01', HAS_YEAR],
  Instant: ['date-time', '1970-01-01T00:00:00Z'],
  ZonedDateTime: ['date-time-zoned', '1970-01-01T00:00:00+00:00[UTC]'],
  Duration: ['duration', 'PT0S'],
};

/** Temporal's classes are known by their tags, so the native ones and any polyfill's work alike. */
function temporalCodec(type: Class): TextCodec | undefined {
  const tag = builtInTag(type.prototype);
  const rules = tag.startsWith('Temporal.') ? TEMPORAL[tag.slice(9)] : undefined;
  return (
    rules &&
    new TextCodec<unknown>({
      expected: `a ${tag} such as "${rules[1]}"`,
      format: rules[0],
      empty: rules[1],
      holds: (value) => builtInTag(value) === tag,
      parse: (text) =>
        LEAP_SECOND.test(text) || (rules[2] && (rules[2].test(text) || ZONE.test(text)))
          ? undefined
          : orUndefined(() => (type as Class & { from(text: string): unknown }).from(text)),
      print: String,
    })
  );
}

/** The codec of a class that the library knows by itself. A bare collection has `any` for its contents. */
export function builtInCodec(type: Class<unknown>, settings: CodecSettings, any: Codec): Codec | undefined {
  switch (type) {
    case String:
      return stringCodec;
    case Boolean:
      return booleanCodec;
    case Number:
      return new NumberCodec(settings);
    case BigInt:
      return new BigIntCodec(settings);
    case URL:
      return urlCodec;
    case Uint8Array:
      return bytesCodec;
    case Array:
      return new ListCodec(settings, ARRAY, any);
    case Set:
      return new ListCodec(settings, SET, any);
    case Map:
      return new DictionaryCodec(settings, 'map', any, any);
    case Object:
      return new DictionaryCodec(settings, 'record', stringCodec, any);
  }
  if (isDateClass(type)) return dateCodec(settings.assumeTimeZone);
  if (type.prototype instanceof JsonNumber) return new DecimalCodec(settings, true);
  return valueCodec(type as Class, settings.assumeTimeZone) ?? temporalCodec(type as Class);
}

const BY_TAG = new Map<string, Class>([Array, Map, Set, Date, Uint8Array, URL].map((type) => [type.name, type]));

/** The built-in that an object is. A subclass of one, or one from another realm, counts as the built-in. */
export const builtInClassOf = (value: object): Class | undefined => BY_TAG.get(builtInTag(value));
