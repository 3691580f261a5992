// The main entry's functions, bound to engines that have no feature. Their types and docs are the main entry's.
import type {
  IntersectionType as mainIntersectionType,
  JsonConstructor as mainJsonConstructor,
  JsonContract as mainJsonContract,
  JsonObject as mainJsonObject,
  OmitType as mainOmitType,
  PartialType as mainPartialType,
  PickType as mainPickType,
  configure as mainConfigure,
  contractOf as mainContractOf,
  create as mainCreate,
  createDefault as mainCreateDefault,
  createSerializer as mainCreateSerializer,
  deserialize as mainDeserialize,
  deserializeAsync as mainDeserializeAsync,
  deserializeEvents as mainDeserializeEvents,
  deserializeStream as mainDeserializeStream,
  fromForm as mainFromForm,
  fromPlain as mainFromPlain,
  populate as mainPopulate,
  serialize as mainSerialize,
  serializeStream as mainSerializeStream,
  serializeToBytes as mainSerializeToBytes,
  toPlain as mainToPlain,
  tryDeserialize as mainTryDeserialize,
  tryFromForm as mainTryFromForm,
  tryFromPlain as mainTryFromPlain,
} from '../../index.js';
import { CONSTRUCTION } from '../../codecs/objects/constructor-arguments.js';
import { constructorDecorator, objectDecorator } from '../../decorators/class.js';
import { configureWith } from '../../decorators/configure.js';
import { contractDecorator } from '../../decorators/contract.js';
import { fromFormWith } from '../../form/from-form.js';
import { intersectionOf, omitOf, partialOf, pickOf } from '../../model/mapped-types.js';
import { Mapper } from '../../model/mapper.js';
import { contractOfWith } from '../../serializer/contract-of.js';
import { createDefaultWith, createWith } from '../../serializer/create.js';
import { type EngineFor, enginesWith } from '../../serializer/engine.js';
import type { SerializeOptions } from '../../serializer/options.js';
import { populateWith } from '../../serializer/populate.js';
import { attempt, deserializeWith, fromPlainWith } from '../../serializer/read.js';
import { toPlainWith } from '../../serializer/to-plain.js';
import { serializeToBytesWith, serializeWith } from '../../serializer/write.js';
import { deserializeAsyncWith } from '../../stream/deserialize-async.js';
import { deserializeEventsWith } from '../../stream/deserialize-events.js';
import { deserializeStreamWith } from '../../stream/deserialize-stream.js';
import { serializeStreamWith } from '../../stream/serialize-stream.js';
import type { JsonValue } from '../../text/tree.js';
import { type JsonFeature, featuresIn, serializerWith } from '../serializer.js';

const engineFor = /* @__PURE__ */ enginesWith({});

/** {@link classwire!serialize}, for contracts. @group Functions */
export const serialize: typeof mainSerialize = (value, options) => serializeWith(engineFor, value, options);

/** {@link classwire!serializeToBytes}, for contracts. @group Functions */
export const serializeToBytes: typeof mainSerializeToBytes = (value, options) =>
  serializeToBytesWith(engineFor, value, options);

/** {@link classwire!toPlain}, for contracts. @group Functions */
export const toPlain: typeof mainToPlain = (value: unknown, options?: SerializeOptions) =>
  toPlainWith(engineFor, value, options) as JsonValue;

/** {@link classwire!serializeStream}, for contracts. @group Functions */
export const serializeStream: typeof mainSerializeStream = (elements, options) =>
  serializeStreamWith(engineFor, elements, options);

/** {@link classwire!deserialize}, for contracts. @group Functions */
export const deserialize: typeof mainDeserialize = (type, input, options) =>
  deserializeWith(engineFor, type, input, options);

/** {@link classwire!tryDeserialize}, for contracts. @group Functions */
export const tryDeserialize: typeof mainTryDeserialize = (type, input, options) =>
  attempt(() => deserialize(type, input, options));

/** {@link classwire!fromPlain}, for contracts. @group Functions */
export const fromPlain: typeof mainFromPlain = (type, plain, options) => fromPlainWith(engineFor, type, plain, options);

