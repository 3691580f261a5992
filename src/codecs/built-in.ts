import { type Class } from '../model/type-ref.js';
import { JsonNumber } from '../values/json-number.js';
import type { Codec } from './codec.js';
import { DictionaryCodec } from './collections/dictionary.js';
import { ARRAY, ListCodec, SET } from './collections/list.js';
import { BigIntCodec } from './scalars/bigint.js';
import { dateCodec } from './scalars/date.js';
import { DecimalCodec } from './scalars/decimal.js';
import { NumberCodec } from './scalars/number.js';
import { booleanCodec, stringCodec } from './scalars/primitives.js';
import { bytesCodec, temporalCodec, urlCodec, valueCodec } from './scalars/text-classes.js';
import type { CodecSettings } from './settings.js';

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
    case Date:
      return dateCodec(settings.assumeTimeZone);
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
  if (type.prototype instanceof JsonNumber) return new DecimalCodec(settings, true);
  return valueCodec(type as Class, settings.assumeTimeZone) ?? temporalCodec(type as Class);
}
