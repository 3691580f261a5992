import { builtInTag, classOf, isGlobalClass, lineageOf } from '../../common/classes.js';
import { type JsonObject, isDate, isJsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import { JsonNumber, type JsonType, mapOf, nullable, setOf } from '../../index.js';
import {
  type Codec,
  FAILED,
  type ReadContext,
  type Resolver,
  type WriteContext,
  adapt,
  defineType,
  rulesOf,
} from '../../seam/index.js';
import { existingAt, isThenable, later } from './call.js';
import { type Context, type CustomCodec, typeFor } from './codecs.js';
import {
  CLASS_TO_PLAIN,
  CYCLE_REMEDY,
  type Dialect,
  dialectOf,
  hasExcludedPrefix,
  inPlaceOfCycle,
  isCircular,
} from './dialect.js';

/** An item, or an array, `Set` or `Map` of them to any depth: `@Type` names the item, and the value shows the rest. */
export class OneOrManyCodec implements CustomCodec {
  readonly kind = 'custom';
  readonly acceptsNull = true;
  readonly array: Codec;
  readonly set: Codec;
  readonly map: Codec;
  readonly forms: readonly Codec[];
  readonly #dialect: Dialect | undefined;
  readonly #dropsCycles: boolean;

  constructor(
    resolver: Resolver,
    readonly item: Codec,
    key: Codec,
  ) {
    const self = typeFor(this);
    this.array = resolver.codecFor([self]);
    this.set = resolver.codecFor(setOf(self));
    this.map = resolver.codecFor(mapOf(typeFor(key), self));
    this.forms = [resolver.codecFor(nullable(typeFor(item))), this.array];
    this.#dialect = dialectOf(resolver.settings);
    this.#dropsCycles = this.#dialect?.options.enableCircularCheck ?? false;
  }

  get expected(): string {
    return this.item.expected;
  }

  parts(): readonly Codec[] {
    return [this.item];
  }

  read(json: unknown, context: ReadContext): unknown {
    if (json === null || json === undefined) return json;
    if (this.#dialect && isThenable(json)) return later(this.#dialect, json, this);
    const codec = context.references && refersToList(json, context) ? this.array : this.#codecOf(json);
    return this.#compact(codec.read(json, context));
  }

  write(value: unknown, context: WriteContext): unknown {
    if (value === null || (value === undefined && this.#dialect)) return value;
    if (this.#dialect && isThenable(value)) return later(this.#dialect, value, this);
    return this.#compact(this.#codecOf(value).write(value, context));
  }

  #codecOf(value: unknown): Codec {
    if (Array.isArray(value)) return this.array;
    return value instanceof Set ? this.set : value instanceof Map ? this.map : this.item;
  }

  #compact(result: unknown): unknown {
    return this.#dropsCycles && Array.isArray(result) ? result.filter((item) => item !== undefined) : result;
  }
}

function refersToList(json: unknown, { references }: ReadContext): boolean {
  if (!isPlainObject(json)) return false;
  const target = typeof json.$ref === 'string' ? references!.definitionOf(json.$ref) : json;
  return target?.$values !== undefined;
}

/** A driver's id or a decimal: its fields are not its data, so a copy made from them would be broken. */
export const hidesItsState = (value: object): boolean =>
  typeof (value as JsonObject).toJSON === 'function' ||
  builtInTag(value) !== 'Object' ||
  Object.keys(value).length === 0;

/** `slice` would share a `Buffer`'s memory. */
const copyBytes = (bytes: Uint8Array): Uint8Array => Uint8Array.prototype.slice.call(bytes);

/** A position with no type, as class-transformer treats it: whatever stands there is copied. */
class Copier {
  readonly codec: Codec;
  readonly #dialect: Dialect | undefined;
  readonly #collections: Codec;
  /** The codecs of the classes met so far, by prototype. Each knows whether to copy an instance or to keep it. */
  readonly #copiers = new WeakMap<object, Codec>();

  constructor(
    readonly untyped: Codec,
    readonly resolver: Resolver,
  ) {
    const write: CustomCodec['write'] = (value, context) => this.write(value, context);
    this.codec = adapt(untyped, { read: (json, context) => this.read(json, context), write });
    this.#dialect = dialectOf(resolver.settings);
    const item: Codec = {
      kind: 'custom',
      expected: 'any value',
      acceptsNull: true,
      read: (json, context) => (typeof json === 'object' ? this.#readObject(json!, context) : json),
      write,
    };
    this.#collections = new OneOrManyCodec(resolver, item, this.codec);
  }

  read(json: unknown, context: ReadContext): unknown {
    return typeof json === 'object' ? this.#collections.read(json, context) : json;
  }

  #readObject(json: object, context: ReadContext): unknown {
    const copier = this.#copiers.get(Object.getPrototypeOf(json) as object);
    if (copier) return copier.read(json, context);
    if (isPlainObject(json)) {
      const existing = existingAt(this.#dialect, context);
      const target = isJsonObject(existing) ? existing : undefined;
      if (target && !isPlainObject(target) && (rulesOf(classOf(target)).hasAny || !('toJSON' in target)))
        return this.resolver.codecFor(classOf(target)).read(json, context);
      return this.#copy(json, context, (child) => this.read(child, context), isPlainObject(target) ? target : {});
    }
    if (isDate(json)) return new Date(json.getTime());
    if (json instanceof JsonNumber)
      return context.isFromText ? this.resolver.codecFor(Number).read(json, context) : json;
    if (json instanceof Uint8Array) return copyBytes(json);
    const type = classOf(json);
    if (!this.#dialect || !(rulesOf(type).hasAny || (!hidesItsState(json) && !lineageOf(type).some(isGlobalClass))))
      return json;
    const codec = this.resolver.codecFor(type);
    this.#copiers.set(type.prototype, codec);
    return codec.read(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    if (!this.#dialect) return this.untyped.write(value, context);
    if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
    if (value instanceof Date) return new Date(value.getTime());
    if (Array.isArray(value) || value instanceof Set || isThenable(value))
      return this.#collections.write(value, context);
    // As in class-transformer, its own fields are all that shows: neither the message nor the stack.
    const isBareError = value instanceof Error && !rulesOf(classOf(value)).hasAny && !('toJSON' in value);
    if (isBareError) return this.#writeFields(value as unknown as JsonObject, context);
    const codec = this.resolver.runtimeCodec(value);
    if (codec.kind === 'custom') return codec.write(value, context);
    if (value instanceof Uint8Array) return copyBytes(value);
    if (!isPlainObject(value)) {
      const json = codec.write(value, context);
      // No member of a class without rules is exposed, and its toJSON must not be a way round that.
      return codec.kind === 'toJSON' && this.#dialect.options.excludeExtraneousValues && isPlainObject(json)
        ? {}
        : json;
    }
    return this.#writeFields(value, context);
  }

  #writeFields(value: JsonObject, context: WriteContext): unknown {
    const level = this.#dialect!.options.enableCircularCheck ? -1 : context.levelOf(value);
    if (level >= 0) return context.cycle(level, CYCLE_REMEDY);
    return this.#copy(value, context, (child) => this.write(child, context), {});
  }

  #copy(source: JsonObject, context: Context, convert: (child: unknown) => unknown, target: JsonObject): unknown {
    const dialect = this.#dialect;
    const options = dialect?.options ?? {};
    const keepsUnset = options.exposeUnsetFields && dialect!.operation !== CLASS_TO_PLAIN;
    if (options.enableCircularCheck && isCircular(source, context)) return inPlaceOfCycle(source, dialect!);
    const level = context.enter(source);
    let ok = true;
    for (const key of options.strategy === 'excludeAll' ? [] : Object.keys(source)) {
      if (hasExcludedPrefix(options, key) || (dialect && (key === '__proto__' || key === 'constructor'))) continue;
      context.path[level] = key;
      const child = convert(source[key]);
      if (child === FAILED) ok = false;
      else if (child !== undefined || keepsUnset) setOwn(target, key, child);
    }
    context.depth = level;
    return ok ? target : FAILED;
  }
}

export const looseCodec = (untyped: Codec, resolver: Resolver): Codec => new Copier(untyped, resolver).codec;

export const Loose: JsonType = /* @__PURE__ */ defineType('Loose', [], (resolver) =>
  dialectOf(resolver.settings)?.keeper ? resolver.any : looseCodec(resolver.any, resolver),
);
