import type { Codec, CodecFactory, Resolver } from '../codecs/codec.js';
import { CodecResolver } from '../codecs/codec-resolver.js';
import type { Context } from '../codecs/context.js';
import { matchInstance } from '../codecs/objects/instance-matcher.js';
import { ReadContext } from '../codecs/read-context.js';
import { WriteContext } from '../codecs/write-context.js';
import type { Problem } from '../errors/issue.js';
import type { JsonError } from '../errors/json-error.js';
import { registry } from '../model/metadata.js';
import { StructuralCache } from '../model/structural-cache.js';
import type { TypeRef } from '../model/type-ref.js';
import { engineFor } from '../serializer/engine.js';
import type { JsonOptions } from '../serializer/options.js';
import { errorFrom, guarded, readTree, rootCodec, subjectOf, subjectOfValue, writing } from '../serializer/run.js';
import type { Settings } from '../serializer/settings.js';

/** Refuses wrong options now, and not when they are first used. `call` are a reading function's first two arguments. */
export function checkCall(where: string, options: JsonOptions | undefined, ...call: [] | [TypeRef, unknown]): Settings {
  const engine = engineFor(where, options);
  if (call.length === 2) rootCodec(where, engine, ...call);
  return engine.settings;
}

export const resolverFor = (where: string, options: JsonOptions | undefined): Resolver =>
  engineFor(where, options).resolver;

/** Runs codecs that an integration has had its say in, and throws their issues as a `JsonError`. */
export class Runner {
  readonly resolver: Resolver;
  readonly #settings: Settings;

  /** `dialect` reaches the integration's metadata source, and its codecs through `resolver.settings`. */
  constructor(
    where: string,
    options: JsonOptions,
    dialect: object,
    readonly factory: CodecFactory,
  ) {
    const { settings, resolver } = engineFor(where, options);
    this.#settings = settings;
    this.resolver = new CodecResolver({ ...settings, dialect }, resolver.optimizer, factory);
  }

  /** With no `type` to name in an error, the input is being copied. */
  read(codec: Codec, input: unknown, type?: TypeRef): unknown {
    const context = new ReadContext(this.#settings);
    context.matchInstance = matchInstance;
    const value = readTree(codec, input, context);
    if (context.problems.length === 0) return value;
    throw this.#errorFrom(context, type ? `reading ${subjectOf(type)}` : `copying ${subjectOfValue(input)}`);
  }

  write(codec: Codec, value: unknown): unknown {
    const context = new WriteContext(this.#settings);
    const plain = guarded(context, () => codec.write(value, context));
    if (context.problems.length > 0) throw this.#errorFrom(context, writing(value, undefined));
    return plain;
  }

  #errorFrom({ problems }: Context, activity: string): JsonError {
    const reworded = ({ remedy, ...problem }: Problem): Problem => ({
      ...problem,
      remedy: typeof remedy === 'object' ? this.factory.remedies[remedy.via] : remedy,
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

  get(options: Options | undefined): T {
    if (this.#version !== registry.version)
      [this.#version, this.#cache] = [registry.version, new StructuralCache(MOST_CACHED_OPTIONS)];
    const node = options === undefined ? this.#cache.root : this.#cache.root.next(options);
    return node.value ?? this.#cache.fill(node, () => this.make(options));
  }
}
