// What the main entry and classwire/core both export, as the very same values.
import '../model/runtime-support.js';

export type { JsonIssue, JsonIssueCode } from '../errors/issue.js';
export { JsonError } from '../errors/json-error.js';
export { JsonModelError } from '../errors/model-error.js';

export { DateOnly } from '../values/date-only.js';
export type { Zone } from '../values/date-text.js';
export { DateTime } from '../values/date-time.js';
export { DateTimeOffset } from '../values/date-time-offset.js';
export { JsonNumber } from '../values/json-number.js';
export { TimeOnly } from '../values/time-only.js';
export { TimeSpan } from '../values/time-span.js';
export type { JsonValue } from '../text/tree.js';

export type { ClassRules } from '../decorators/configure.js';
export type { ClassContract, MemberContract } from '../model/description.js';
export type { DerivedTypeContract, PolymorphismContract } from '../model/hierarchy.js';
export type { InferIntersection, MappedClass } from '../model/mapped-types.js';
export { type SignalOf, signalOf } from '../model/signals.js';
export type { NamingPolicy } from '../model/naming.js';
export type {
  ConstructorMember,
  ContractOptions,
  Converter,
  HookName,
  IgnoreCondition,
  ObjectOptions,
  PolymorphicOptions,
  PropertyOptions,
  PropertyRules,
  Tag,
  UnionStyle,
} from '../model/rules.js';
export type { Class } from '../common/classes.js';
export type { Infer, JsonType, TypeRef } from '../model/type-ref.js';

export { JsonOnDeserialized, JsonOnDeserializing, JsonOnSerialized, JsonOnSerializing } from '../decorators/hooks.js';
export { JsonIdentity } from '../decorators/identity.js';
export { JsonDerivedType, JsonPolymorphic } from '../decorators/class.js';
export {
  type IgnoreOptions,
  JsonConverter,
  JsonExtensionData,
  JsonIgnore,
  JsonProperty,
  type JsonPropertyDecorator,
  JsonRequired,
} from '../decorators/member.js';
export type {
  JsonClassDecorator,
  JsonMemberDecorator,
  TypedMemberDecorator,
  UntypedMemberDecorator,
} from '../decorators/signatures.js';

export { type ArrayOptions, type MapOptions, arrayOf, mapOf, recordOf, setOf } from '../codecs/collections/builders.js';
export { type LinkOptions, linkTo } from '../codecs/links/link-to.js';
export { tupleOf } from '../codecs/collections/tuple.js';
export { type InferGeneric, generic } from '../codecs/objects/generic.js';
export { type InferShape, type OptionalType, optional, shape } from '../codecs/objects/shape.js';
export type { UnionTag } from '../codecs/polymorphism/tagged-branch.js';
export { type InferBranch, type TaggedUnionOptions, taggedUnion } from '../codecs/polymorphism/tagged-union.js';
export { Int64 } from '../codecs/scalars/bigint.js';
export { type DateOnlyOptions, dateOnly } from '../codecs/scalars/date.js';
export { dateFormat } from '../codecs/scalars/date-format.js';
export { DecimalString } from '../codecs/scalars/decimal.js';
export { type EnumOptions, type InferOpenEnum, enumOf } from '../codecs/scalars/enum-of.js';
export { EpochMillis, EpochSeconds } from '../codecs/scalars/epoch.js';
export { Guid, type GuidOptions, guid } from '../codecs/scalars/guid.js';
export { Int32, type IntegerOptions, integer } from '../codecs/scalars/integer.js';
export { literal } from '../codecs/scalars/literal.js';
export { Double } from '../codecs/scalars/number.js';
export { JsonElement, Unknown } from '../codecs/plain-json.js';
export { constrained } from '../codecs/wrappers/constrained.js';
export type { Constraints } from '../codecs/wrappers/keywords.js';
export { type ConverterFunctions, converter } from '../codecs/wrappers/converter.js';
export { nullable } from '../codecs/wrappers/nullable.js';
export { oneOf } from '../codecs/one-of/one-of.js';
export { unchecked } from '../codecs/wrappers/nullable.js';
export { type StandardSchemaLike, validated } from '../codecs/wrappers/validated.js';

export type { MemberValues } from '../serializer/create.js';
export {
  type JsonOptions,
  type KeepOptions,
  type SerializeOptions,
  type ToPlainOptions,
  presets,
} from '../serializer/options.js';
export type { JsonResult } from '../serializer/read.js';
export type { JsonInput } from '../serializer/run.js';
export type { FormInput } from '../form/from-form.js';

export type {
  DeserializeAsyncOptions,
  DeserializeStreamOptions,
  SerializeStreamOptions,
  StreamFormat,
} from '../stream/options.js';
export type { InferEvent } from '../stream/deserialize-events.js';
export type { JsonSource } from '../stream/text-source.js';
export type { Serializer, JsonFeature, SerializerOptions } from './serializer.js';
