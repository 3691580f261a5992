import { classOf, isClass } from '../../common/classes.js';
import { describe } from '../../errors/wording.js';
import { type Class, JsonError, JsonModelError, type JsonOptions, type TypeRef } from '../../index.js';
import { type Codec, Runner } from '../../seam/index.js';
import type { Call } from './call.js';
import type { Context, CustomCodec } from './codecs.js';
import { CLASS_TO_PLAIN, type Dialect, FUNCTION_NAMES, PLAIN_TO_CLASS } from './dialect.js';
import { factoryFor } from './factory.js';
import { InstanceCodec } from './walk/instance-codec.js';

/** What serves one function under one set of class-transformer's options. */
export class Conversion {
  readonly #runner: Runner;
  readonly #roots = new WeakMap<Class<unknown>, Codec>();
  /** What the user's code threw last, under `mismatches: 'keep'`. */
  #thrown: { readonly error: unknown } | undefined;

  /** `base` are options of ours, for an interceptor that has both kinds. */
  constructor(
    readonly dialect: Dialect,
    base?: JsonOptions,
  ) {
    const { groups = base?.groups, version = base?.version } = dialect.options;
    const options = { ...base, groups, version, caseInsensitive: false };
    this.#runner = new Runner(FUNCTION_NAMES[dialect.operation], options, { dialect, factory: factoryFor(dialect) });
    dialect.walker.resolver = this.#runner.resolver;
  }

  toInstance(type: Class<unknown>, plain: unknown, given: object | undefined): unknown {
    return this.#run(this.#rootFor(type), plain, given, type);
  }

  /** Writes or copies a value by what it is. */
  convert(value: unknown, given: object | undefined): unknown {
    return this.#run(this.#rootFor(Object), value, given);
  }

  /** Reads or copies into an object that is there. Its own class gives the rules for reading, so that none is got round. */
  into(existing: unknown, value: unknown, given: object | undefined): unknown {
    if (value === null || value === undefined) return value;
    const isReading = this.dialect.operation === PLAIN_TO_CLASS;
    const type = typeof existing === 'object' && existing !== null && isReading ? classOf(existing) : Object;
    const codec = type === Object || Array.isArray(existing) ? this.#runner.resolver.any : this.#membersOf(type);
    return this.#run(codec, value, given, isReading ? type : undefined, existing);
  }

  /** Goes by a class's members, whatever converter it has. An instance in a hierarchy needs no tag to say what it is. */
  #membersOf(type: Class): Codec {
    if (!this.#roots.has(type)) {
      const { resolver } = this.#runner;
      const usual = resolver.classCodec(type);
      this.#roots.set(type, usual.kind === 'polymorphic' ? new InstanceCodec(usual, resolver, this.dialect) : usual);
    }
    return this.#roots.get(type)!;
  }

  #rootFor(type: Class<unknown>): Codec {
    let root = this.#roots.get(type);
    if (root) return root;
    if (!isClass(type)) throw new JsonModelError(`plainToInstance: expected a class first, found ${describe(type)}.`);
    root = this.#noting(this.dialect.walker.root(type));
    this.#roots.set(type, root);
    return root;
  }

  /** The engine makes an issue of an exception, where `'keep'` lets it through. */
  #noting(codec: Codec): Codec {
    if (!this.dialect.keeps) return codec;
    const convert = (value: unknown, context: Context): unknown => {
      try {
        return codec.read(value, context as never);
      } catch (error) {
        this.#thrown = { error };
        throw error;
      }
    };
    return { ...(codec as CustomCodec), read: convert, write: convert };
  }

  readonly #resume: Call['resume'] = (codec, value, given) => this.#run(this.#noting(codec), value, given);

  #run(codec: Codec, value: unknown, given: object | undefined, type?: TypeRef, existing?: unknown): unknown {
    const { dialect } = this;
    const outer = dialect.call;
    dialect.call = { given, existing, open: [], resume: this.#resume, options: undefined };
    try {
      return dialect.operation === CLASS_TO_PLAIN
        ? this.#runner.write(codec, value)
        : this.#runner.read(codec, value, type);
    } catch (error) {
      const thrown = this.#thrown;
      if (!(error instanceof JsonError)) throw error;
      throw thrown && error.issues.at(-1)!.cause === thrown.error ? thrown.error : error;
    } finally {
      dialect.call = outer;
      this.#thrown = undefined;
    }
  }
}
