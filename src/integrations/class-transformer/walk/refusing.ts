import { builtInTag, classOf, isClass, isDateClass, isGlobalClass, lineageOf } from '../../../common/classes.js';
import { type JsonObject, isDate, isJsonObject, isPlainObject } from '../../../common/objects.js';
import { type Class, JsonNumber, type TypeRef } from '../../../index.js';
import {
  type Codec,
  KEEP,
  type ReadContext,
  type Resolver,
  type Step,
  type WriteContext,
  adapt,
  defineType,
  rulesOf,
} from '../../../seam/index.js';
import { existingAt, isThenable, later } from '../call.js';
import { ANY_VALUE, type Context, type CustomCodec, hasBuiltInCodec } from '../codecs.js';
import { coerced, impliedNumberCodec } from '../coercion.js';
import { CLASS_TO_CLASS, CYCLE_REMEDY, hasExcludedPrefix, inPlaceOfCycle, isCircular, isReserved } from '../dialect.js';
import { OneOrManyCodec, copyBytes } from '../loose.js';
import { type TypedMember, chosenCodec, declaredCodec, isOneBuffer, isUntyped, shapedCodec } from '../member-type.js';
import type { TypeEntry } from '../tables.js';
import { ByKeys, IS_SCALAR, Steps } from './steps.js';
import { taggedCodec } from './tags.js';
import { type List, Walker } from './walker.js';

/** A place where the walker takes over from the engine, with the codec that checks each item there. */
class Place extends OneOrManyCodec {
  constructor(
    readonly walker: Walker<Place>,
    ...codecs: ConstructorParameters<typeof OneOrManyCodec>
  ) {
    super(...codecs);
  }

  override read(json: unknown, context: Context): unknown {
    return this.walker.value(json, this, context);
  }

  override write(value: unknown, context: Context): unknown {
    return this.walker.value(value, this, context);
  }
}

/** A driver's id or a decimal: its fields are not its data, so a copy made from them would be broken. */
export const hidesItsState = (value: object): boolean =>
  typeof (value as JsonObject).toJSON === 'function' ||
  builtInTag(value) !== 'Object' ||
  Object.keys(value).length === 0;

/** The mode that refuses what does not fit. Each check is that of one of the engine's codecs. */
export class Refusing extends Walker<Place> {
  /** The codecs of the classes whose instances are copied where no type is declared, by prototype. */
  readonly #copiers = new WeakMap<object, Codec>();

  root(type: Class<unknown>): Codec {
    const { resolver } = this;
    const isAny = type === Object || type === Array;
    return isAny ? resolver.any : new Place(this, resolver, resolver.codecFor(coerced(type)), resolver.any);
  }

  untyped(usual: Codec, resolver: Resolver): Codec {
    const fields = new ByKeys((keys) => this.#stepsFor(keys, codec));
    const item: CustomCodec = {
      ...ANY_VALUE,
      read: (json, context) => (typeof json === 'object' ? this.#copy(json!, fields, resolver, context) : json),
      write: (value, context) => this.#write(value, fields, resolver, context),
    };
    const codec: Codec = adapt(usual, {
      read: (json, context) => place.read(json, context),
      // A subclass of Map may have a toJSON.
      write: (value, context) => (value instanceof Map ? item : place).write(value, context),
    });
    const place = new Place(this, resolver, item, codec);
    return codec;
  }

  typed(member: TypedMember, resolver: Resolver): Codec {
    const { entry, isTransformed } = member;
    const build = (type: unknown): Codec => {
      const place = new Place(this, resolver, this.#itemCodec(type, entry, resolver), resolver.any);
      if (isOneBuffer(type, entry)) return place.item;
      const shaped = this.isWriting
        ? place
        : shapedCodec(entry.reflectedType, place, isTransformed || this.checksCycles);
      return shaped === place ? place : this.#awaiting(shaped, shaped === place.array ? place : undefined);
    };
    return chosenCodec(member, build, () => this.dialect.call!.open.at(-1));
  }

  implied(type: Class): TypeRef | undefined {
    if (type === Array && this.checksCycles) return undefined;
    if (!hasBuiltInCodec(type, this.resolver) && lineageOf(type).some(isGlobalClass)) return undefined;
    const isCoerced = !!this.dialect.options.enableImplicitConversion;
    return defineType('implied', [type, isCoerced], (resolver) =>
      this.#awaiting(
        isCoerced
          ? resolver.codecFor(coerced(type))
          : type === Number
            ? impliedNumberCodec(resolver)
            : resolver.codecFor(type),
      ),
    );
  }

  #itemCodec(type: unknown, { options }: TypeEntry, resolver: Resolver): Codec {
    const declared = (): Codec => {
      // Where nothing but its toJSON says how a class is written, that is found by the value.
      const writesItself =
        isClass(type) &&
        !isDateClass(type) &&
        !('isBuffer' in type) &&
        'toJSON' in type.prototype &&
        !rulesOf(type).hasAny;
      return isUntyped(type) || (writesItself && this.isWriting) ? resolver.any : declaredCodec(type, resolver);
    };
    if (!options?.discriminator) return declared();
    if (this.dialect.operation === CLASS_TO_CLASS) return resolver.any;
    return taggedCodec(options, resolver, options.discriminator.subTypes.length === 0 ? declared() : undefined);
  }

  /** For reading a value whose shape is known, and so is for `codec` to check. */
  #awaiting(codec: Codec, items?: Place): Codec {
    return adapt(codec, {
      read: (json, context) => {
        if (items && Array.isArray(json)) return this.list(json, items, context);
        return isThenable(json) ? later(this.dialect, json, codec) : codec.read(json, context);
      },
    });
  }

