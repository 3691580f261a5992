import type { Codec, Resolver } from '../../codecs/codec.js';
import { FAILED } from '../../codecs/context.js';
import { isJsonObject } from '../../codecs/json-kinds.js';
import { ObjectReader } from '../../codecs/objects/object-reader.js';
import { ObjectWriter } from '../../codecs/objects/object-writer.js';
import type { JsonObject, ReadContext } from '../../codecs/read-context.js';
import type { WriteContext } from '../../codecs/write-context.js';
import { ClassModel } from '../../model/class-model.js';
import { declarationOf } from '../../model/declaration.js';
import { type Member, getMember } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { type Class, classOf } from '../../model/type-ref.js';
import { setOwn } from '../../text/tree.js';
import { CYCLE_REMEDY, unlessCircular } from './cycles.js';
import { CLASS_TO_CLASS, type Dialect } from './dialect.js';
import { ExtraProperties } from './extra-properties.js';
import { hidesItsState } from './loose.js';
import { SOURCE } from './source-object.js';
import { decoratedMembers } from './tables.js';

/** Without `useDefineForClassFields` a class may well show no members, and its data then arrives as extra properties. */
const MAY_BE_EMPTY = { isCase: true };

/**
 * A class as class-transformer's functions take it: any object may stand for it, in either direction, and the result is
 * always a new one. The members themselves are the engine's work.
 */
export class InstanceCodec implements Codec {
  readonly kind = 'instance';
  readonly acceptsNull = false;
  readonly expected: string;
  readonly #prototype: object;
  readonly #reader: ObjectReader;
  readonly #writer: ObjectWriter;
  readonly #extras: ExtraProperties;
  readonly #otherWriters = new WeakMap<Class, ObjectWriter>();
  readonly #checksCycles: boolean;
  readonly #hasRules: boolean;
  #fetched: readonly Member[] | undefined;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly dialect: Dialect,
  ) {
    this.expected = `an object (${model.declaration.name})`;
    this.#prototype = model.declaration.type.prototype;
    this.#reader = new ObjectReader(model, resolver, MAY_BE_EMPTY);
    this.#writer = new ObjectWriter(model, resolver, MAY_BE_EMPTY);
    this.#extras = new ExtraProperties(this.#reader);
    this.#hasRules = hasRules(model.declaration.type);
    this.#checksCycles = !!dialect.options.enableCircularCheck;
  }

  read(json: unknown, context: ReadContext): unknown {
    if (typeof json !== 'object' || json === null) return context.mismatch(this.expected, json);
    if (Object.getPrototypeOf(json) === Object.prototype && !this.#checksCycles)
      return this.#bind(json as JsonObject, context);
    const isInstance = json instanceof this.model.declaration.type;
    if (isInstance && !this.#hasRules && hidesItsState(json)) return json;
    if (isInstance && this.dialect.operation === CLASS_TO_CLASS && Object.getPrototypeOf(json) !== this.#prototype)
      return this.resolver.any.read(json, context);
    if (!isInstance && !isJsonObject(json)) return context.mismatch(this.expected, json);
    if (!this.#checksCycles) return this.#bind(this.#withGetters(json as JsonObject), context);
    const source = (json as { [SOURCE]?: object })[SOURCE] ?? json;
    return unlessCircular(source, this.dialect, context, () =>
      this.#bind(this.#withGetters(json as JsonObject), context),
    );
  }

  #bind(json: JsonObject, context: ReadContext): unknown {
    const instance = this.#reader.bind(json, context);
    return instance === FAILED || this.#extras.copy(json, instance as JsonObject, context) ? instance : FAILED;
  }

  /** An entity may have an exposed member as a getter, where the engine looks only at own properties. */
  #withGetters(source: JsonObject): JsonObject {
    let standIn: JsonObject | undefined;
    for (const member of (this.#fetched ??= this.#membersToFetch())) {
      const name = member.path[0];
      if (Object.hasOwn(source, name)) continue;
      const value = this.dialect.operation === CLASS_TO_CLASS ? getMember(member, source) : source[name];
      if (value !== undefined) setOwn((standIn ??= { [SOURCE]: source, ...source }), name, value);
    }
    return standIn ?? source;
  }

  #membersToFetch(): Member[] {
    const { type, declared } = this.model.declaration;
    const decorated = decoratedMembers(type);
    return Array.from(declared.keys(), (id) => this.model.member(id)).filter(
      ({ isRead, key, path }) => isRead && decorated.get(key)?.exposes.length !== 0 && !(path[0] in Object.prototype),
    );
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value !== 'object' || value === null) return context.mismatch(this.expected, value);
    const isOwn = Object.getPrototypeOf(value) === this.#prototype;
    if (!isOwn && !isJsonObject(value)) return context.mismatch(this.expected, value);
    const writer = isOwn ? this.#writer : this.#writerFor(classOf(value));
    if (this.#checksCycles) return unlessCircular(value, this.dialect, context, () => writer.write(value, context, {}));
    const level = context.levelOf(value);
    return level < 0 ? writer.write(value, context, {}) : context.cycle(level, CYCLE_REMEDY);
  }

  /** An instance of another class follows this one's rules, but what its own class hides stays out as well. */
  #writerFor(type: Class): ObjectWriter {
    let writer = type === Object ? this.#writer : this.#otherWriters.get(type);
    if (!writer) {
      const { declared } = new ClassModel(declarationOf(type), this.model.options).declaration;
      const excludes = decoratedMembers(type);
      const own = declarationOf(type).declared;
      const isShown = ({ id }: Member): boolean => {
        const isMarked = own.has(id) || !!excludes.get(id)?.excludes.length;
        const ignore = isMarked && declared.get(id)!.rules.ignore;
        return ignore !== true && ignore !== 'writing';
      };
      this.#otherWriters.set(type, (writer = new ObjectWriter(this.model, this.resolver, MAY_BE_EMPTY, isShown)));
    }
    return writer;
  }
}
