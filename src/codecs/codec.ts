import type { Member } from '../model/member.js';
import type { Converter } from '../model/rules.js';
import { type Class, DESCRIPTOR, type JsonType, type TypeRef } from '../model/type-ref.js';
import type { Precision } from '../text/parse.js';
import type { ReadContext } from './read-context.js';
import type { CodecSettings } from './settings.js';
import type { WriteContext } from './write-context.js';

/**
 * Converts one type under one set of options, between a JSON tree and the user's values. Bad data never throws: the
 * codec records an issue in the context and returns `FAILED`.
 */
export interface Codec {
  /** Lets the compiler and the schema writer tell codecs apart. */
  readonly kind: string;
  /** Completes "expected …" in a message. */
  readonly expected: string;
  readonly acceptsNull: boolean;
  /** The JSON type, where it is always a scalar and so can be a dictionary's key. */
  readonly scalar?: 'string' | 'number' | 'boolean' | 'mixed' | undefined;
  /** What it needs the parser to keep. The default is `'value'`. */
  readonly precision?: Precision | undefined;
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

/** Finds the codec of a type, building each one once. */
export interface Resolver {
  readonly settings: CodecSettings;
  /** Reads untyped JSON, and writes any value by what it is at run time. */
  readonly any: Codec;
  /** Replaces the slow parts of a class's codec, where it can. */
  readonly optimizer?: Optimizer | undefined;
  /** Resolves the branches of a union, where even a declared leaf needs its tag to be told apart. */
  readonly inUnion: Resolver;
  codecFor(type: TypeRef): Codec;
  memberCodec(member: Member, direction: 'read' | 'write'): Codec;
  /** The codec of a class, ignoring any converter, with the types of some members replaced. */
  classCodec(type: Class, overrides?: Readonly<Record<string, TypeRef>>): Codec;
  /** The converter of the nearest class that has one, and that class. The option wins over the class's own. */
  converterOf(type: Class): readonly [Converter, Class] | undefined;
  /** The codec of an object that has no declared type. */
  runtimeCodec(value: object): Codec;
}

/** The plans are those of `objects/`, which builds on this file. */
export interface Optimizer {
  reader(reader: object): unknown;
  writer(plan: object): unknown;
}

/** A type that brings its own codec, so that a bundle holds only the codecs that are used. */
export interface Descriptor<T = unknown> extends JsonType<T> {
  build(resolver: Resolver): Codec;
}

/** `args` are what the builder was given: descriptors with the same kind and arguments share a codec. */
export function defineType<T>(kind: string, args: unknown, build: Descriptor['build'], extra?: object): Descriptor<T> {
  return Object.freeze({ [DESCRIPTOR]: [kind, args], kind, build, ...extra }) as unknown as Descriptor<T>;
}