  protected scalar(value: unknown, { item }: Place, context: Context): unknown {
    return this.byEngine(item, value, context);
  }

  /** It has calls of its own, which meet few kinds of codec and so stay quick. */
  protected object(value: object, { item }: Place, context: Context): unknown {
    return this.isWriting ? item.write(value, context as WriteContext) : item.read(value, context as ReadContext);
  }

  protected map(value: object, { map }: Place, context: Context): unknown {
    return this.byEngine(map, value, context);
  }

  protected promise(value: PromiseLike<unknown>, place: Place): unknown {
    return later(this.dialect, value, place);
  }

  protected list(list: List, place: Place, context: Context): unknown {
    // The engine knows what to do about references and cycles, and makes a Set that colliding keys cannot slow down.
    const isEngines = this.isWriting
      ? this.resolver.settings.references === 'preserve' || (context as WriteContext).levelOf(list) >= 0
      : !Array.isArray(list);
    if (isEngines) return this.byEngine(Array.isArray(list) ? place.array : place.set, list, context);
    return this.items(list, context, (item) => {
      const result = this.value(item, place, context);
      return result === undefined && this.checksCycles ? KEEP : result;
    });
  }

  /** Reads or copies an object that has no declared type. */
  #copy(json: object, fields: ByKeys<Steps>, resolver: Resolver, context: ReadContext): unknown {
    const copier = this.#copiers.get(Object.getPrototypeOf(json) as object);
    if (copier) return copier.read(json, context);
    if (isPlainObject(json)) {
      const existing = existingAt(this.dialect, context);
      const target = isJsonObject(existing) ? existing : undefined;
      if (target && !isPlainObject(target) && (rulesOf(classOf(target)).hasAny || !('toJSON' in target)))
        return resolver.codecFor(classOf(target)).read(json, context);
      return this.#fields(json, isPlainObject(target) ? target : {}, fields, context);
    }
    if (isDate(json)) return new Date(json.getTime());
    if (json instanceof Uint8Array) return copyBytes(json);
    const type = classOf(json);
    const isCopied = rulesOf(type).hasAny || (!hidesItsState(json) && !lineageOf(type).some(isGlobalClass));
    if (!isCopied || json instanceof JsonNumber) return json;
    const codec = resolver.codecFor(type);
    this.#copiers.set(type.prototype, codec);
    return codec.read(json, context);
  }

  /** Writes a value that has no declared type. */
  #write(value: unknown, fields: ByKeys<Steps>, resolver: Resolver, context: WriteContext): unknown {
    if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
    if (value instanceof Date) return new Date(value.getTime());
    // As in class-transformer, its own fields are all that shows: neither the message nor the stack.
    const isBareError = value instanceof Error && !rulesOf(classOf(value)).hasAny && !('toJSON' in value);
    if (isBareError) return this.#fields(value, {}, fields, context);
    const codec = resolver.runtimeCodec(value);
    if (codec.kind === 'custom') return codec.write(value, context);
    if (value instanceof Uint8Array) return copyBytes(value);
    if (isPlainObject(value)) return this.#fields(value, {}, fields, context);
    const json = codec.write(value, context);
    // No member of a class without rules is exposed, and its toJSON must not be a way round that.
    return codec.kind === 'toJSON' && this.dialect.options.excludeExtraneousValues && isPlainObject(json) ? {} : json;
  }

  #fields(source: object, target: object, fields: ByKeys<Steps>, context: Context): unknown {
    if (this.checksCycles && isCircular(source, context)) return inPlaceOfCycle(source, this.dialect);
    const level = this.isWriting ? (context as WriteContext).levelOf(source) : -1;
    if (level >= 0) return (context as WriteContext).cycle(level, CYCLE_REMEDY);
    return fields.of(source).run(source, target, context);
  }

  /** For the keys of a plain object. */
  #stepsFor(keys: readonly string[], untyped: Codec): Steps {
    const { options } = this.dialect;
    const convert: Step['convert'] = (value, _source, _target, context) => {
      if (typeof value === 'string' || typeof value === 'number') return value;
      const result = this.byEngine(untyped, value, context);
      return result === undefined && (this.isWriting || !options.exposeUnsetFields) ? KEEP : result;
    };
    const isTaken = (key: string): boolean =>
      options.strategy !== 'excludeAll' && !hasExcludedPrefix(options, key) && !isReserved(key);
    const passes = (): typeof IS_SCALAR => IS_SCALAR;
    return new Steps(keys.filter(isTaken).map((key) => ({ from: key, to: key, segment: key, convert, passes })));
  }
}
