import type { JsonType } from '../model/type-ref.js';
import { defineType, preservesReferences } from './codec.js';
import { LinkedJsonCodec } from './linked-json.js';
import { UnknownCodec, VerbatimCodec } from './unknown.js';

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
  preservesReferences(resolver.settings) ? new LinkedJsonCodec(resolver, 'magnitude') : new UnknownCodec(resolver),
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
export const JsonElement: JsonType<unknown> = /* @__PURE__ */ defineType('JsonElement', [], (resolver) =>
  preservesReferences(resolver.settings) ? new LinkedJsonCodec(resolver, 'order') : new VerbatimCodec(resolver),
);
