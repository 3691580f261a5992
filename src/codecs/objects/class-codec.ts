import type { ClassModel } from '../../model/class-model.js';
import { type Class, classOf } from '../../model/type-ref.js';
import type { Precision } from '../../text/parse.js';
import type { Codec, Resolver } from '../codec.js';
import { FAILED } from '../context.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../json-kinds.js';
import type { ReadContext, Slot } from '../read-context.js';
import { ContainerCodec } from '../references/container.js';
import type { WriteContext } from '../write-context.js';
import { construct } from './construct.js';
import { narrowing } from './narrowing.js';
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
    return this.reader.plan.bindings.map(({ codec }) => codec);
  }

  holds(value: unknown): boolean {
    return this.type !== Object && value instanceof this.type;
  }

  canWrite(value: object): boolean {
    return this.type === Object ? isJsonObject(value) : value instanceof this.type || isPlainObject(value);
  }

  accepts(value: object): boolean {
    return this.holds(value);
  }

  shell(_: JsonObject, context: ReadContext): object | undefined {
    if (!this.model.isDefaultConstructed) return undefined;
    const instance = construct(this.model.declaration, [], context);
    return instance === FAILED ? undefined : instance;
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    if (!context.isObject(json)) {
      if (this.holds(json)) return json;
      if (!isJsonObject(json)) {
        return context.mismatch(this.expected, json, Array.isArray(json) ? ' Declare [T] to read an array.' : '');
      }
    }
    return this.reader.bind(json as JsonObject, context, slot);
  }

  writerFor(value: object): ObjectWriter {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (prototype === this.type.prototype || this.type === Object) return this.writer;
    let writer = this.#subclassWriters.get(prototype);
    if (!writer) {
      writer = new ObjectWriter(this.model, this.resolver, this.role, narrowing(this.model, classOf(value)));
      this.#subclassWriters.set(prototype, writer);
    }
    return writer;
  }

  unbind(value: object, context: WriteContext, target: JsonObject = {}): unknown {
    return this.writerFor(value).write(value, context, target);
  }
}
