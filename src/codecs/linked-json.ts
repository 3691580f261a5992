import { type JsonObject, isContainer, isPlainObject } from '../common/objects.js';
import { keyOrder, keysOf } from '../text/key-order.js';
import { isJsonNumber, toExactNumber } from '../values/json-number.js';
import type { CodecBase, Resolver } from './codec.js';
import { idsOf, reservedName, typedOriginals, unknownId } from './container.js';
import { FAILED } from './context.js';
import type { ReadContext } from './read-context.js';
import { VerbatimCodec, convertChildren, emptyLike } from './unknown.js';
import type { WriteContext } from './write-context.js';

/** The containers in extension data that had an `$id`, and so get one again. */
const identified = new WeakSet<object>();

/** Serializers count their ids. Any other `$id` or `$ref` here is data, as in a JSON Schema. */
export const isId = (id: unknown): id is string => typeof id === 'string' && /^[1-9]\d{0,14}$/.test(id);

export const referenceIn = (json: JsonObject): string | undefined =>
  isId(json.$ref) && Object.keys(json).length === 1 ? json.$ref : undefined;

/**
 * The value of an unknown property, kept digit for digit. Its references are resolved and numbered afresh: written back
 * as they came, they would point at whatever has those ids in the new document.
 */
export class LinkedExtensionCodec extends VerbatimCodec {
  protected override copy(json: unknown, context: ReadContext): unknown {
    const references = context.references;
    if (!references || !isPlainObject(json)) return super.copy(json, context);
    const reference = referenceIn(json);
    const id = reference ?? json.$id;
    if (!isId(id) || (!reference && references.isRepeated(id))) return super.copy(json, context);
    const known = references.valueFor(id) ?? references.copies.get(id);
    if (known) return known;
    const definition = reference ? references.definitionOf(id) : json;
    if (!definition) return unknownId(id, context);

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

  protected override copyOut(value: unknown, context: WriteContext): unknown {
    if (!isContainer(value)) return super.copyOut(value, context);
    const original = typedOriginals.get(value);
    if (original) return original.codec.write(original.value, context);
    const ids = idsOf(context, this.resolver.settings);
    const id = ids.idOf(value);
    if (id !== undefined) return { $ref: id };
    if (!identified.has(value)) return super.copyOut(value, context);

    const target: JsonObject = { $id: ids.identify(value) };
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

/** Any JSON at a declared place, where a `$ref` in it gives the very object that the model reads under that id. */
export class LinkedJsonCodec extends LinkedExtensionCodec {
  constructor(
    resolver: Resolver,
    override readonly precision: CodecBase['precision'],
  ) {
    super(resolver);
  }

  override read(json: unknown, context: ReadContext): unknown {
    if (isJsonNumber(json) && this.precision === 'magnitude') return toExactNumber(json.text) ?? json;
    const references = context.references;
    if (!references || !isPlainObject(json)) return super.read(json, context);
    const reference = referenceIn(json);
    const typed = reference && !references.valueFor(reference) && references.codecOf(reference);
    if (typed) return typed.read(json, context);
    const id = reference ?? json.$id;
    if (!isId(id) || references.isCounted(id)) return super.read(json, context);
    // It is data, unless a typed member turns out to refer to it.
    const data = convertChildren(json, {}, context, (child) => this.read(child, context));
    if (!reference && data !== FAILED) references.copies.set(id, data as object);
    return data;
  }

  override write(value: unknown, context: WriteContext): unknown {
    const { $id } = isPlainObject(value) ? value : { $id: undefined };
    const reference = isPlainObject(value) ? referenceIn(value) : undefined;
    const { ids } = context;
    if (typedOriginals.has(value as object)) return super.write(value, context);
    const clashes = isId($id)
      ? ids?.keepAsData($id, '$id') === false
      : reference && ids?.keepAsData(reference, '$ref') === false;
    // Where nothing around it has an id, the JSON is written as it is, whoever may read it.
    const isAmongIds = clashes && context.holders.slice(0, context.depth).some((holder) => ids!.idOf(holder));
    return isAmongIds ? reservedName(context) : super.write(value, context);
  }
}
