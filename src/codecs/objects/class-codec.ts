import { type Class, classOf } from '../../common/classes.js';
import { type JsonObject, cached, isJsonObject, isPlainObject } from '../../common/objects.js';
import type { ClassModel } from '../../model/class-model.js';
import { isContract } from '../../model/metadata.js';
import type { Precision } from '../../text/parse.js';
import type { Codec, Resolver } from '../codec.js';
import { ContainerCodec, remedyForNamesake } from '../container.js';
import type { Context, Failed } from '../context.js';
import type { Inference } from '../features.js';
import { ReadContext, type Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import { ObjectReader } from './object-reader.js';
import { ObjectWriter } from './object-writer.js';
import type { CaseRole } from './read-plan.js';

/** Inference, if the model is neither a contract's nor a shape's. */
const inferenceFor = ({ declaration }: ClassModel, { settings }: Resolver): Inference | undefined =>
  declaration.isContract || declaration.isShape ? undefined : settings.features.inference;

/** The codec where a class is the declared type, from the one that goes by its members. */
export const asDeclared = (type: Class, codec: Codec, resolver: Resolver): Codec =>
  type === Object || isContract(type)
    ? codec
    : (resolver.settings.features.inference?.typeCodec(type, codec, resolver) ?? codec);

/** A class that is read and written as itself, or a `shape`. */
export class ClassCodec extends ContainerCodec {
  readonly kind = 'class';
  readonly expected: string;
  readonly type: Class;
  readonly reader: ObjectReader;
  readonly writer: ObjectWriter;

  readonly #subclassWriters = new WeakMap<object, ObjectWriter>();
  readonly #prefixed = new Map<string, ClassCodec>();

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole = {},
  ) {
    super(resolver.settings);
    const { type, name, isShape } = model.declaration;
    this.type = type;
    this.expected = isShape ? 'an object' : `an object (${name})`;
    const inference = inferenceFor(model, resolver);
    this.reader = inference?.reader(model, resolver, role) ?? new ObjectReader(model, resolver, role);
    this.writer = inference?.writer(model, resolver, role) ?? new ObjectWriter(model, resolver, role);
    this.links = this.reader.identity?.linksTo(this);
  }

  get precision(): Precision {
    return this.reader.precision;
  }

  parts(): readonly Codec[] {
    const { bindings, extension, extensionCodec } = this.reader.plan;
    return [...bindings.map(({ codec }) => codec), ...(extension?.extensionType ? [extensionCodec!] : [])];
  }

  holds(value: unknown): boolean {
    return this.type !== Object && value instanceof this.type;
  }

  canWrite(value: object): boolean {
    if (this.type === Object) return isJsonObject(value);
    // A mapped type is a view of its sources.
    return (
      value instanceof this.type ||
      isPlainObject(value) ||
      !!this.model.declaration.sources?.some((source) => value instanceof source)
    );
  }

  override refuse(value: unknown, context: Context): null | Failed {
    const remedy =
      context instanceof ReadContext
        ? this.reader.remedyForScalar
        : remedyForNamesake(value, [this.type, ...(this.model.declaration.sources ?? [])]);
    return super.refuse(value, context, remedy);
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    if (context.isObject(json)) return this.reader.bind(json as JsonObject, context, slot);
    if (context.instances && this.holds(json)) return context.instances.take(this, json, context, slot);
    if (isJsonObject(json)) return this.reader.interpret(json, context, slot);
    return context.mismatch(this.expected, json, Array.isArray(json) ? 'Declare [T] to read an array.' : '');
  }

  /** The same class with a prefix before each name. */
  withPrefix(prefix: string): ClassCodec {
    const { model } = this;
    const make = (): ClassCodec =>
      new ClassCodec(model.withTag(undefined, { ...model.declaration, prefix }), this.resolver);
    return cached(this.#prefixed, prefix, make);
  }

  writerFor(value: object): ObjectWriter {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (prototype === this.type.prototype || this.type === Object) return this.writer;
    return cached(this.#subclassWriters, prototype, () => this.writer.narrowedTo(classOf(value)));
  }

  unbind(value: object, context: WriteContext, target: JsonObject = {}): unknown {
    return this.writerFor(value).write(value, context, target);
  }
}
