import { isClass } from '../../../common/classes.js';
import type { JsonObject } from '../../../common/objects.js';
import type { Class, TypeRef } from '../../../index.js';
import { type Codec, FAILED, KEEP, adapt, rulesOf } from '../../../seam/index.js';
import { later, optionsOfCall } from '../call.js';
import { ANY_VALUE, type Context, type CustomCodec, typeFor } from '../codecs.js';
import { isCircular, isReserved, sourceObject } from '../dialect.js';
import { hiddenIn } from '../hidden.js';
import type { TypedMember } from '../member-type.js';
import type { TypeEntry } from '../tables.js';
import { UNFORCED, forced } from './forced.js';
import { type KeyRule, Rules, type Typed } from './keeping-rules.js';
import { Steps } from './steps.js';
import { putTag, takeTag } from './tags.js';
import { type List, Walker } from './walker.js';

function classIn({ constructor }: object): Class | undefined {
  return typeof constructor === 'function' && constructor !== Object && constructor !== Array ? constructor : undefined;
}

function emptyList(type: unknown): List {
  const list: unknown = type === Array || !isClass(type) ? [] : new (type as new () => object)();
  return list instanceof Set || 'push' in (list as object) ? (list as unknown[]) : [];
}

/**
 * The mode that gives class-transformer's very results, with the order of its keys and its changes to tags, and refuses
 * nothing but what is over a limit. A class with rules of ours is handed to the engine, which comes back for its other
 * members.
 */
export class Keeping extends Walker {
  readonly #rules = new WeakMap<object, Rules>();
  #plainRules: Rules | undefined;

  root(type: Class<unknown>): Codec {
    const { resolver } = this;
    // A link that comes before its object finds it by these.
    const forms = rulesOf(type as Class).isContract ? [resolver.codecFor(type), resolver.codecFor([type])] : [];
    return { ...this.#codecFor(this.isWriting ? undefined : type), forms };
  }

  untyped(usual: Codec): Codec {
    const { read, write } = this.#codecFor(undefined);
    return adapt(usual, { read, write });
  }

  typed({ key, entry }: TypedMember): Codec {
    const typed = { entry, type: undefined };
    return this.#codecOf((value, context) =>
      this.#typed(value, typed, key, sourceObject(context), this.dialect.call!.open.at(-1) ?? {}, context),
    );
  }

