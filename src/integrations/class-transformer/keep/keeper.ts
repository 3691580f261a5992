import { isClass } from '../../../common/classes.js';
import type { JsonObject } from '../../../common/objects.js';
import { describe } from '../../../errors/wording.js';
import { type Class, JsonModelError } from '../../../index.js';
import { type Codec, FAILED, type Resolver } from '../../../seam/index.js';
import { isThenable, later, optionsOfCall } from '../call.js';
import type { Context } from '../codecs.js';
import { type Dialect, PLAIN_TO_CLASS, isCircular, sourceObject } from '../dialect.js';
import { isHiddenIn } from '../hidden.js';
import type { TypeEntry } from '../tables.js';
import { UNFORCED, forced } from './forced.js';
import { type KeyRule, Rules, type Typed, isReserved } from './rules.js';

/** Stands for a member that is not assigned. */
const SKIP = Symbol();

const isEnumerable = (object: object, key: string): boolean => Object.prototype.propertyIsEnumerable.call(object, key);

function emptyList(type: unknown): unknown[] | Set<unknown> {
  const list: unknown = type === Array || !isClass(type) ? [] : new (type as new () => object)();
  return list instanceof Set || 'push' in (list as object) ? (list as unknown[]) : [];
}

/**
 * Gives class-transformer's very results, with the order of its keys and its changes to tags, and refuses nothing but what
 * is over a limit. The engine's codecs cannot, since they check what they read and go by members and not by keys. A class
 * with rules of ours is handed to them all the same, and they come back here for its other members.
 */
export class Keeper {
  /** Set once the resolver is made, which asks for this one's codecs. */
  resolver!: Resolver;
  readonly #isReading: boolean;
  readonly #checksCycles: boolean;
  readonly #assignsUnset: boolean;
  readonly #keepsDefaults: boolean;
  readonly #rules = new WeakMap<object, Rules>();
  #plainRules: Rules | undefined;

  constructor(readonly dialect: Dialect) {
    const { options, operation } = dialect;
    this.#isReading = operation === PLAIN_TO_CLASS;
    this.#checksCycles = !!options.enableCircularCheck;
    this.#assignsUnset = !!options.exposeUnsetFields;
    this.#keepsDefaults = this.#isReading && !!options.exposeDefaultValues;
  }

  /** For the engine: the codec of a member, or of any other place, that no rule of ours gives a type. */
  codecFor(typed: Typed, property: string = ''): Codec {
    const convert = (value: unknown, context: Context): unknown => {
      if (this.#isCircular(value, context)) return undefined;
      if (!typed.entry) return this.#value(value, typed.type, context, context.depth > 0 && value instanceof Map);
      const made = this.dialect.call!.open.at(-1) ?? {};
      return this.#typed(value, typed, property, sourceObject(context), made, context);
    };
    return { kind: 'custom', expected: 'any value', acceptsNull: true, read: convert, write: convert };
  }

  #rulesOf(type: Class | undefined): Rules {
    if (!type) return (this.#plainRules ??= new Rules(type, this.dialect, this.resolver));
    let rules = this.#rules.get(type);
    if (!rules) this.#rules.set(type, (rules = new Rules(type, this.dialect, this.resolver)));
    return rules;
  }

  #isCircular(value: unknown, context: Context): boolean {
    return this.#checksCycles && !Array.isArray(value) && isCircular(value, context);
  }

