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
import { serializeToBytesWith, serializeWith, toPlainWith } from '../serializer/write.js';
import { deserializeAsyncWith } from '../stream/deserialize-async.js';
import { deserializeStreamWith } from '../stream/deserialize-stream.js';
import { serializeStreamWith } from '../stream/serialize-stream.js';

import type * as main from '../index.js';

/**
 * The library's functions with default options bound. Options given to a call are laid over them.
 *
 * @group Functions
 */
export interface Serializer {
  /** The bound options. */
  readonly options: JsonOptions;
  /** See {@link classwire!serialize | serialize}. */
  readonly serialize: typeof main.serialize;
  /** See {@link classwire!serializeToBytes | serializeToBytes}. */
  readonly serializeToBytes: typeof main.serializeToBytes;
  /** See {@link classwire!toPlain | toPlain}. */
  readonly toPlain: typeof main.toPlain;
  /** See {@link classwire!deserialize | deserialize}. */
  readonly deserialize: typeof main.deserialize;
  /** See {@link classwire!tryDeserialize | tryDeserialize}. */
  readonly tryDeserialize: typeof main.tryDeserialize;
  /** See {@link classwire!fromPlain | fromPlain}. */
  readonly fromPlain: typeof main.fromPlain;
  /** See {@link classwire!tryFromPlain | tryFromPlain}. */
  readonly tryFromPlain: typeof main.tryFromPlain;
  /** See {@link classwire!fromForm | fromForm}. */
  readonly fromForm: typeof main.fromForm;
  /** See {@link classwire!tryFromForm | tryFromForm}. */
  readonly tryFromForm: typeof main.tryFromForm;
  /** See {@link classwire!deserializeAsync | deserializeAsync}. */
  readonly deserializeAsync: typeof main.deserializeAsync;
  /** See {@link classwire!deserializeStream | deserializeStream}. */
  readonly deserializeStream: typeof main.deserializeStream;
  /** See {@link classwire!serializeStream | serializeStream}. */
  readonly serializeStream: typeof main.serializeStream;
  /** See {@link classwire!populate | populate}. */
  readonly populate: typeof main.populate;
  /** See {@link classwire!createDefault | createDefault}. */
  readonly createDefault: typeof main.createDefault;
  /** See {@link classwire!contractOf | contractOf}. */
  readonly contractOf: typeof main.contractOf;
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
    serializeStream: unary(serializeStreamWith),
    populate: binary(populateWith),
    createDefault: unary(createDefaultWith),
    contractOf: unary(contractOfWith),
  });
}
