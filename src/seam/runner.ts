import { type Codec, type CodecFactory, type Resolver, defineType } from '../codecs/codec.js';
import { CodecResolver } from '../codecs/codec-resolver.js';
import type { Context } from '../codecs/context.js';
import { examplePlan } from '../codecs/default-value.js';
import { ClassCodec } from '../codecs/objects/class-codec.js';
import { INSTANCES } from '../codecs/objects/given-instances.js';
import { mustBePresent } from '../codecs/objects/presence.js';
import type { ReadPlan } from '../codecs/objects/read-plan.js';
import { ReadContext } from '../codecs/read-context.js';
import { WriteContext } from '../codecs/write-context.js';
import type { Check } from '../common/check-options.js';
import type { Class } from '../common/classes.js';
import type { Problem } from '../errors/issue.js';
import type { JsonError } from '../errors/json-error.js';
import { engineFor } from '../features/all.js';
import { outlineOf } from '../features/inference/outline.js';
import type { Member } from '../model/member.js';
import { registry } from '../model/metadata.js';
import { StructuralCache } from '../model/structural-cache.js';
import type { JsonType, TypeRef } from '../model/type-ref.js';
import { modelToDescribe } from '../serializer/contract-of.js';
import type { Engine } from '../serializer/engine.js';
import type { SerializeOptions } from '../serializer/options.js';
import { errorFrom, guarded, readTree, rootCodec, subjectOf, subjectOfValue, writing } from '../serializer/run.js';
import type { Settings } from '../serializer/settings.js';
import { checkOptionsWith } from '../stream/options.js';

/** What an integration adds to our options. */
export interface Additions {
  /** The checks of options of its own, which stand among ours so that a slip suggests from both. */
  readonly checks?: Readonly<Record<string, Check>>;
  /** It reaches the integration's metadata source, and its codecs through `resolver.settings`. */
  readonly dialect?: object;
  readonly factory?: CodecFactory;
}

/** The engine under one set of options, which it refuses at once if they are wrong. Issues are thrown as a `JsonError`. */
export class Runner {
  readonly resolver: Resolver;
  readonly settings: Settings;
  readonly #engine: Engine;

  /** `where` names the calling function in a model error. */
  constructor(
    readonly where: string,
    options: SerializeOptions | undefined,
    readonly additions: Additions = {},
  ) {
    const { checks, dialect, factory } = additions;
    const ours =
      checks && Object.entries(checkOptionsWith(where, options, checks)).filter(([name]) => !(name in checks));
    const { settings, resolver } = (this.#engine = engineFor(where, ours ? Object.fromEntries(ours) : options));
    this.settings = settings;
    this.resolver = factory ? new CodecResolver({ ...settings, dialect }, resolver.optimizer, factory) : resolver;
  }

  /** What a call is doing, for the first line of an error. */
  reading(type: TypeRef): string {
    return `reading ${subjectOf(type)}`;
  }

  writing(value: unknown, type?: TypeRef): string {
    return writing(value, type);
  }

  /** Refuses a reading function's first two arguments, unless the first is a type that can be read. */
  checkArguments(type: TypeRef, second: unknown): void {
    rootCodec(this.where, this.#engine, type, second);
  }

  /** For docs: the members of a class, with what is required of input. */
  membersOf(type: Class): { members: Member[]; isComplete: boolean } {
    const model = modelToDescribe(type, this.resolver);
    const example = (): ReadPlan => examplePlan(new ClassCodec(model, this.resolver), engineFor('', {}).settings);
    const { members, keys } = outlineOf(model, example);
    return {
      members: members.map((member) => ({ ...member, required: mustBePresent(member, model) })),
      isComplete: keys !== undefined,
    };
  }

  /** With no `type` to name in an error, the input is being copied. */
  read(codec: Codec, input: unknown, type?: TypeRef): unknown {
    const context = new ReadContext(this.settings);
    context.instances = INSTANCES;
    const value = readTree(codec, input, context);
    if (context.problems.length === 0) return value;
    throw this.#errorFrom(context, type ? this.reading(type) : `copying ${subjectOfValue(input)}`);
  }

  write(codec: Codec, value: unknown): unknown {
    const context = new WriteContext(this.settings);
    const plain = guarded(context, () => codec.write(value, context));
    if (context.problems.length > 0) throw this.#errorFrom(context, writing(value, undefined));
    return plain;
  }

  #errorFrom({ problems }: Context, activity: string): JsonError {
    const reworded = ({ remedy, ...problem }: Problem): Problem => ({
      ...problem,
      remedy: typeof remedy === 'object' ? this.additions.factory?.remedies[remedy.via] : remedy,
    });
    return errorFrom(problems.map(reworded), activity);
  }
}

const MOST_CACHED_OPTIONS = 200;

/** What an integration makes for each set of its own options, kept until the metadata changes. */
export class Dialects<Options, T> {
  #version: number | undefined;
  #cache = new StructuralCache<T>(MOST_CACHED_OPTIONS);

  constructor(readonly make: (options: Options | undefined) => T) {}

  /** A type for any of our own functions, under which the metadata sources are given `dialect`, at any depth. */
  static typeIn(dialect: object, type: TypeRef): JsonType {
    return defineType('dialect', [dialect, type], ({ settings, optimizer }) =>
      new CodecResolver({ ...settings, dialect }, optimizer).codecFor(type),
    );
  }

  get(options: Options | undefined): T {
    if (this.#version !== registry().version)
      [this.#version, this.#cache] = [registry().version, new StructuralCache(MOST_CACHED_OPTIONS)];
    const node = options === undefined ? this.#cache.root : this.#cache.root.next(options);
    return node.value ?? this.#cache.fill(node, () => this.make(options));
  }
}