  #byEngine(codec: Codec, value: unknown, context: Context): unknown {
    return this.#isReading ? codec.read(value, context as never) : codec.write(value, context as never);
  }

  /** `type` is that of the value, or of the items in it. */
  #value(value: unknown, type: unknown, context: Context, isMap: boolean, listType?: unknown): unknown {
    if (value === null || value === undefined) return value;
    if (typeof value !== 'object') return type === undefined ? value : this.#scalar(value, type, context);
    if (Array.isArray(value) || value instanceof Set) return this.#list(value, type, listType, undefined, context);
    if (!isMap) {
      const result = forced(value, type);
      if (result !== UNFORCED) return result;
      if (isThenable(value)) return later(this.dialect, value, this.codecFor({ entry: undefined, type }));
    }
    const maker: unknown = value.constructor;
    const own = typeof maker === 'function' && maker !== Object && maker !== Array ? (maker as Class) : undefined;
    const rules = this.#rulesOf(typeof type === 'function' ? (type as Class) : own);
    if (isMap) return this.#map(value, rules, context);
    // At the root, and in a promise, class-transformer writes a Map's entries as it would an object's fields.
    if (value instanceof Map && !this.#isReading && !rules.isOurs)
      return this.#object(Object.fromEntries(value as Map<string, unknown>), rules, false, context);
    if (rules.isValue && own === rules.type) return value;
    if (rules.isOurs || rules.isValue) {
      const isUntyped = !this.#isReading && rules.type !== type;
      const codec = isUntyped ? this.resolver.runtimeCodec(value) : this.resolver.codecFor(rules.type!);
      return this.#byEngine(codec, value, context);
    }
    if (own && own !== rules.type && !this.#isReading) {
      // What our rules hide stays hidden, wherever the instance stands.
      const { isOurs, isValue, isWritten } = this.#rulesOf(own);
      if (isValue) return value;
      if (isWritten) return this.#object(value as JsonObject, rules, false, context, isWritten);
      if (isOurs) return this.#byEngine(this.resolver.codecFor(rules.isDecorated ? rules.type! : own), value, context);
    }
    return this.#object(value as JsonObject, rules, this.#isReading && !!own && own !== rules.type, context);
  }

  #scalar(value: NonNullable<unknown>, type: unknown, context: Context): unknown {
    const result = forced(value, type);
    if (result !== UNFORCED) return result;
    if (!this.#isReading || typeof type !== 'function') return value;
    const { isOurs, isValue } = this.#rulesOf(type as Class);
    const isScalar = isValue || (isOurs && this.resolver.converterOf(type as Class));
    return isScalar ? this.#byEngine(this.resolver.codecFor(type as Class), value, context) : value;
  }

  #list(
    items: unknown[] | Set<unknown>,
    type: unknown,
    listType: unknown,
    tagged: TypeEntry | undefined,
    context: Context,
  ): unknown {
    const list = listType && this.#isReading ? emptyList(listType) : [];
    const level = context.enter(items);
    let index = 0;
    let ok = true;
    items.forEach((item: unknown) => {
      context.path[level] = index++;
      if (this.#isCircular(item, context)) return;
      const help = tagged && { newObject: list, object: item as object, property: undefined as never };
      const chosen = tagged ? this.#byTag(item, tagged, this.#isReading && tagged.typeFunction?.(help)) : type;
      const result = this.#value(item, chosen, context, item instanceof Map);
      if (result === FAILED) ok = false;
      else if (Array.isArray(list) || !(list instanceof Set)) list.push(result);
      else list.add(result);
    });
    context.depth = level;
    return ok ? list : FAILED;
  }

  /** The class that a tag chooses. Reading takes the tag from the input, and writing puts it on the instance. */
  #byTag(value: unknown, { options }: TypeEntry, base: unknown): unknown {
    const { property, subTypes } = options!.discriminator!;
    const object = value as JsonObject;
    if (!this.#isReading) {
      const known = value ? subTypes.find((sub) => sub.value === object.constructor) : undefined;
      if (value && !known && subTypes.length > 0)
        throw new JsonModelError(`@Type: ${describe(value)} is not among the subTypes. Add it to them.`);
      if (known) object[property] = known.name;
      return undefined;
    }
    if (typeof value !== 'object' || value === null) return base;
    const chosen = subTypes.find((sub) => sub.name === object[property]);
    if (!options!.keepDiscriminatorProperty) delete object[property];
    return chosen?.value ?? base;
  }

  /** The value of a member that has `@Type`. */
  #typed(value: unknown, typed: Typed, property: string, object: object, newObject: object, context: Context): unknown {
    const entry = typed.entry!;
    const { typeFunction, reflectedType } = entry;
    let type = typed.type ?? (typeFunction ? typeFunction({ newObject, object, property }) : reflectedType);
    if (!typeFunction?.length) typed.type = type;
    if (entry.options?.discriminator) {
      if (Array.isArray(value)) return this.#list(value, undefined, reflectedType, entry, context);
      type = this.#byTag(value, entry, type);
    }
    const isMap = reflectedType === Map || value instanceof Map;
    if (isMap && typeof value !== 'object') return value;
    return this.#value(value, type, context, isMap, Array.isArray(value) ? reflectedType : undefined);
  }

  /** `isRecast` says that an instance of one class is being read as another, and `isWritten` is the source's own test. */
  #object(
    source: JsonObject,
    rules: Rules,
    isRecast: boolean,
    context: Context,
    isWritten?: Rules['isWritten'],
  ): unknown {
    const target = this.#isReading && rules.type ? new (rules.type as new () => JsonObject)() : {};
    const level = context.enter(source);
    const { exposed, inOrder, takesOwnKeys } = rules;
    let ok = true;
    let unseen = exposed.length;
    if (takesOwnKeys) {
      const keys = Object.keys(source);
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index];
        const likely = index < inOrder.length ? inOrder[index] : undefined;
        const step = likely !== undefined && likely.from === key ? likely : rules.stepAt(index, key);
        if (step.isLeftOut || isWritten?.(key) === false) continue;
        if (step.isExposed) unseen--;
        else if (isRecast && isHiddenIn(source, key, this.dialect, this.resolver)) continue;
        if (!this.#assign(step, source, target, level, context)) ok = false;
      }
    }
    for (let index = 0; unseen > 0 && index < exposed.length; index++) {
      const step = exposed[index];
      if ((takesOwnKeys && isEnumerable(source, step.from)) || isWritten?.(step.from) === false) continue;
      if (!this.#assign(step, source, target, level, context)) ok = false;
    }
    context.depth = level;
    return ok ? target : FAILED;
  }

  #assign(step: KeyRule, source: JsonObject, target: JsonObject, level: number, context: Context): boolean {
    const value = source[step.from];
    context.path[level] = step.from;
    const result = this.#isReading
      ? this.#read(step, value, source, target, context)
      : this.#write(step, value, source, target, context);
    if (typeof result === 'symbol' && (result === FAILED || result === SKIP)) return result === SKIP;
    if (result !== undefined || this.#assignsUnset) target[step.to] = result;
    return true;
  }

  #read(step: KeyRule, value: unknown, source: object, target: JsonObject, context: Context): unknown {
    const initial = step.isFixed ? undefined : target[step.to];
    if (step.isFixed || typeof initial === 'function' || this.#isCircular(value, context)) return SKIP;
    if (value === undefined && this.#keepsDefaults) return initial;
    const result = this.#member(step, value, source, target, context);
    return step.transforms && result !== FAILED ? this.#transform(step, result, source) : result;
  }

  #write(step: KeyRule, given: unknown, source: object, target: object, context: Context): unknown {
    const value: unknown = typeof given === 'function' ? given.call(source) : given;
    if (this.#isCircular(value, context)) return SKIP;
    const result = step.transforms ? this.#transform(step, given, source) : given;
    return this.#member(step, result === given ? value : result, source, target, context);
  }

  #member(step: KeyRule, value: unknown, source: object, target: object, context: Context): unknown {
    if (step.entry) return this.#typed(value, step, step.property, source, target, context);
    if (typeof value !== 'object' && step.type === undefined) return value;
    return this.#value(value, step.type, context, value instanceof Map);
  }

  #transform({ transforms, property: key }: KeyRule, value: unknown, obj: object): unknown {
    const { dialect } = this;
    const options = optionsOfCall(dialect);
    for (const { transformFn } of transforms!)
      value = transformFn({ value, key, obj, type: dialect.operation, options });
    return value;
  }

  /** class-transformer loses the values of a `Map` that it reads, and writes those of an untyped one by no rules. */
  #map(source: object, rules: Rules, context: Context): unknown {
    const entries = source instanceof Map ? (source as Map<unknown, unknown>) : Object.entries(source);
    const type = rules.type && !(rules.type === Map || rules.type.prototype instanceof Map) ? rules.type : undefined;
    const results = new Map<unknown, unknown>();
    const level = context.enter(source);
    let ok = true;
    for (const [key, value] of entries) {
      if (isReserved(key) || this.#isCircular(value, context)) continue;
      context.path[level] = String(key);
      const result = this.#value(value, type, context, !this.#isReading && value instanceof Map);
      if (result === FAILED) ok = false;
      else if (result !== undefined || this.#assignsUnset) results.set(key, result);
    }
    context.depth = level;
    return !ok ? FAILED : this.#isReading ? results : Object.fromEntries(results as Map<string, unknown>);
  }
}
