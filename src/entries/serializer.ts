import type { Features } from '../codecs/features.js';
import { AN_OBJECT, checkOptions, listWith, refuseInherited } from '../common/check-options.js';
import { fromFormWith } from '../form/from-form.js';
import { contractOfWith } from '../serializer/contract-of.js';
import { createDefaultWith } from '../serializer/create.js';
import type { EngineFor } from '../serializer/engine.js';
import type { JsonOptions } from '../serializer/options.js';
import { populateWith } from '../serializer/populate.js';
import { attempt, deserializeWith, fromPlainWith } from '../serializer/read.js';
import { OPTION_CHECKS } from '../serializer/settings.js';
import { toPlainWith } from '../serializer/to-plain.js';
import { serializeToBytesWith, serializeWith } from '../serializer/write.js';
import { deserializeAsyncWith } from '../stream/deserialize-async.js';
import { deserializeEventsWith } from '../stream/deserialize-events.js';
import { deserializeStreamWith } from '../stream/deserialize-stream.js';
import { serializeStreamWith } from '../stream/serialize-stream.js';
import type { contractOf, createDefault } from './main/models.js';
import type {
  deserialize,
  fromForm,
  fromPlain,
  populate,
  tryDeserialize,
  tryFromForm,
  tryFromPlain,
} from './main/reading.js';
import type { deserializeAsync, deserializeEvents, deserializeStream, serializeStream } from './main/streams.js';
import type { serialize, serializeToBytes, toPlain } from './main/writing.js';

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
  /** See {@link deserializeEvents}. */
  readonly deserializeEvents: typeof deserializeEvents;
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
 * A part of the library that `classwire/core` leaves out until it is asked for.
 *
 * @group Options
 */
export interface JsonFeature {
  /** The name under which `classwire/core` exports it. */
  readonly name: 'references' | 'optimizer';
}

/**
 * The options of `createSerializer`.
 *
 * @group Options
 */
export interface SerializerOptions extends JsonOptions {
  /** The features to add to `classwire/core`. The main entry has them all. */
  readonly use?: readonly JsonFeature[];
}

const FEATURES = Symbol.for('classwire.features');

export const featureOf = (name: JsonFeature['name'], features: Features): JsonFeature =>
  Object.freeze({ name, [FEATURES]: features });

/** What all of these features plug in. */
export const featuresIn = (use: readonly JsonFeature[]): Features =>
  Object.assign({}, ...use.map((feature) => Reflect.get(feature, FEATURES) as Features)) as Features;

/** `enginesFor` gives the engines that have the features which the options name. */
export function serializerWith(
  enginesFor: (use: readonly JsonFeature[]) => EngineFor,
  options: SerializerOptions | undefined,
): Serializer {
  const checks = {
    ...OPTION_CHECKS,
    use: listWith('features from classwire/core', (item) => FEATURES in Object(item)),
  };
  const { use = [], ...bound } = checkOptions('createSerializer', options, checks);
  const engineFor = enginesFor(use);
  // Anything but an object is passed on as it is, to be refused there.
  const over = (given: unknown): never => {
    if (!AN_OBJECT[1](given)) return (given === undefined ? bound : given) as never;
    refuseInherited('createSerializer', given, OPTION_CHECKS);
    return { ...bound, ...(given as object) } as never;
  };
  const unary =
    (call: (engineFor: EngineFor, first: never, options: never) => unknown) =>
    (first: unknown, given?: unknown): never =>
      call(engineFor, first as never, over(given)) as never;
  const binary =
    (call: (engineFor: EngineFor, first: never, second: never, options: never) => unknown) =>
    (first: unknown, second: unknown, given?: unknown): never =>
      call(engineFor, first as never, second as never, over(given)) as never;
  return Object.freeze({
    options: Object.freeze(bound),
    serialize: unary(serializeWith),
    serializeToBytes: unary(serializeToBytesWith),
    toPlain: unary(toPlainWith),
    deserialize: binary(deserializeWith),
    tryDeserialize: binary((...args) => attempt(() => deserializeWith(...args))),
    fromPlain: binary(fromPlainWith),
    tryFromPlain: binary((...args) => attempt(() => fromPlainWith(...args))),
    fromForm: binary(fromFormWith),
    tryFromForm: binary((...args) => attempt(() => fromFormWith(...args))),
    deserializeAsync: binary(deserializeAsyncWith),
    deserializeStream: binary(deserializeStreamWith),
    deserializeEvents: binary(deserializeEventsWith),
    serializeStream: unary(serializeStreamWith),
    populate: binary(populateWith),
    createDefault: unary(createDefaultWith),
    contractOf: unary(contractOfWith),
  });
}
