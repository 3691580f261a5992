import type { Codec } from '../../codecs/codec.js';
import { ReadContext } from '../../codecs/read-context.js';
import { WriteContext } from '../../codecs/write-context.js';
import { JsonModelError } from '../../errors/model-error.js';
import { describe } from '../../errors/wording.js';
import { registry } from '../../model/metadata.js';
import { StructuralCache } from '../../model/structural-cache.js';
import { type Class, isClass } from '../../model/type-ref.js';
import { engineFor } from '../../serializer/engine.js';
import { errorFrom, readTree, subjectOf, subjectOfValue } from '../../serializer/run.js';
import type { Settings } from '../../serializer/settings.js';
import { coerced } from './coercion.js';
import { DialectResolver } from './dialect-resolver.js';
import {
  CLASS_TO_CLASS,
  CLASS_TO_PLAIN,
  FUNCTION_NAMES,
  type Operation,
  PLAIN_TO_CLASS,
  type TransformOptions,
  dialectFrom,
} from './dialect.js';
import { registerSource } from './foreign-rules.js';
import { OneOrManyCodec } from './one-or-many.js';

const MOST_CACHED_OPTIONS = 200;

/** What serves one function under one set of class-transformer's options. */
class Conversion {
  readonly settings: Settings;
  readonly resolver: DialectResolver;
  readonly #roots = new WeakMap<Class<unknown>, Codec>();

  constructor(operation: Operation, options: TransformOptions | undefined) {
    const dialect = dialectFrom(operation, options);
    const { groups, version } = dialect.options;
    const { settings, resolver } = engineFor(FUNCTION_NAMES[operation], { groups, version, caseInsensitive: false });
    this.settings = settings;
    this.resolver = new DialectResolver(settings, dialect, resolver.optimizer);
  }

  rootFor(type: Class<unknown>): Codec {
    let root = this.#roots.get(type);
    if (root) return root;
    if (!isClass(type)) throw new JsonModelError(`plainToInstance: expected a class first, found ${describe(type)}.`);
    const { resolver } = this;
    const item = type === Object || type === Array ? resolver.any : resolver.codecFor(coerced(type));
    this.#roots.set(type, (root = new OneOrManyCodec(resolver.settings, item, resolver.any)));
    return root;
  }
}

let version: number | undefined;
let conversions: StructuralCache<Conversion>;

function conversionFor(operation: Operation, options: TransformOptions | undefined): Conversion {
  if (version !== registry.version) {
    // The options have a meaning even where class-transformer is not installed.
    if (!registry.sources.has('class-transformer')) registerSource();
    [version, conversions] = [registry.version, new StructuralCache(MOST_CACHED_OPTIONS)];
  }
  const byOperation = conversions.root.next(operation);
  const node = options === undefined ? byOperation : byOperation.next(options);
  return node.value ?? conversions.fill(node, () => new Conversion(operation, options));
}

export function convertToInstance(type: Class<unknown>, plain: unknown, options?: TransformOptions): unknown {
  const conversion = conversionFor(PLAIN_TO_CLASS, options);
  const context = new ReadContext(conversion.settings);
  const value = readTree(conversion.rootFor(type), plain, context);
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`);
  return value;
}

export function convertToCopy(value: unknown, options?: TransformOptions): unknown {
  const { settings, resolver } = conversionFor(CLASS_TO_CLASS, options);
  const context = new ReadContext(settings);
  const copy = readTree(resolver.any, value, context);
  if (context.problems.length > 0) throw errorFrom(context.problems, `copying ${subjectOfValue(value)}`);
  return copy;
}

export function convertToPlain(value: unknown, options?: TransformOptions): unknown {
  const { settings, resolver } = conversionFor(CLASS_TO_PLAIN, options);
  const context = new WriteContext(settings);
  let plain: unknown;
  try {
    plain = resolver.any.write(value, context);
  } catch (error) {
    context.abandon(error);
  }
  if (context.problems.length > 0) throw errorFrom(context.problems, `writing ${subjectOfValue(value)}`);
  return plain;
}
