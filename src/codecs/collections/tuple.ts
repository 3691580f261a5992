import { isPlainObject } from '../../common/objects.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { type Codec, type CodecSettings, defineType } from '../codec.js';
import { ContainerCodec, needsReferences, strayReference } from '../container.js';
import { type Context, FAILED } from '../context.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';

/** A tuple is a value, so it is written bare. A wrapped one is read too, as that is how an untyped array is written. */
export class TupleCodec extends ContainerCodec {
  readonly kind = 'tuple';
  readonly expected: string;

  constructor(
    settings: CodecSettings,
    readonly elements: readonly Codec[],
  ) {
    super(settings, false);
    this.expected = `an array of ${elements.length} item${elements.length === 1 ? '' : 's'}`;
  }

  parts(): readonly Codec[] {
    return this.elements;
  }

  canWrite(value: object): boolean {
    return Array.isArray(value);
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    const read = (element: Codec, item: unknown): unknown => element.read(item, context);
    if (Array.isArray(json)) return this.#convert(json, context, read, slot);
    if (!isPlainObject(json)) return this.refuse(json, context);
    const stray = ['$ref', '$values'].find((name) => name in json);
    if (stray && needsReferences(json, context)) return strayReference(stray, context);
    if (!Array.isArray(json.$values)) return this.refuse(json, context);
    const level = context.enter(json);
    context.path[level] = '$values';
    const tuple = this.#convert(json.$values, context, read, slot);
    context.depth = level;
    return tuple;
  }

  unbind(value: object, context: WriteContext): unknown {
    return this.#convert(value as unknown[], context, (element, item) => context.write(element, item));
  }

  #convert(
    items: unknown[],
    context: Context,
    convert: (element: Codec, item: unknown) => unknown,
    slot?: Slot,
  ): unknown {
    if (items.length !== this.elements.length) {
      return context.fail('type', `expected ${this.expected}, found one of ${items.length}.`);
    }
    const result: unknown[] = [];
    if (slot) slot.value = result;
    const level = context.enter(items);
    this.elements.forEach((element, index) => {
      context.path[level] = index;
      result.push(convert(element, items[index]));
    });
    context.depth = level;
    return result.includes(FAILED) ? FAILED : result;
  }
}

/**
 * An array of a fixed length, with a type for each place.
 *
 * @example
 * ```ts
 * const [name, age] = deserialize(tupleOf(String, Number), '["Ada",36]');
 * ```
 *
 * @group Types
 */
export function tupleOf<const R extends readonly TypeRef[]>(
  ...elements: R
): JsonType<{ -readonly [Index in keyof R]: Infer<R[Index]> }> {
  elements.forEach((element) => checkType('tupleOf', element));
  return defineType(
    'tupleOf',
    elements,
    (resolver) =>
      new TupleCodec(
        resolver.settings,
        elements.map((element) => resolver.codecFor(element)),
      ),
  );
}