  implied(type: Class, isEmitted: boolean): TypeRef | undefined {
    return isEmitted && this.dialect.options.enableImplicitConversion ? typeFor(this.#codecFor(type)) : undefined;
  }

  /** At the root, and in a promise, class-transformer takes a Map for an object like any other. */
  #codecFor(type: unknown): CustomCodec {
    return this.#codecOf((value, context) =>
      context.depth === 0 && value instanceof Map
        ? this.object(value, type, context)
        : this.value(value, type, context),
    );
  }

  #codecOf(walk: (value: unknown, context: Context) => unknown): CustomCodec {
    const convert: typeof walk = (value, context) =>
      this.#isCircular(value, context) ? undefined : walk(value, context);
    return { ...ANY_VALUE, read: convert, write: convert };
  }

  #rulesOf(type: Class | undefined): Rules {
    const known = type ? this.#rules.get(type) : this.#plainRules;
    if (known) return known;
    const rules = new Rules(type, this.dialect, this.resolver, (this.isWriting ? this.#write : this.#read).bind(this));
    if (type) this.#rules.set(type, rules);
    else this.#plainRules = rules;
    return rules;
  }

  #isCircular(value: unknown, context: Context): boolean {
    return this.checksCycles && !Array.isArray(value) && isCircular(value, context);
  }

  protected scalar(value: NonNullable<unknown>, type: unknown, context: Context): unknown {
    if (type === undefined) return value;
    const result = forced(value, type);
    if (result !== UNFORCED) return result;
    if (this.isWriting || typeof type !== 'function') return value;
    const { isOurs, isValue } = this.#rulesOf(type as Class);
    const isScalar = isValue || (isOurs && this.resolver.converterOf(type as Class));
    return isScalar ? this.byEngine(this.resolver.codecFor(type as Class), value, context) : value;
  }

  protected promise(value: PromiseLike<unknown>, type: unknown): unknown {
    const result = forced(value, type);
    return result === UNFORCED ? later(this.dialect, value, this.#codecFor(type)) : result;
  }

  protected object(value: object, type: unknown, context: Context): unknown {
    const result = forced(value, type);
    if (result !== UNFORCED) return result;
    const own = classIn(value);
    const rules = this.#rulesOf(typeof type === 'function' ? (type as Class) : own);
    if (value instanceof Map && this.isWriting && !rules.isOurs)
      return this.#fields(Object.fromEntries(value as Map<string, unknown>), rules, context);
    if (rules.isValue && own === rules.type) return value;
    if (rules.isOurs || rules.isValue) {
      const isUntyped = this.isWriting && rules.type !== type;
      const codec = isUntyped ? this.resolver.runtimeCodec(value) : this.resolver.codecFor(rules.type!);
      return this.byEngine(codec, value, context);
    }
    return own && own !== rules.type ? this.#recast(value, own, rules, context) : this.#fields(value, rules, context);
  }

  /** An instance of the class `own`, where another is declared. What our rules hide stays hidden, wherever it stands. */
  #recast(value: object, own: Class, rules: Rules, context: Context): unknown {
    if (!this.isWriting) {
      const isHidden = hiddenIn(value, this.dialect, this.resolver);
      return this.#fields(value, rules, context, isHidden && (({ isExposed, from }) => isExposed || !isHidden(from)));
    }
    const { isOurs, isValue, isWritten } = this.#rulesOf(own);
    if (isValue) return value;
    if (isOurs) return this.byEngine(this.resolver.codecFor(rules.isDecorated ? rules.type! : own), value, context);
    return this.#fields(value, rules, context, isWritten && (({ from }) => isWritten(from)));
  }

  #fields(source: object, rules: Rules, context: Context, isTaken?: (rule: KeyRule) => boolean): unknown {
    const target = !this.isWriting && rules.type ? new (rules.type as new () => object)() : {};
    const all = rules.stepsFor(source);
    return (!isTaken || all.steps.every(isTaken) ? all : new Steps(all.steps.filter(isTaken))).run(
      source,
      target,
      context,
    );
  }

  /** `entry` is the `@Type` of the member that holds the list, which may give the list a class and its items a tag. */
  protected list(items: List, type: unknown, context: Context, entry?: TypeEntry): unknown {
    const { reflectedType = Array, options, typeFunction } = entry ?? {};
    const list = this.isWriting || reflectedType === Array ? undefined : emptyList(reflectedType);
    const results = this.items(items, context, (item) => {
      if (this.#isCircular(item, context)) return KEEP;
      if (!options?.discriminator) return this.value(item, type, context);
      if (this.isWriting) return this.value(item, putTag(item, options), context);
      const base = typeFunction?.({ newObject: list ?? [], object: item as object, property: undefined as never });
      return this.value(item, takeTag(item, options) ?? base, context);
    });
    if (!list || results === FAILED) return results;
    for (const result of results) {
      if (list instanceof Set) list.add(result);
      else list.push(result);
    }
    return list;
  }

  /** The value of a member that has `@Type`. */
  #typed(value: unknown, typed: Typed, property: string, object: object, newObject: object, context: Context): unknown {
    const { typeFunction, reflectedType, options } = typed.entry!;
    let type = typed.type ?? (typeFunction ? typeFunction({ newObject, object, property }) : reflectedType);
    if (!typeFunction?.length) typed.type = type;
    if (Array.isArray(value)) return this.list(value, type, context, typed.entry);
    if (options?.discriminator) type = this.isWriting ? putTag(value, options) : (takeTag(value, options) ?? type);
    if (reflectedType !== Map || value instanceof Set) return this.value(value, type, context);
    return typeof value === 'object' && value !== null ? this.map(value, type, context) : value;
  }

  #read(step: KeyRule, value: unknown, source: object, target: object, context: Context): unknown {
    const initial = step.isFixed ? undefined : (target as JsonObject)[step.to];
    if (step.isFixed || typeof initial === 'function' || this.#isCircular(value, context)) return KEEP;
    if (value === undefined && this.dialect.options.exposeDefaultValues) return this.#assigned(initial);
    const result = this.#member(step, value, source, target, context);
    return this.#assigned(step.transforms && result !== FAILED ? this.#transform(step, result, source) : result);
  }

  #write(step: KeyRule, given: unknown, source: object, target: object, context: Context): unknown {
    const value: unknown = typeof given === 'function' ? given.call(source) : given;
    if (this.#isCircular(value, context)) return KEEP;
    const result = step.transforms ? this.#transform(step, given, source) : given;
    return this.#assigned(this.#member(step, result === given ? value : result, source, target, context));
  }

  #assigned(result: unknown): unknown {
    return result === undefined && !this.dialect.options.exposeUnsetFields ? KEEP : result;
  }

  #member(step: KeyRule, value: unknown, source: object, target: object, context: Context): unknown {
    if (!step.entry && step.type === undefined && typeof value !== 'object') return value;
    return step.entry
      ? this.#typed(value, step, step.property, source, target, context)
      : this.value(value, step.type, context);
  }

  #transform({ transforms, property: key }: KeyRule, value: unknown, obj: object): unknown {
    const { dialect } = this;
    const options = optionsOfCall(dialect);
    for (const { transformFn } of transforms!)
      value = transformFn({ value, key, obj, type: dialect.operation, options });
    return value;
  }

  /** class-transformer loses the values of a `Map` that it reads, and writes those of an untyped one by no rules. */
  protected map(source: object, declared: unknown, context: Context): unknown {
    const rules = this.#rulesOf(typeof declared === 'function' ? (declared as Class) : classIn(source));
    const entries = source instanceof Map ? (source as Map<unknown, unknown>) : Object.entries(source);
    const type = rules.type && !(rules.type === Map || rules.type.prototype instanceof Map) ? rules.type : undefined;
    const results = new Map<unknown, unknown>();
    const level = context.enter(source);
    let ok = true;
    for (const [key, value] of entries) {
      if (isReserved(key) || this.#isCircular(value, context)) continue;
      context.path[level] = String(key);
      const result =
        !this.isWriting && value instanceof Map ? this.object(value, type, context) : this.value(value, type, context);
      if (result === FAILED) ok = false;
      else if (this.#assigned(result) !== KEEP) results.set(key, result);
    }
    context.depth = level;
    return !ok ? FAILED : !this.isWriting ? results : Object.fromEntries(results as Map<string, unknown>);
  }
}
