import { classOf, inheritedProperty } from '../../common/classes.js';
import { type JsonObject, isJsonObject, setOwn } from '../../common/objects.js';
import type { Class } from '../../index.js';
import {
  type Codec,
  type CodecFactory,
  FAILED,
  type Member,
  Members,
  type ReadContext,
  type Resolver,
  type WriteContext,
  rulesOf,
} from '../../seam/index.js';
import { existingAt } from './call.js';
import type { CustomCodec } from './codecs.js';
import {
  CLASS_TO_CLASS,
  CYCLE_REMEDY,
  type Dialect,
  SOURCE,
  inPlaceOfCycle,
  isCircular,
  originalOf,
} from './dialect.js';
import { isHiddenIn } from './hidden.js';
import { hidesItsState } from './loose.js';
import { decoratedMembers } from './tables.js';

type Writer = ReturnType<Members['writer']>;

/**
 * A class as class-transformer's functions take it: any object may stand for it, in either direction, and the result is
 * always a new one. The members themselves are the engine's work.
 */
export class InstanceCodec implements CustomCodec {
  readonly kind = 'custom';
  readonly acceptsNull = false;
  readonly expected: string;
  readonly forms: readonly Codec[];
  readonly #type: Class;
  readonly #prototype: object;
  readonly #members: Members;
  readonly #writer: Writer;
  readonly #otherWriters = new WeakMap<Class, Writer>();
  readonly #checksCycles: boolean;
  readonly #hasRules: boolean;
  /** Whether a type function may ask for the instance while it is being read. */
  readonly #showsInstance: boolean;
  /** Whether one instance may have other members than the last, as one that was there before may. */
  readonly #keysVary: boolean;
  #fetched: readonly Member[] | undefined;
  /** Undefined until the first instance, and null for a class that takes no extra properties. */
  #known: ReadonlySet<string> | null | undefined;
  /** The known keys where the last input had them, which saves a lookup for each. */
  #inOrder: string[] = [];

  constructor(
    readonly usual: Parameters<CodecFactory['class']>[0],
    readonly resolver: Resolver,
    readonly dialect: Dialect,
  ) {
    this.expected = usual.expected;
    this.forms = [usual];
    this.#type = usual.type;
    this.#prototype = usual.type.prototype;
    this.#members = new Members(usual, resolver);
    this.#writer = this.#members.writer();
    this.#hasRules = rulesOf(usual.type).hasAny;
    this.#showsInstance = [...decoratedMembers(usual.type).values()].some(({ type }) => type?.typeFunction?.length);
    this.#keysVary = !this.#members.areFixed || dialect.merges;
    this.#checksCycles = !!dialect.options.enableCircularCheck;
  }

