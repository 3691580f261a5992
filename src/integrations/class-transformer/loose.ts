import { AnyCodec } from '../../codecs/any.js';
import { type Codec, type Resolver, defineType } from '../../codecs/codec.js';
import { type Context, FAILED } from '../../codecs/context.js';
import { isPlainObject } from '../../codecs/json-kinds.js';
import type { JsonObject, ReadContext } from '../../codecs/read-context.js';
import { isDate } from '../../codecs/scalars/date.js';
import type { WriteContext } from '../../codecs/write-context.js';
import { hasRules, isGlobalClass } from '../../model/metadata.js';
import { type JsonType, builtInTag, classOf, lineageOf } from '../../model/type-ref.js';
import { setOwn } from '../../text/tree.js';
import { isJsonNumber } from '../../values/json-number.js';
import { CYCLE_REMEDY, unlessCircular } from './cycles.js';
import { CLASS_TO_PLAIN, type Dialect, dialectOf, hasExcludedPrefix } from './dialect.js';
import { OneOrManyCodec } from './one-or-many.js';

/** A driver's id or a decimal: its fields are not its data, so a copy made from them would be broken. */
export const hidesItsState = (value: object): boolean =>
  typeof (value as JsonObject).toJSON === 'function' ||
  builtInTag(value) !== 'Object' ||
  Object.keys(value).length === 0;

/** `slice` would share a `Buffer`'s memory. */
const copyBytes = (bytes: Uint8Array): Uint8Array => Uint8Array.prototype.slice.call(bytes);

/** A position with no type, as class-transformer treats it: whatever stands there is copied. */
export class LooseCodec extends AnyCodec {
  readonly #dialect: Dialect | undefined;
  readonly #collections: Codec;
  /** The codecs of the classes met so far, by prototype. Each knows whether to copy an instance or to keep it. */
  readonly #copiers = new WeakMap<object, Codec>();

  constructor(resolver: Resolver) {
    super(resolver);
    this.#dialect = dialectOf(resolver.settings);
    const item: Codec = {
      kind: 'loose',
      expected: 'any value',
      acceptsNull: true,
      read: (json, context) => (typeof json === 'object' ? this.#readObject(json!, context) : json),
      write: (value, context) => this.write(value, context),
    };
    this.#collections = new OneOrManyCodec(resolver.settings, item, this);
  }

  override read(json: unknown, context: ReadContext): unknown {
    return typeof json === 'object' ? this.#collections.read(json, context) : json;
  }

  #readObject(json: object, context: ReadContext): unknown {
    const copier = this.#copiers.get(Object.getPrototypeOf(json) as object);
    if (copier) return copier.read(json, context);
    if (isPlainObject(json)) return this.#copy(json, context, (child) => this.read(child, context));
    if (isDate(json)) return new Date(json.getTime());
    if (isJsonNumber(json)) return context.isFromText ? this.resolver.codecFor(Number).read(json, context) : json;
    if (json instanceof Uint8Array) return copyBytes(json);
    const type = classOf(json);
    if (!this.#dialect || !(hasRules(type) || (!hidesItsState(json) && !lineageOf(type).some(isGlobalClass))))
      return json;
    const codec = this.resolver.codecFor(type);
    this.#copiers.set(type.prototype, codec);
    return codec.read(json, context);
  }

  override write(value: unknown, context: WriteContext): unknown {
    if (!this.#dialect) return super.write(value, context);
    if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
    if (value instanceof Date) return new Date(value.getTime());
    if (Array.isArray(value) || value instanceof Set) return this.#collections.write(value, context);
    const codec = this.resolver.runtimeCodec(value);
    if (codec.kind === 'instance') return codec.write(value, context);
    if (value instanceof Uint8Array) return copyBytes(value);
    if (!isPlainObject(value)) {
      const json = codec.write(value, context);
      // No member of a class without rules is exposed, and its toJSON must not be a way round that.
      return codec.kind === 'toJSON' && this.#dialect.options.excludeExtraneousValues && isPlainObject(json)
        ? {}
        : json;
    }
    const level = this.#dialect.options.enableCircularCheck ? -1 : context.levelOf(value);
    if (level >= 0) return context.cycle(level, CYCLE_REMEDY);
    return this.#copy(value, context, (child) => this.write(child, context));
  }

  #copy(source: JsonObject, context: Context, convert: (child: unknown) => unknown): unknown {
    const dialect = this.#dialect;
    const options = dialect?.options ?? {};
    const keepsUnset = options.exposeUnsetFields && dialect!.operation !== CLASS_TO_PLAIN;
    const copy = (): unknown => {
      const target: JsonObject = {};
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
    };
    return options.enableCircularCheck ? unlessCircular(source, dialect!, context, copy) : copy();
  }
}

export const Loose: JsonType = /* @__PURE__ */ defineType('Loose', [], (resolver) => new LooseCodec(resolver));