/** {@link classwire!tryFromPlain}, for contracts. @group Functions */
export const tryFromPlain: typeof mainTryFromPlain = (type, plain, options) =>
  attempt(() => fromPlain(type, plain, options));

/** {@link classwire!fromForm}, for contracts. @group Functions */
export const fromForm: typeof mainFromForm = (type, input, options) => fromFormWith(engineFor, type, input, options);

/** {@link classwire!tryFromForm}, for contracts. @group Functions */
export const tryFromForm: typeof mainTryFromForm = (type, input, options) =>
  attempt(() => fromForm(type, input, options));

/** {@link classwire!deserializeAsync}, for contracts. @group Functions */
export const deserializeAsync: typeof mainDeserializeAsync = (type, source, options) =>
  deserializeAsyncWith(engineFor, type, source, options);

/** {@link classwire!deserializeStream}, for contracts. @group Functions */
export const deserializeStream: typeof mainDeserializeStream = (type, source, options) =>
  deserializeStreamWith(engineFor, type, source, options);

/** {@link classwire!deserializeEvents}, for contracts. @group Functions */
export const deserializeEvents: typeof mainDeserializeEvents = (types, source, options) =>
  deserializeEventsWith(engineFor, types, source, options);

/** {@link classwire!populate}, for contracts. @group Functions */
export const populate: typeof mainPopulate = (instance, input, options) =>
  populateWith(engineFor, instance, input, options);

/** {@link classwire!create}, for contracts. @group Functions */
export const create: typeof mainCreate = (type, members, options) => createWith(engineFor, type, members, options);

/** {@link classwire!createDefault}, for contracts. @group Functions */
export const createDefault: typeof mainCreateDefault = (type, options) => createDefaultWith(engineFor, type, options);

/** {@link classwire!contractOf}, for contracts. @group Functions */
export const contractOf: typeof mainContractOf = (type, options) => contractOfWith(engineFor, type, options);

/** {@link classwire!JsonContract}, for contracts. @group Decorators */
export const JsonContract: typeof mainJsonContract = /* @__PURE__ */ contractDecorator(engineFor);

/** {@link classwire!JsonObject}, for contracts. @group Decorators */
export const JsonObject: typeof mainJsonObject = /* @__PURE__ */ objectDecorator(CONSTRUCTION);

/** {@link classwire!JsonConstructor}, for contracts. @group Decorators */
export const JsonConstructor: typeof mainJsonConstructor = /* @__PURE__ */ constructorDecorator(CONSTRUCTION);

/** {@link classwire!configure}, for contracts. @group Functions */
export const configure: typeof mainConfigure = (type, rules) => configureWith(engineFor, type, rules);

/** {@link classwire!PartialType}, for contracts. @group Mapped types */
export const PartialType: typeof mainPartialType = (type) => partialOf(Mapper, type);

/** {@link classwire!PickType}, for contracts. @group Mapped types */
export const PickType: typeof mainPickType = (type, keys) => pickOf(Mapper, type, keys);

/** {@link classwire!OmitType}, for contracts. @group Mapped types */
export const OmitType: typeof mainOmitType = (type, keys) => omitOf(Mapper, type, keys);

/** {@link classwire!IntersectionType}, for contracts. @group Mapped types */
export const IntersectionType: typeof mainIntersectionType = (...types) => intersectionOf(Mapper, types);

/** Serializers that use the same features share their engines. */
const enginesByUse = /* @__PURE__ */ new Map<string, EngineFor>();

function enginesFor(use: readonly JsonFeature[]): EngineFor {
  const key = String([...new Set(use.map(({ name }) => name))].sort());
  if (key && !enginesByUse.has(key)) enginesByUse.set(key, enginesWith(featuresIn(use)));
  return enginesByUse.get(key) ?? engineFor;
}

/** {@link classwire!createSerializer}, for contracts. Its option `use` adds features. @group Functions */
export const createSerializer: typeof mainCreateSerializer = (options) => serializerWith(enginesFor, options);
