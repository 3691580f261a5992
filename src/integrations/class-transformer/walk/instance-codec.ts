import { classOf, inheritedProperty } from '../../../common/classes.js';
import { type JsonObject, isJsonObject, setOwn } from '../../../common/objects.js';
import { SOURCE, originalOf } from '../../../common/stand-in.js';
import type { Class } from '../../../index.js';
import {
  type Codec,
  type CodecFactory,
  FAILED,
  KEEP,
  type Member,
  Members,
  type ReadContext,
  type Resolver,
  type Step,
  type WriteContext,
  rulesOf,
} from '../../../seam/index.js';
import { existingAt } from '../call.js';
import type { Context, CustomCodec } from '../codecs.js';
import { CLASS_TO_CLASS, CYCLE_REMEDY, type Dialect, inPlaceOfCycle, isCircular } from '../dialect.js';
import { hiddenIn } from '../hidden.js';
import { decoratedMembers } from '../tables.js';
import { hidesItsState } from './refusing.js';
import { ByKeys, type Reading, Steps } from './steps.js';

type Writer = (value: object, context: WriteContext) => unknown;

/**
 * A class as class-transformer's functions take it: any object may stand for it, in either direction, and the result is
 * always a new one. The walker's steps convert the members, unless rules of ours may ask for more than that.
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
  #knownExposed: readonly Member[] | undefined;
  #reader: Pick<Steps, 'run'> | undefined;
  /** The steps for the keys that match no member. Undefined until the first instance, and null if the class takes none. */
  #extras: ByKeys<Steps> | null | undefined;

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
    this.#writer = this.#writerOf();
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
    return this.#bind(this.#withoutHidden(this.#withGetters(json as JsonObject), source), context);
  }

  #bind(json: JsonObject, context: ReadContext): unknown {
    const existing = this.dialect.merges ? this.#existing(context) : undefined;
    const own = existing && existing instanceof this.#type ? classOf(existing) : this.#type;
    // A subclass may hide what this class does not.
    if (own !== this.#type) return this.resolver.codecFor(own).read(json, context);
    const made =
      existing ?? (this.#showsInstance && this.#members.areFixed ? new (own as new () => object)() : undefined);
    const { open } = this.dialect.call!;
    if (made) open.push(made);
    const instance = (this.#reader ??= this.#membersReader()).run(json, made, context);
    if (made) open.pop();
    return instance;
  }

  #readExtras(json: object, instance: object, context: Context): unknown {
    if (this.#extras === undefined || this.#keysVary) this.#extras = this.#extrasOf(instance);
    const extras = this.#extras?.of(json);
    return extras?.steps.length ? extras.run(json, instance, context) : instance;
  }

  /** Inside the object that a `FromExist` function was given, an instance that only arguments can fill is made anew. */
  #existing(context: ReadContext): object | undefined {
    const found = existingAt(this.dialect, context);
    if (found === undefined || !isJsonObject(found)) return undefined;
    return context.depth === 0 || (found instanceof this.#type && this.#members.areFixed) ? found : undefined;
  }

  #membersReader(): Pick<Steps, 'run'> {
    const rest = this.#readExtras.bind(this);
    const handOver: Reading['handOver'] = (json, target, context, thrown) => {
      const instance = this.#members.read(json as JsonObject, target, context as ReadContext, thrown);
      return instance === FAILED ? FAILED : rest(json, instance as object, context);
    };
    const steps = this.#members.readingSteps();
    return steps ? new Steps(steps, steps.length, { type: this.#type, handOver, rest }) : { run: handOver };
  }

  /**
   * The properties that match no visible member are copied, as in class-transformer. Without `useDefineForClassFields` most
   * fields arrive this way, and class-validator's `forbidNonWhitelisted` has to see the rest.
   */
  #extrasOf(instance: object): ByKeys<Steps> | null {
    const known = this.#members.knownKeys(instance);
    if (!known) return null;
    const stepsFor = (key: string): Step[] => {
      const step = !known.has(key) && this.#members.extraStep(key);
      if (!step) return [];
      const convert: Step['convert'] = (value, json, target, context) =>
        this.#takesExtra(key, target) ? step.convert(value, json, target, context) : KEEP;
      return [{ ...step, convert, passes: undefined }];
    };
    return new ByKeys((keys) => new Steps(keys.flatMap(stepsFor)));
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
    for (const member of this.#exposed) {
      const name = member.path[0];
      if (Object.hasOwn(source, name)) continue;
      const value = this.dialect.operation === CLASS_TO_CLASS ? this.#members.valueOf(member, source) : source[name];
      if (value !== undefined) setOwn((standIn ??= { [SOURCE]: source, ...source }), name, value);
    }
    return standIn ?? source;
  }

  /** A view gets what its source hides only for a member that it exposes. */
  #withoutHidden(json: JsonObject, source: object): JsonObject {
    const isHidden = hiddenIn(source, this.dialect, this.resolver);
    if (!isHidden) return json;
    const isShown = (key: string): boolean => !isHidden(key) || this.#exposed.some(({ path }) => path[0] === key);
    return { [SOURCE]: source, ...Object.fromEntries(Object.entries(json).filter(([key]) => isShown(key))) };
  }

  /** The members that are read, and have `@Expose` or a decorator of ours. */
  get #exposed(): readonly Member[] {
    if (this.#knownExposed) return this.#knownExposed;
    const [decorated, { ownKeys }] = [decoratedMembers(this.#type), rulesOf(this.#type)];
    const isExposed = (key: string): boolean => ownKeys.includes(key) || decorated.get(key)?.exposes.length !== 0;
    return (this.#knownExposed = this.#members.declared.filter(
      ({ isRead, key, path }) => isRead && isExposed(key) && !(path[0] in Object.prototype),
    ));
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value !== 'object' || value === null) return context.mismatch(this.expected, value);
    const isOwn = Object.getPrototypeOf(value) === this.#prototype;
    if (!isOwn && !isJsonObject(value)) return context.mismatch(this.expected, value);
    const writer = isOwn ? this.#writer : this.#writerFor(classOf(value));
    const level = context.levelOf(value);
    if (level < 0) return writer(value, context);
    return this.#checksCycles ? undefined : context.cycle(level, CYCLE_REMEDY);
  }

  /** An instance of another class follows this one's rules, but what its own class hides stays out as well. */
  #writerFor(type: Class): Writer {
    let writer = type === Object ? this.#writer : this.#otherWriters.get(type);
    if (!writer) {
      const decorated = decoratedMembers(type);
      this.#otherWriters.set(type, (writer = this.#writerOf(type, (id) => !!decorated.get(id)?.excludes.length)));
    }
    return writer;
  }

  #writerOf(...other: Parameters<Members['writer']>): Writer {
    const { write, stepsFor } = this.#members.writer(...other);
    if (!stepsFor) return write;
    const byKeys = new ByKeys((keys) => {
      const steps = stepsFor(keys);
      return steps ? new Steps(steps, steps.length) : null;
    });
    return (value, context) => {
      const steps = byKeys.of(value);
      return steps ? steps.run(value, {}, context) : write(value, context);
    };
  }
}