  read(json: unknown, context: ReadContext): unknown {
    if (typeof json !== 'object' || json === null) return context.mismatch(this.expected, json);
    if (Object.getPrototypeOf(json) === Object.prototype && !this.#checksCycles)
      return this.#bind(json as JsonObject, context);
    const isInstance = json instanceof this.#type;
    if (isInstance && !this.#hasRules && hidesItsState(json)) return json;
    if (isInstance && this.dialect.operation === CLASS_TO_CLASS && Object.getPrototypeOf(json) !== this.#prototype)
      return this.resolver.any.read(json, context);
    if (!isInstance && !isJsonObject(json)) return context.mismatch(this.expected, json);
    const source = originalOf(json);
    if (this.#checksCycles && isCircular(source, context)) return inPlaceOfCycle(source, this.dialect);
    return this.#bind(this.#withGetters(json as JsonObject), context);
  }

  #bind(json: JsonObject, context: ReadContext): unknown {
    if (this.dialect.merges || this.#showsInstance) return this.#bindExisting(json, context);
    const instance = this.#members.read(json, context);
    return instance === FAILED || this.#copyExtras(json, instance as object, context) ? instance : FAILED;
  }

  /** For an instance that must be there before its members are read. */
  #bindExisting(json: JsonObject, context: ReadContext): unknown {
    const existing = this.#existing(context);
    const own = existing instanceof this.#type ? classOf(existing) : this.#type;
    // A subclass may hide what this class does not.
    if (own !== this.#type) return this.resolver.codecFor(own).read(json, context);
    const made =
      existing ?? (this.#showsInstance && this.#members.areFixed ? new (own as new () => object)() : undefined);
    const instance = made ? this.#readInto(json, made, context) : this.#members.read(json, context);
    return instance === FAILED || this.#copyExtras(json, instance as object, context) ? instance : FAILED;
  }

  /** Inside the object that a `FromExist` function was given, an instance that only arguments can fill is made anew. */
  #existing(context: ReadContext): object | undefined {
    const found = existingAt(this.dialect, context);
    if (found === undefined || !isJsonObject(found)) return undefined;
    return context.depth === 0 || (found instanceof this.#type && this.#members.areFixed) ? found : undefined;
  }

  #readInto(json: JsonObject, instance: object, context: ReadContext): unknown {
    const { open } = this.dialect.call!;
    open.push(instance);
    const result = this.#members.readInto(json, instance, context);
    open.pop();
    return result;
  }

  /**
   * Copies the properties that match no visible member, as class-transformer does. Without `useDefineForClassFields` most
   * fields arrive this way, and class-validator's `forbidNonWhitelisted` has to see the rest.
   */
  #copyExtras(json: JsonObject, instance: object, context: ReadContext): boolean {
    if (this.#known === undefined || this.#keysVary)
      [this.#known, this.#inOrder] = [this.#members.knownKeys(instance) ?? null, []];
    const known = this.#known;
    if (!known) return true;
    const inOrder = this.#inOrder;
    let ok = true;
    let index = 0;
    for (const key in json) {
      if (index < inOrder.length && key === inOrder[index]) index++;
      else if (known.has(key)) inOrder[index++] = key;
      else if (
        Object.hasOwn(json, key) &&
        this.#takesExtra(key, instance) &&
        !isHiddenIn(json, key, this.dialect, this.resolver)
      )
        ok = this.#members.readExtra(key, json, instance, context) && ok;
    }
    return ok;
  }

  /** An own property that is no member holds a function, unless the instance was there before. */
  #takesExtra(key: string, instance: object): boolean {
    if (Object.hasOwn(instance, key)) return this.dialect.merges && typeof (instance as JsonObject)[key] !== 'function';
    if (!Object.isExtensible(instance)) return false;
    return !(key in this.#prototype) || !!inheritedProperty(this.#type, key)?.set;
  }

  /** An entity may have an exposed member as a getter, where the engine looks only at own properties. */
  #withGetters(source: JsonObject): JsonObject {
    let standIn: JsonObject | undefined;
    for (const member of (this.#fetched ??= this.#membersToFetch())) {
      const name = member.path[0];
      if (Object.hasOwn(source, name)) continue;
      const value = this.dialect.operation === CLASS_TO_CLASS ? this.#members.valueOf(member, source) : source[name];
      if (value !== undefined) setOwn((standIn ??= { [SOURCE]: source, ...source }), name, value);
    }
    return standIn ?? source;
  }

  #membersToFetch(): Member[] {
    const decorated = decoratedMembers(this.#type);
    return this.#members.declared.filter(
      ({ isRead, key, path }) => isRead && decorated.get(key)?.exposes.length !== 0 && !(path[0] in Object.prototype),
    );
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value !== 'object' || value === null) return context.mismatch(this.expected, value);
    const isOwn = Object.getPrototypeOf(value) === this.#prototype;
    if (!isOwn && !isJsonObject(value)) return context.mismatch(this.expected, value);
    const writer = isOwn ? this.#writer : this.#writerFor(classOf(value));
    const level = context.levelOf(value);
    if (level < 0) return writer.write(value, context, {});
    return this.#checksCycles ? undefined : context.cycle(level, CYCLE_REMEDY);
  }

  /** An instance of another class follows this one's rules, but what its own class hides stays out as well. */
  #writerFor(type: Class): Writer {
    let writer = type === Object ? this.#writer : this.#otherWriters.get(type);
    if (!writer) {
      const decorated = decoratedMembers(type);
      this.#otherWriters.set(type, (writer = this.#members.writer(type, (id) => !!decorated.get(id)?.excludes.length)));
    }
    return writer;
  }
}
