import type { Class } from '../common/classes.js';
import type { JsonObject, WithToJson } from '../common/objects.js';
import type { Remedy } from '../errors/issue.js';
import type { PathSegment } from '../errors/path.js';
import type { ClassModel, declaredModelOf } from '../model/class-model.js';
import type { Member } from '../model/member.js';
import type { ParseOptions } from '../text/exact-parser.js';
import type { Codec, Direction, Resolver } from './codec.js';
import type { DictionaryCodec } from './collections/dictionary.js';
import type { ListCodec } from './collections/list.js';
import type { TupleCodec } from './collections/tuple.js';
import type { ContainerCodec } from './container.js';
import type { ClassCodec } from './objects/class-codec.js';
import type { ObjectReader } from './objects/object-reader.js';
import type { ObjectWriter } from './objects/object-writer.js';
import type { CaseRole } from './objects/read-plan.js';
import type { WritePlan } from './objects/write-plan.js';
import type { PolymorphicCodec } from './polymorphism/polymorphic-codec.js';
import type { ReadContext } from './read-context.js';
import type { WriteContext } from './write-context.js';

/*
 * The points at which features plug into the core. Each entry of the package gives its engines a set of them, and nothing
 * registers itself, so what one entry has cannot change what another does.
 */

export interface Features {
  readonly inference?: Inference;
  readonly references?: References;
  readonly optimizer?: Optimizing;
}

/** Serves the classes that are no contracts. Without it, each of them is a `JsonModelError`. */
export interface Inference {
  /** The model of any class. */
  readonly modelOf: typeof declaredModelOf;
  reader(model: ClassModel, resolver: Resolver, role: CaseRole): ObjectReader;
  writer(model: ClassModel, resolver: Resolver, role: CaseRole): ObjectWriter;
  /** The codec where such a class is the declared type. `codec` goes by its members. */
  typeCodec(type: Class, codec: Codec, resolver: Resolver): Codec;
  /** The codec of a member that has no declared type. */
  memberCodec(member: Member, direction: Direction, resolver: Resolver): Codec;
  /** The codec of the instances of `type`, where no type is declared. */
  valueCodec(value: object, type: Class, resolver: Resolver): Codec;
  /** The codec of a plain object or a built-in that has a `toJSON`. `codec` goes by what it holds. */
  toJsonCodec(value: WithToJson, codec: Codec, resolver: Resolver): Codec;
  /** What to do about a function that stands where data should. */
  remedyFor(value: unknown): Remedy | undefined;
}

/** Reads and writes `$id` and `$ref`. Without it, the options that preserve references are a `JsonModelError`. */
export interface References {
  /** `lookUp` replaces the search of the open document, for a stream, whose ids may lie in earlier elements. */
  reader(lookUp?: (id: string) => readonly Place[]): IdReader;
  /** Every object that carries an `$id`, by that id. */
  indexIds(root: unknown, mayShare: boolean): Map<string, Place[]>;
  /** Numbers the values of one run. */
  writer(): IdWriter;
}

/** A container in the document, with the way back to the root. */
export interface Place {
  readonly json: object;
  readonly parent?: Place;
  readonly key?: PathSegment;
}

/** A codec whose values have an identity. */
export type Referable = ListCodec | TupleCodec | DictionaryCodec | ClassCodec | PolymorphicCodec;

/** The ids that one run has read. */
export interface IdReader {
  /** Starts on a document. The ids of earlier ones stay known, as the elements of a stream need. */
  open(root: unknown, mayShare: boolean): this;
  /** The codec of the whole document, from which that of a definition's own place is found. */
  rootCodec: Codec | undefined;
  /** Reads an object that may have an `$id` or be a `$ref`. */
  read(json: JsonObject, codec: Referable, context: ReadContext): unknown;
  /** The value read under `id` so far. */
  valueFor(id: string): object | undefined;
  /** The JSON that carries `id`, wherever it stands. */
  definitionOf(id: string): JsonObject | undefined;
  /** The codec that the model has for the place of `id`, where that can be told. */
  codecOf(id: string): Referable | undefined;
  /** Every place that carries `id`. */
  placesOf(id: string): readonly Place[];
  /** Whether the model has met `id`. */
  has(id: string): boolean;
  /** Present where the open document is not searched, since more of it may follow. */
  readonly lookUp?: object | undefined;
  /** The untyped copies that plain JSON made, by id. */
  readonly copies: Map<string, object>;
  /** Gives `json`'s id to a value that already exists. */
  adopt(json: JsonObject, value: object, codec: Referable): void;
  /** Gives a function that forgets what is read from now on. */
  checkpoint(): () => void;
  finish(context: ReadContext): void;
}

/** The ids that one run has written. */
export interface IdWriter {
  /** Writes a value with a new `$id`, or as a `$ref` if it has one. */
  write(value: object, codec: ContainerCodec, context: WriteContext): unknown;
  idOf(value: object): string | undefined;
  identify(value: object): string;
  /** The highest id so far. */
  readonly last: number;
  /** The numbers not to use, since they would make plain data read back as a link. */
  readonly avoided: Set<string>;
  /** While it is set, it may add to the JSON of each value that is written whole. */
  amend?: ((value: object, codec: ContainerCodec, json: unknown) => void) | undefined;
  checkpoint(): () => void;
}

/** Faster ways to the results that the codecs give. Nothing but the speed depends on it. */
export interface Optimizing {
  /** One serves each set of codecs. */
  compiler(): Optimizer;
  /** A function that reads a long array a part at a time, so that no tree of all of it is held. Undefined for other text. */
  batchReader(
    text: string,
    codec: Codec,
  ): ((context: ReadContext, options: ParseOptions, scanner?: TextScanner) => unknown[]) | undefined;
}

/** Each method gives undefined where the codecs have to do the work. */
export interface Optimizer {
  /** Gives a new reader its `offer`. */
  watch(reader: ObjectReader): ObjectReader['offer'];
  /** Called for each object that is written by a plan, until it has given the plan a `fill`, or null for none. */
  noteWriting(writer: ObjectWriter, plan: WritePlan): void;
  /** Compact text, with no tree in between. */
  text(codec: Codec, value: unknown, context: WriteContext): string | undefined;
  /** The same as UTF-8. */
  bytes(codec: Codec, value: unknown, context: WriteContext): Uint8Array<ArrayBuffer> | undefined;
  scanner(options: ParseOptions): TextScanner;
}

export interface TextScanner {
  /**
   * What `codec` can read, once, in place of the parsed text. Undefined if the text has to be parsed. `depth` is how many
   * containers stand around it. If the text `isCut` from an array, its first and last characters count as brackets.
   */
  scan(text: string, codec: Codec, depth?: number, isCut?: boolean): unknown;
}
