import { type JsonObject, cached, isContainer, isPlainObject } from '../common/objects.js';
import { keyOrder, keysOf } from '../text/key-order.js';
import { isJsonNumber, toExactNumber } from '../values/json-number.js';
import type { CodecBase, Resolver } from './codec.js';
import { idsOf, isId, reservedName, typedOriginals, unknownId } from './container.js';
import { FAILED } from './context.js';
import type { IdReader, IdWriter } from './features.js';
import type { ReadContext } from './read-context.js';
import { addUnknownKeys } from './unknown-keys.js';
import { VerbatimCodec, convertChildren, emptyLike } from './unknown.js';
import type { WriteContext } from './write-context.js';

/** The containers in extension data that had an `$id`, and so get one again. */
const identified = new WeakSet<object>();

const referenceIn = (json: JsonObject): string | undefined =>
  isId(json.$ref) && Object.keys(json).length === 1 ? json.$ref : undefined;

/** For each run, whether the numbers lead up to each id with no gap, as far as that was asked. */
const countedByRun = new WeakMap<IdReader, Map<number, boolean>>();

/**
 * Whether the document's ids lead up to a number with no gap, as those that a serializer counted do. In a part of a
 * document, the count goes on from an id that the model has.
 */
function isCounted(id: string, references: IdReader): boolean {
  const counted = cached(countedByRun, references, () => new Map());
  const isStart = (number: number): boolean => number === 0 || references.has(String(number));
  const passed: number[] = [];
  let number = Number(id) - 1;
  for (; !isStart(number) && !counted.has(number) && references.definitionOf(String(number)); number--)
    passed.push(number);
  const hasNoGap = isStart(number) || !!counted.get(number);
  // A stream may yet bring the ids that are missing.
  if (hasNoGap || !references.lookUp) for (const other of passed) counted.set(other, hasNoGap);
  return hasNoGap || references.has(id);
}

/**
 * Keeps a number that plain data has under `$id` or `$ref` from reading back as a link, and says whether that worked. It
 * is data if it does not follow an id, or if it repeats one as an `$id`.
 */
function keepAsData(id: string, name: '$id' | '$ref', { avoided, last }: IdWriter): boolean {
  const before = Number(id) - 1;
  avoided.add(String(before));
  if (name === '$ref') avoided.add(id);
  return name === '$id' ? before !== last : before > last;
}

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
    // Serializers use each number once, so one that several objects have is data.
    if (!isId(id) || (!reference && references.placesOf(id).length > 1)) return super.copy(json, context);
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
    const ids = idsOf(context, this.resolver.settings);
    const original = typedOriginals().get(value);
    if (original) {
      const outer = ids.amend;
      ids.amend = (typed, codec, json) => addUnknownKeys(typed, codec, json, this, context);
      const json = original.codec.write(original.value, context);
      ids.amend = outer;
      return json;
    }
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
    if (!isId(id) || isCounted(id, references)) return super.read(json, context);
    // It is data, unless a typed member turns out to refer to it.
    const data = convertChildren(json, {}, context, (child) => this.read(child, context));
    if (!reference && data !== FAILED) references.copies.set(id, data as object);
    return data;
  }

  override write(value: unknown, context: WriteContext): unknown {
    const { $id } = isPlainObject(value) ? value : { $id: undefined };
    const reference = isPlainObject(value) ? referenceIn(value) : undefined;
    const { ids } = context;
    if (typedOriginals().has(value as object)) return super.write(value, context);
    const clashes =
      ids && (isId($id) ? !keepAsData($id, '$id', ids) : reference && !keepAsData(reference, '$ref', ids));
    // Where nothing around it has an id, the JSON is written as it is, whoever may read it.
    const isAmongIds = clashes && context.holders.slice(0, context.depth).some((holder) => ids!.idOf(holder));
    return isAmongIds ? reservedName(context) : super.write(value, context);
  }
}
