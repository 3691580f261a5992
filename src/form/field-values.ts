import { defineType } from '../codecs/codec.js';
import type { Context } from '../codecs/context.js';
import { converter } from '../codecs/wrappers/converter.js';
import { type Class, builtInTag } from '../common/classes.js';
import { numberTooLong } from '../errors/explanations.js';
import type { Converter } from '../model/rules.js';
import { JsonNumber } from '../values/json-number.js';

/** What a browser sends for a file input in which nothing was chosen. */
export const isNoFile = (value: unknown): boolean =>
  builtInTag(value) === 'File' && (value as File).name === '' && (value as File).size === 0;

/** The tag, and not the class, so that a file from another realm or a polyfill passes too. */
function fileConverter(tags: readonly string[]): Converter {
  const check = (value: unknown, context: Context): unknown =>
    tags.includes(builtInTag(value)) ? value : context.mismatch('a file', value);
  const codec = { kind: 'custom', expected: 'a file', acceptsNull: false, read: check, write: check } as const;
  return converter(
    defineType('file', tags, () => codec),
    { read: (file) => file, write: (file) => file },
  );
}

let converters: (readonly [Class, Converter])[] | undefined;

/** Files have no JSON form, so only a form gives their classes a codec. */
export const fileConverters = (): readonly (readonly [Class, Converter])[] =>
  (converters ??= [
    [Blob, fileConverter(['Blob', 'File'])],
    [File, fileConverter(['File'])],
  ]);

const BOOLEANS = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

export const booleanIn = (text: string): boolean | undefined => BOOLEANS.get(text.toLowerCase());

/** A ticked checkbox, followed by the hidden field that stands for it when it is not ticked. */
export const isTickedWithTwin = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length === 2 &&
  [true, false].every((wanted, index) => typeof value[index] === 'string' && booleanIn(value[index]) === wanted);

/** A number as a parser would give it. An `<input type="number">` also sends `.5` and `007`, which JSON forbids. */
export function numberIn(text: string, context: Context): number | JsonNumber | undefined {
  const parts = /^(?:\+|(-))?(?=\.?\d)(\d*)((?:\.\d+)?(?:e[+-]?\d+)?)$/i.exec(text);
  if (!parts) return undefined;
  const { maxNumberLength } = context.limits;
  if (text.length > maxNumberLength) context.stop(numberTooLong(maxNumberLength));
  const [, sign = '', whole, rest] = parts;
  const digits = sign + (whole.replace(/^0+/, '') || '0') + rest;
  const value = Number(digits);
  return digits.length < 16 && String(value) === digits && !digits.includes('e') ? value : JsonNumber.trusted(digits);
}
