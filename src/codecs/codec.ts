import type { Class } from '../common/classes.js';
import type { ClassModel } from '../model/class-model.js';
import type { Overrides } from '../model/declaration.js';
import type { Member, ModelOptions } from '../model/member.js';
import type { NamingPolicy } from '../model/naming.js';
import type { Converter } from '../model/rules.js';
import { DESCRIPTOR, type JsonType, type TypeRef } from '../model/type-ref.js';
import type { Precision } from '../text/parse.js';
import type { Zone } from '../values/date-text.js';
import type { AnyCodec } from './any.js';
import type { DictionaryCodec } from './collections/dictionary.js';
import type { ListCodec } from './collections/list.js';
import type { TupleCodec } from './collections/tuple.js';
import type { AdaptedCodec, CustomCodec, ToJsonWrapper } from './custom.js';
import type { Features, Optimizer } from './features.js';
import type { Links } from './links/links.js';
import type { ClassCodec } from './objects/class-codec.js';
import type { OneOfCodec } from './one-of/one-of.js';
import type { PolymorphicCodec } from './polymorphism/polymorphic-codec.js';
import type { TaggedUnionCodec } from './polymorphism/tagged-union-codec.js';
import type { ReadContext } from './read-context.js';
import type { EnumCodec } from './scalars/enum.js';
import type { LiteralCodec } from './scalars/literal.js';
import type { NumericCodec } from './scalars/number.js';
import type { PrimitiveCodec, TextCodec } from './scalars/text.js';
import type { UnknownCodec } from './unknown.js';
import type { UnsupportedCodec } from './unsupported.js';
import type { ConverterCodec } from './wrappers/converter.js';
import type { LazyCodec } from './wrappers/lazy.js';
import type { NullableCodec } from './wrappers/nullable.js';
import type { ValidatedCodec } from './wrappers/validated.js';
import type { WriteContext } from './write-context.js';

/**
 * Converts one type under one set of options, between a JSON tree and the user's values. Bad data never throws: the
 * codec records an issue in the context and returns `FAILED`.
 */
export interface CodecBase {
  /** Completes "expected …" in a message. */
  readonly expected: string;
  readonly acceptsNull: boolean;
  /** The JSON type, where it is always a scalar and so can be a dictionary's key. */
  readonly scalar?: 'string' | 'number' | 'boolean' | 'mixed' | undefined;
  /** What it needs the parser to keep. The default is `'value'`. */
  readonly precision?: Precision | undefined;
  /** Present where a value may stand as its bare id. */
  readonly links?: Links | undefined;
  read(json: unknown, context: ReadContext): unknown;
  write(value: unknown, context: WriteContext): unknown;
  /** The codecs that reading may call. */
  parts?(): readonly Codec[];
  /** Whether `value` is an object that is already of this type. */
  holds?(value: unknown): boolean;
  /** The value of a member that is missing from the input, where that is not its initial value. */
  absent?(context: ReadContext): unknown;
  /** Replaces `write` for a member. It gets null and undefined too, and returns undefined to leave the member out. */
  writeOf?(owner: object, value: unknown, context: WriteContext): unknown;
  /** Its forms as a dictionary's key, where they are not just the text of its JSON. */
  readKey?(key: string, context: ReadContext): unknown;
  writeKey?(value: unknown, context: WriteContext): unknown;
}

/** The codecs that say what a value is. A new scalar is one of the `text` or `number` kind, and needs no entry here. */
export type CoreCodec = CodecBase &
  (
    | PrimitiveCodec
    | TextCodec
    | NumericCodec
    | LiteralCodec
    | EnumCodec
    | ListCodec
    | TupleCodec
    | DictionaryCodec
    | ClassCodec
    | PolymorphicCodec
    | OneOfCodec
    | TaggedUnionCodec
    | AnyCodec
    | UnknownCodec
    | UnsupportedCodec
    | ToJsonWrapper
    | CustomCodec
  );

/** The codecs that add something to another one. `unwrap` looks through them. */
export type WrapperCodec = CodecBase &
  (NullableCodec | LazyCodec | ValidatedCodec | ConverterCodec | AdaptedCodec | ToJsonWrapper);

/** Every codec there is. It is also the description of its type: switch over `kind`, and leave out no case. */
export type Codec = CoreCodec | WrapperCodec;

