import { callHook } from '../codecs/objects/construct.js';
import type { HookName } from '../model/rules.js';
import { bareOrCalled, memberSite } from './protocol.js';
import type { JsonMemberDecorator } from './signatures.js';

/** @inline */
// Each hook spells this type out, so that an editor has a signature of its own to show its comment on.
type HookDecorator = JsonMemberDecorator & (() => JsonMemberDecorator);

function hook(name: HookName): HookDecorator {
  return ((...args: unknown[]) =>
    bareOrCalled(args, args.length > 0, (site) => {
      const { key, access, record } = memberSite(`JsonO${name.slice(1)}`, site, 'method');
      record({ hooks: [[name, access ?? key, callHook]] });
    })) as HookDecorator;
}

/**
 * Calls a method before the instance is written.
 *
 * @example
 * ```ts
 * class Cart {
 *   items = [2, 1];
 *   @JsonOnSerializing sort() {
 *     this.items.sort();
 *   }
 * }
 * serialize(new Cart()); // {"items":[1,2]}
 * ```
 *
 * @group Decorators
 */
export const JsonOnSerializing: JsonMemberDecorator & (() => JsonMemberDecorator) =
  /* @__PURE__ */ hook('onSerializing');

/**
 * Calls a method after the instance was written with no issue.
 *
 * @example
 * ```ts
 * class Draft {
 *   @JsonIgnore dirty = true;
 *   @JsonOnSerialized saved() {
 *     this.dirty = false;
 *   }
 * }
 * ```
 *
 * @group Decorators
 */
export const JsonOnSerialized: JsonMemberDecorator & (() => JsonMemberDecorator) = /* @__PURE__ */ hook('onSerialized');

/**
 * Calls a method once the instance is constructed, before its members are assigned.
 *
 * A base's hooks run before a subclass's, and so it is for the other three hooks.
 *
 * @example
 * ```ts
 * class Page {
 *   @JsonIgnore loaded = false;
 *   @JsonOnDeserializing start() {
 *     this.loaded = true;
 *   }
 * }
 * ```
 *
 * @group Decorators
 */
export const JsonOnDeserializing: JsonMemberDecorator & (() => JsonMemberDecorator) =
  /* @__PURE__ */ hook('onDeserializing');

/**
 * Calls a method once every member was read with no issue. What it throws becomes an issue at the object's path.
 *
 * @example
 * ```ts
 * class Span {
 *   from = 0;
 *   to = 0;
 *   @JsonOnDeserialized check() {
 *     if (this.from > this.to) throw new Error('from is after to');
 *   }
 * }
 * tryDeserialize(Span, '{"from":2,"to":1}').ok; // false
 * ```
 *
 * @group Decorators
 */
export const JsonOnDeserialized: JsonMemberDecorator & (() => JsonMemberDecorator) =
  /* @__PURE__ */ hook('onDeserialized');
