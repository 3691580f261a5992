import { type Class, classOf } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import { nameOf } from '../../errors/wording.js';
import { narrowing } from '../../features/inference/narrowing.js';
import { acceptsInstance, isValueOf } from '../../features/references/assignable.js';
import { type ClassModel, modelOf } from '../../model/class-model.js';
import type { Precision } from '../../text/parse.js';
import type { Codec, Resolver } from '../codec.js';
import { ContainerCodec } from '../container.js';
import { type Context, FAILED, type Failed } from '../context.js';
import { ReadContext, type Referable, type Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import { construct } from './construct.js';
import { toJsonRemedy } from './object-input.js';
import { ObjectReader } from './object-reader.js';
import { ObjectWriter } from './object-writer.js';
import type { CaseRole } from './read-plan.js';

/** A class that is read and written as itself, or a `shape`. */
export class ClassCodec extends ContainerCodec {
  readonly kind = 'class';
  readonly expected: string;
  readonly type: Class;
  readonly reader: ObjectReader;
  readonly writer: ObjectWriter;
  readonly #subclasses = new WeakMap<Class, ClassCodec>();
  readonly #subclassWriters = new WeakMap<object, ObjectWriter>();

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole = {},
  ) {
    super(resolver.settings);
    const { type, name, isShape } = model.declaration;
    this.type = type;
    this.expected = isShape ? 'an object' : `an object (${name})`;
    this.reader = new ObjectReader(model, resolver, role);
    this.writer = new ObjectWriter(model, resolver, role);
  }

  get precision(): Precision {
    const { fields, extension } = this.reader.plan;
    // A constructor that throws now may show any fields later.
    return extension || (!fields && this.model.isDefaultConstructed) ? 'order' : 'value';
  }

  parts(): readonly Codec[] {
    const { bindings, extension, leftovers } = this.reader.plan;
    return [...bindings.map(({ codec }) => codec), ...(extension?.extensionType ? [leftovers.extension!] : [])];
  }

  holds(value: unknown): boolean {
    return this.type !== Object && value instanceof this.type;
  }

  canWrite(value: object): boolean {
    return this.type === Object ? isJsonObject(value) : value instanceof this.type || isPlainObject(value);
  }

  accepts(value: object, source: Referable, context: ReadContext, isWhole: boolean): boolean {
    return acceptsInstance(this, value, source, context, isWhole);
  }

  override refuse(value: unknown, context: Context): null | Failed {
    const isOwnForm = context instanceof ReadContext && value !== null && 'toJSON' in this.type.prototype;
    return isOwnForm
      ? context.mismatch(this.expected, value, toJsonRemedy(nameOf(this.type)))
      : super.refuse(value, context);
  }

  shell(_: JsonObject, context: ReadContext): object | undefined {
    if (!this.model.isDefaultConstructed) return undefined;
    const instance = construct(this.model.declaration, [], context);
    return instance === FAILED ? undefined : instance;
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    if (context.isObject(json)) return this.reader.bind(json as JsonObject, context, slot);
    if (this.holds(json) && isValueOf(this, json, context)) return json;
    if (isJsonObject(json)) return this.reader.interpret(json, context, slot);
    return context.mismatch(this.expected, json, Array.isArray(json) ? 'Declare [T] to read an array.' : '');
  }

  /** The codec of an instance's own class, which may be a subclass that no hierarchy knows. It ignores any converter. */
  codecOf(instance: object): ClassCodec {
    const own = classOf(instance);
    if (own === this.type || !this.holds(instance)) return this;
    let codec = this.#subclasses.get(own);
    if (!codec) this.#subclasses.set(own, (codec = new ClassCodec(modelOf(own, this.model.options), this.resolver)));
    return codec;
  }

  writerFor(value: object): ObjectWriter {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (prototype === this.type.prototype || this.type === Object) return this.writer;
    let writer = this.#subclassWriters.get(prototype);
    if (!writer) {
      writer = new ObjectWriter(this.model, this.resolver, this.role, narrowing(this.model, classOf(value), this.role));
      this.#subclassWriters.set(prototype, writer);
    }
    return writer;
  }

  unbind(value: object, context: WriteContext, target: JsonObject = {}): unknown {
    return this.writerFor(value).write(value, context, target);
  }
}