export type Direction = 'read' | 'write';

/** Finds the codec of a type, building each one once. */
export interface Resolver {
  readonly settings: CodecSettings;
  /** Reads untyped JSON, and writes any value by what it is at run time. */
  readonly any: Codec;
  /** Replaces the slow parts of a class's codec, where it can. */
  readonly optimizer?: Optimizer | undefined;
  /** Resolves the members of classes, which the changes that `with` makes do not reach. */
  readonly root: Resolver;
  /** Resolves the branches of a union, where even a declared leaf needs its tag to be told apart. */
  readonly inUnion: Resolver;
  /** The same, with other number options for all but the members of classes. */
  with(changes: LocalSettings): Resolver;
  codecFor(type: TypeRef): Codec;
  /** `overrides` are the member types of a `generic`, and `discriminator` the name of a tag that stands among the members. */
  modelOf(type: Class, overrides?: Overrides, discriminator?: string): ClassModel;
  memberCodec(member: Member, direction: Direction): Codec;
  /** The codec of a class, ignoring any converter, with the types of some members replaced. */
  classCodec(type: Class, overrides?: Overrides): Codec;
  /** The converter of the nearest class that has one, and that class. The option wins over the class's own. */
  converterOf(type: Class): readonly [Converter, Class] | undefined;
  /** A resolver with codecs of its own, under other settings. */
  copyWith(changes: Partial<CodecSettings>): Resolver;
  /** The codec of an object that has no declared type. */
  runtimeCodec(value: object): Codec;
}

/** Lets an integration replace codecs. Each method is handed the one that would serve otherwise, or a way to get it. */
export interface CodecFactory {
  untyped(usual: Codec, resolver: Resolver): Codec;
  type(type: TypeRef, resolver: Resolver): Codec | undefined;
  class(usual: ClassCodec | PolymorphicCodec, resolver: Resolver): Codec;
  member(member: Member, usual: (member: Member) => Codec, resolver: Resolver): Codec;
  /** What to say in place of the remedy that goes `via` each name. Where there is nothing, the remedy is left out. */
  readonly remedies: Readonly<Partial<Record<string, string>>>;
}

/** A type that brings its own codec, so that a bundle holds only the codecs that are used. */
export interface Descriptor<T = unknown> extends JsonType<T> {
  build(resolver: Resolver): Codec;
}

/** `args` are what the builder was given: descriptors with the same kind and arguments share a codec. */
export function defineType<T>(kind: string, args: unknown, build: Descriptor['build'], extra?: object): Descriptor<T> {
  return Object.freeze({ [DESCRIPTOR]: [kind, args], kind, build, ...extra }) as unknown as Descriptor<T>;
}

/** The options that codecs are built for, with the defaults filled in. */
export interface CodecSettings extends ModelOptions {
  readonly features: Features;
  readonly dictionaryKeyNaming?: NamingPolicy;
  readonly caseInsensitive: boolean;
  readonly duplicateProperties: 'last' | 'error';
  readonly numbersFromStrings: boolean;
  readonly numbersAsStrings: boolean;
  readonly namedFloats: boolean;
  readonly references: 'error' | 'preserve' | 'preserveObjects' | 'ignoreCycles';
  /** Set by the engine for the branches of a union. It is not an option. */
  readonly tagsLeaves?: boolean;
  /** Set by the engine inside the wire type of these built-ins' converters, where they are themselves again. */
  readonly unconverted?: readonly Class<unknown>[];
  readonly assumeTimeZone: Zone;
  readonly converters?: readonly (readonly [Class<unknown>, Converter])[];
}

/** The settings that may differ from one place in a model to the next. */
export type LocalSettings = Partial<
  Pick<CodecSettings, 'numbersFromStrings' | 'numbersAsStrings' | 'namedFloats' | 'tagsLeaves'>
>;

/** The options that each run carries. */
export interface Limits {
  readonly maxDepth: number;
  readonly maxNumberLength: number;
  readonly maxIssues: number;
  readonly emptyStringAsNull?: boolean;
  /** The call's own, by which the parser takes a bare `NaN`. */
  readonly namedFloats: boolean;
  /** The caller's value for the user's functions. */
  readonly context?: unknown;
}

export const preservesReferences = ({ references }: CodecSettings): boolean =>
  references === 'preserve' || references === 'preserveObjects';
