import { fromForm, tryFromForm } from './form/from-form.js';
import type { JsonOptions } from './serializer/options.js';
import { contractOf } from './serializer/contract-of.js';
import { createDefault } from './serializer/create-default.js';
import { populate } from './serializer/populate.js';
import { deserialize, fromPlain, tryDeserialize, tryFromPlain } from './serializer/read.js';
import { OPTION_CHECKS } from './serializer/settings.js';
import { serialize, serializeToBytes, toPlain } from './serializer/write.js';
import { AN_OBJECT, checkOptions } from './common/check-options.js';
import { deserializeAsync, deserializeStream, serializeStream } from './stream/index.js';

/**
 * The library's functions with default options bound. Options given to a call are laid over them.
 *
 * @group Functions
 */
export interface Serializer {
  /** The bound options. */
  readonly options: JsonOptions;
  /** See {@link serialize}. */
  readonly serialize: typeof serialize;
  /** See {@link serializeToBytes}. */
  readonly serializeToBytes: typeof serializeToBytes;
  /** See {@link toPlain}. */
  readonly toPlain: typeof toPlain;
  /** See {@link deserialize}. */
  readonly deserialize: typeof deserialize;
  /** See {@link tryDeserialize}. */
  readonly tryDeserialize: typeof tryDeserialize;
  /** See {@link fromPlain}. */
  readonly fromPlain: typeof fromPlain;
  /** See {@link tryFromPlain}. */
  readonly tryFromPlain: typeof tryFromPlain;
  /** See {@link fromForm}. */
  readonly fromForm: typeof fromForm;
  /** See {@link tryFromForm}. */
  readonly tryFromForm: typeof tryFromForm;
  /** See {@link deserializeAsync}. */
  readonly deserializeAsync: typeof deserializeAsync;
  /** See {@link deserializeStream}. */
  readonly deserializeStream: typeof deserializeStream;
  /** See {@link serializeStream}. */
  readonly serializeStream: typeof serializeStream;
  /** See {@link populate}. */
  readonly populate: typeof populate;
  /** See {@link createDefault}. */
  readonly createDefault: typeof createDefault;
  /** See {@link contractOf}. */
  readonly contractOf: typeof contractOf;
}

/**
 * Binds default options to the library's functions.
 *
 * @example
 * ```ts
 * const api = createSerializer({ ...presets.web, omit: 'null' });
 * api.deserialize([Number], '["1",2]'); // [1, 2]
 * ```
 *
 * @group Functions
 */
export function createSerializer(options?: JsonOptions): Serializer {
  const bound = Object.freeze(checkOptions('createSerializer', options, OPTION_CHECKS));
  // Anything but an object is passed on as it is, to be refused there.
  const over = (given: unknown): unknown =>
    given === undefined ? bound : AN_OBJECT[1](given) ? { ...bound, ...given } : given;
  const unary = <F extends (first: never, options: never) => unknown>(call: F): F =>
    ((first: never, given: never) => call(first, over(given) as never)) as F;
  const binary = <F extends (first: never, second: never, options: never) => unknown>(call: F): F =>
    ((first: never, second: never, given: never) => call(first, second, over(given) as never)) as F;
  return Object.freeze({
    options: bound,
    serialize: unary(serialize),
    serializeToBytes: unary(serializeToBytes),
    toPlain: unary(toPlain),
    deserialize: binary(deserialize),
    tryDeserialize: binary(tryDeserialize),
    fromPlain: binary(fromPlain),
    tryFromPlain: binary(tryFromPlain),
    fromForm: binary(fromForm),
    tryFromForm: binary(tryFromForm),
    deserializeAsync: binary(deserializeAsync),
    deserializeStream: binary(deserializeStream),
    serializeStream: unary(serializeStream),
    populate: binary(populate),
    createDefault: unary(createDefault),
    contractOf: unary(contractOf),
  });
}
