import { builtInTag } from '../../common/classes.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { Codec, CodecSettings } from '../codec.js';
import { ContainerCodec, hasTypeName, needsReferences, strayReference } from '../container.js';
import { FAILED } from '../context.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import { checkCollisions } from './collisions.js';

/** What differs between the collections that are arrays on the wire. */
export interface ListKind<T extends object = object> {
  readonly name: 'array' | 'set' | 'entries';
  holds(value: unknown): boolean;
  create(): T;
  add(list: T, item: unknown, context: ReadContext): unknown;
}

export const ARRAY: ListKind<unknown[]> = {
  name: 'array',
  holds: Array.isArray,
  create: () => [],
  add: (list, item) => list.push(item),
};

export const SET: ListKind<Set<unknown>> = {
  name: 'set',
  holds: (value) => builtInTag(value) === 'Set',
  create: () => new Set(),
  add(set, item, context) {
    checkCollisions(set, item, context);
    return set.add(item);
  },
};

const itemsOf = (list: object): readonly unknown[] => (Array.isArray(list) ? list : [...(list as Iterable<unknown>)]);

export class ListCodec extends ContainerCodec {
  readonly kind = 'list';
  readonly expected = 'an array';

  constructor(
    settings: CodecSettings,
    readonly list: ListKind,
    readonly element: Codec,
    readonly skipInvalid: boolean = false,
    preserve: boolean = true,
  ) {
    super(settings, preserve && settings.references === 'preserve');
  }

  parts(): readonly Codec[] {
    return [this.element];
  }

  canWrite(value: object): boolean {
    return this.list.holds(value);
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    if (Array.isArray(json) || this.list.holds(json)) return this.#readItems(json, context, slot);
    if (!isPlainObject(json) || (json.$values === undefined && json.$ref === undefined))
      return this.refuse(json, context);
    if (needsReferences(json, context)) return strayReference(json.$values === undefined ? '$ref' : '$values', context);
    if (
      Object.keys(json).some((key) => key !== '$id' && key !== '$values' && !(key === '$type' && hasTypeName(json)))
    ) {
      return context.fail('reference', 'an object with $values may have no other property than $id.');
    }
    const level = context.enter(json);
    context.path[level] = '$values';
    const { $values } = json;
    const list = Array.isArray($values)
      ? this.#readItems($values, context, slot)
      : context.mismatch('an array', $values);
    context.depth = level;
    return list;
  }

  #readItems(json: object, context: ReadContext, slot?: Slot): unknown {
    const { element, list } = this;
    const items = itemsOf(json);
    // An array that grows takes room for 17 items at once. One that a `$ref` may find early has to grow all the same.
    const result = list === ARRAY && !slot && !this.skipInvalid ? new Array(items.length) : list.create();
    if (slot) slot.value = result;
    const level = context.enter(json, items.length);
    let ok = true;
    for (let index = 0; index < items.length; index++) {
      context.path[level] = index;
      if (this.skipInvalid) {
        this.#addIfValid(result, items[index], context);
        continue;
      }
      const item = element.read(items[index], context);
      if (item === FAILED) ok = false;
      else if (list === ARRAY) (result as unknown[])[index] = item;
      else if (list.add(result, item, context) === FAILED) ok = false;
    }
    context.depth = level;
    return ok ? result : FAILED;
  }

  #addIfValid(result: object, json: unknown, context: ReadContext): void {
    context.attempt(() => {
      const item = this.element.read(json, context);
      if (item !== FAILED) this.list.add(result, item, context);
    });
  }

  unbind(value: object, context: WriteContext, target?: JsonObject): unknown {
    const outer = context.depth;
    if (target) context.path[context.enter(value)] = '$values';
    const { element } = this;
    const items = itemsOf(value);
    const json: unknown[] = [];
    const level = context.enter(value, items.length);
    for (let index = 0; index < items.length; index++) {
      context.path[level] = index;
      json.push(context.write(element, items[index]));
    }
    context.depth = outer;
    if (target) target.$values = json;
    return target ?? json;
  }
}
