import type { Member } from '../../model/member.js';
import { currentKeysOf, keyOrder, keysOf } from '../../text/key-order.js';
import { isJsonNumber } from '../../values/json-number.js';
import { type Codec, type CodecBase, type Resolver, preservesReferences } from '../codec.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import { type ReadContext, typedOriginals } from '../read-context.js';
import { UnknownCodec, convertChildren, emptyLike, isContainer } from '../unknown.js';
import type { WriteContext } from '../write-context.js';

/** The containers in extension data that had an `$id`, and so get one again. */
const identified = new WeakSet<object>();

/** Serializers count their ids. Any other `$id` or `$ref` here is data, as in a JSON Schema. */
export const isId = (id: unknown): id is string => typeof id === 'string' && /^\d+$/.test(id);

export const referenceIn = (json: JsonObject): string | undefined =>
  isId(json.$ref) && Object.keys(json).length === 1 ? json.$ref : undefined;

/**
 * The value of an unknown property, kept digit for digit. Its references are resolved and numbered afresh: written back
 * as they came, they would point at whatever has those ids in the new document.
 */
export class ExtensionValueCodec extends UnknownCodec {
  override readonly precision: CodecBase['precision'] = 'order';

  override read(json: unknown, context: ReadContext): unknown {
    const copy = this.#read(json, context);
    const order = keyOrder.get(json as object);
    if (order && isPlainObject(copy)) keyOrder.set(copy, order);
    return copy;
  }

  /** An object may be another program's dictionary, whose integer-like keys a plain one cannot keep in order. */
  override write(value: unknown, context: WriteContext): unknown {
    const json = this.#write(value, context);
    if (keyOrder.has(value as object) && isPlainObject(json)) {
      const first = identified.has(value as object) ? ['$id'] : [];
      context.reorder(json, [...first, ...currentKeysOf(value as object)]);
    }
    return json;
  }

  #read(json: unknown, context: ReadContext): unknown {
    if (isJsonNumber(json)) return String(Number(json.text)) === json.text ? Number(json.text) : json;
    const { references } = context;
    if (!references || !isPlainObject(json)) return super.read(json, context);
    const reference = referenceIn(json);
    const id = reference ?? json.$id;
    if (!isId(id)) return super.read(json, context);
    const known = references.valueFor(id) ?? references.copies.get(id);
    if (known) return known;
    const definition = reference ? references.definitionOf(id) : json;
    if (!definition) return context.fail('reference', `no object has the $id "${id.slice(0, 40)}" that $ref names.`);

    // Json.NET needs the `$type` that it puts beside `$values` to find the list's class again.
    const source = Array.isArray(definition.$values) && !definition.$type ? definition.$values : definition;
    const copy = emptyLike(source);
    references.copies.set(id, copy);
    identified.add(copy);
    if (keyOrder.has(source)) keyOrder.set(copy, keysOf(source));
    const outer = context.depth;
    if (source !== definition) context.path[context.enter(definition)] = '$values';
    const value = convertChildren(source, copy, context, (child) => this.read(child, context), '$id');
    context.depth = outer;
    return value;
  }

  #write(value: unknown, context: WriteContext): unknown {
    if (!isContainer(value) || !preservesReferences(this.resolver.settings)) return super.write(value, context);
    const original = typedOriginals.get(value);
    if (original) return original.codec.write(original.value, context);
    const id = context.idOf(value);
    if (id !== undefined) return { $ref: id };
    if (!identified.has(value)) return super.write(value, context);

    const target: JsonObject = { $id: context.identify(value) };
    const outer = context.depth;
    if (Array.isArray(value)) context.path[context.enter(value)] = '$values';
    const children = emptyLike(value);
    convertChildren(value, children, context, (child) => this.write(child, context));
    context.depth = outer;
    for (const [key, child] of Object.entries(Array.isArray(value) ? { $values: children } : children)) {
      context.put(target, key, child);
    }
    return target;
  }
}

/** The codec of each value in a member's extension data. */
export const extensionCodec = ({ extensionType }: Member, resolver: Resolver): Codec =>
  extensionType ? resolver.codecFor(extensionType) : new ExtensionValueCodec(resolver);
