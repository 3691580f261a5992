import { isDateClass } from '../../common/classes.js';
import { isDate, isPlainObject } from '../../common/objects.js';
import { type Class, JsonNumber, type TypeRef } from '../../index.js';
import { type Codec, type Resolver, adapt, defineType } from '../../seam/index.js';
import type { Context, CustomCodec } from './codecs.js';
import { dialectOf } from './dialect.js';

const BOOLEANS = new Map<unknown, boolean>([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
  [1, true],
  [0, false],
]);

/** An id, a decimal or a moment, whose `toString` or `valueOf` says what it is. */
const isValueObject = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !isPlainObject(value) &&
  (value.toString !== Object.prototype.toString || value.valueOf !== Object.prototype.valueOf);

export const isBeyondJson = (value: unknown): boolean => typeof value === 'number' && !Number.isFinite(value);

function toNumber(value: unknown): unknown {
  if (isValueObject(value) && !(value instanceof JsonNumber)) value = value.valueOf();
  if (typeof value === 'bigint') return String(value);
  // A query string may spell a number in ways that JSON does not.
  return typeof value === 'string'
    ? value.trim().replace(/^(?:\+|(-))?(?=\.?\d)(?:0*(\d+))?(\.(?!\d))?/, (_, sign = '', whole = '0') => sign + whole)
    : value;
}

const toText = (value: unknown): unknown =>
  ['number', 'boolean', 'bigint'].includes(typeof value) || isValueObject(value) ? String(value) : value;

function toDate(value: unknown): unknown {
  const time = isValueObject(value) && !isDate(value) && !(value instanceof JsonNumber) ? value.valueOf() : value;
  return typeof time === 'number' ? new Date(time) : value;
}

/** Each turns what clearly means a value of its type into one, and leaves the rest for the type's codec to refuse. */
const COERCIONS = new Map<unknown, (value: unknown) => unknown>([
  [Number, toNumber],
  [String, toText],
  [Boolean, (value) => BOOLEANS.get(value) ?? value],
]);

function coercing(type: Class<unknown>, coerce: (value: unknown) => unknown, resolver: Resolver): Codec {
  const own = resolver.codecFor(type);
  if (own.kind === 'converter') return own;
  const base = type === Number ? resolver.with({ numbersFromStrings: true }).codecFor(Number) : own;
  const isPlainNumber = type === Number && !!dialectOf(resolver.settings);
  const read = (json: unknown, context: Context): unknown =>
    isPlainNumber && isBeyondJson(json) ? json : base.read(coerce(json), context as never);
  const write: CustomCodec['write'] = (value, context) => {
    if (isPlainNumber && isBeyondJson(value)) return value;
    const coerced = coerce(value);
    const parsed = typeof coerced === 'string' ? read(coerced, context) : coerced;
    return typeof parsed === 'symbol' && typeof coerced === 'string' ? parsed : base.write(parsed, context);
  };
  return adapt(base, { read, write });
}

/** `@Type(() => Buffer)` takes what `Buffer.from` does: text as UTF-8, bytes, and the JSON of a buffer. */
function bufferCodec(type: { from(value: unknown): Uint8Array }, resolver: Resolver): Codec {
  const convert = (value: unknown, context: Context): unknown => {
    try {
      const isSized = isPlainObject(value) && !Array.isArray(value.data);
      if (!isSized) return type.from(isPlainObject(value) ? value.data : value);
    } catch {
      // Reported below.
    }
    return context.mismatch('text or bytes', value);
  };
  const write: CustomCodec['write'] = (value, context) => {
    const bytes = convert(value, context);
    return bytes instanceof Uint8Array && !dialectOf(resolver.settings) ? { type: 'Buffer', data: [...bytes] } : bytes;
  };
  return { kind: 'custom', expected: 'text or bytes', acceptsNull: false, read: convert, write };
}

/** The type that `@Type(() => type)` stands for: for a scalar, one that also converts. */
export function coerced(type: Class<unknown>): TypeRef {
  if ('isBuffer' in type) return defineType('buffer', [type], (resolver) => bufferCodec(type as never, resolver));
  const coerce = isDateClass(type) ? toDate : COERCIONS.get(type);
  return coerce ? defineType('coerced', [type], (resolver) => coercing(type, coerce, resolver)) : type;
}

/** A number that nobody declared has class-transformer's own remedies for text. */
export function impliedNumberCodec(resolver: Resolver): Codec {
  const number = resolver.codecFor(Number);
  if (resolver.settings.numbersFromStrings || number.kind === 'converter') return number;
  const remedy = 'Add @Type(() => Number), or set enableImplicitConversion.';
  return adapt(number, {
    read: (json, context) =>
      typeof json === 'string' && Number.isFinite(Number(json.trim() || NaN))
        ? context.mismatch(number.expected, json, remedy)
        : number.read(json, context),
  });
}
