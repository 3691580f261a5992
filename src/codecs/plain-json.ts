import type { JsonType } from '../model/type-ref.js';
import { isJsonNumber, toExactNumber } from '../values/json-number.js';
import { type CodecBase, type Resolver, defineType, preservesReferences } from './codec.js';
import { isPlainObject } from '../common/objects.js';
import { ExtensionValueCodec, isId, referenceIn } from './objects/extension-value.js';
import type { ReadContext } from './read-context.js';
import { reservedName } from './container.js';
import { UnknownCodec } from './unknown.js';
import type { WriteContext } from './write-context.js';

/** Any JSON at a declared place, where a `$ref` in it gives the very object that the model reads under that id. */
class PlainJsonCodec extends ExtensionValueCodec {
  constructor(
    resolver: Resolver,
    override readonly precision: CodecBase['precision'],
  ) {
    super(resolver);
  }

  override read(json: unknown, context: ReadContext): unknown {
    if (isJsonNumber(json) && this.precision === 'magnitude') return toExactNumber(json.text) ?? json;
    const id = context.references && isPlainObject(json) && referenceIn(json);
    const typed = id && !context.references!.valueFor(id) && context.references!.codecOf(id);
    return typed ? typed.read(json, context) : super.read(json, context);
  }

  override write(value: unknown, context: WriteContext): unknown {
    const looksLinked = isPlainObject(value) && (isId(value.$id) || referenceIn(value) !== undefined);
    // Among the ids of this document, such a key would be taken for one of them.
    const clashes = looksLinked && context.holders.slice(0, context.depth).some((holder) => context.idOf(holder));
    return clashes ? reservedName(context) : super.write(value, context);
  }
}

/**
 * Any JSON, as plain data. A number that `Number` would refuse stays a `JsonNumber`.
 *
 * @example
 * ```ts
 * class Event {
 *   @JsonProperty(Unknown) payload: unknown;
 * }
 * deserialize(Event, '{"payload":{"a":[1]}}').payload; // { a: [1] }
 * ```
 *
 * @group Types
 */
export const Unknown: JsonType<unknown> = /* @__PURE__ */ defineType('Unknown', [], (resolver) =>
  preservesReferences(resolver.settings) ? new PlainJsonCodec(resolver, 'magnitude') : new UnknownCodec(resolver),
);

/**
 * As {@link Unknown}, but every number goes back digit for digit, and keys in their order. A number that a double would
 * spell differently is a `JsonNumber`.
 *
 * @example
 * ```ts
 * serialize(deserialize(JsonElement, '{"price":19.90}'), { type: JsonElement }); // {"price":19.90}
 * ```
 *
 * @group Types
 */
export const JsonElement: JsonType<unknown> = /* @__PURE__ */ defineType(
  'JsonElement',
  [],
  (resolver) => new PlainJsonCodec(resolver, 'order'),
);
