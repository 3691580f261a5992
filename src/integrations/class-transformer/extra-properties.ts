import type { ObjectReader } from '../../codecs/objects/object-reader.js';
import { type ReadBinding, assignMember, readMember } from '../../codecs/objects/read-member.js';
import type { JsonObject, ReadContext } from '../../codecs/read-context.js';
import { LONGEST_CACHED_KEY } from '../../model/class-model.js';
import { inheritedProperty } from '../../model/member.js';

/** The input chooses the keys, so there is no end to them. */
const MOST_REMEMBERED_KEYS = 500;

/**
 * Copies the properties that match no visible member, as class-transformer does. Without `useDefineForClassFields` most
 * fields arrive this way, and class-validator's `forbidNonWhitelisted` has to see the rest.
 */
export class ExtraProperties {
  /** Undefined until the first instance, and null for a class that takes no extra properties. */
  #known: ReadonlySet<string> | null | undefined;
  /** The known keys where the last input had them, which saves a lookup for each. */
  readonly #usual: string[] = [];
  readonly #bindings = new Map<string, ReadBinding | null>();

  constructor(readonly reader: ObjectReader) {}

  /** Says whether all went well. */
  copy(json: JsonObject, instance: JsonObject, context: ReadContext): boolean {
    const known = this.#known === undefined ? (this.#known = this.#knownKeys()) : this.#known;
    if (!known) return true;
    const usual = this.#usual;
    let ok = true;
    let index = 0;
    for (const key in json) {
      if (index < usual.length && key === usual[index]) index++;
      else if (known.has(key)) usual[index++] = key;
      else if (Object.hasOwn(json, key) && !this.#copyOne(key, json, instance, context)) ok = false;
    }
    return ok;
  }

  #knownKeys(): Set<string> | null {
    const { model, plan } = this.reader;
    const plans = this.reader.flatPlans();
    if (model.declaration.members === 'decorated' || plans.some(({ extension }) => extension)) return null;
    const members = model.membersFrom(plan.sample);
    return new Set([
      ...members.flatMap(({ key, path, aliases }) => [key, path[0], ...aliases]),
      ...plans.flatMap(({ table }) => table.names()),
    ]);
  }

  #copyOne(key: string, json: JsonObject, instance: JsonObject, context: ReadContext): boolean {
    let binding = this.#bindings.get(key);
    if (binding === undefined) {
      binding = this.#bindingFor(key);
      if (this.#bindings.size < MOST_REMEMBERED_KEYS && key.length <= LONGEST_CACHED_KEY)
        this.#bindings.set(key, binding);
    }
    // An own property that is no member holds a function.
    if (!binding || Object.hasOwn(instance, key) || !Object.isExtensible(instance)) return true;
    const level = context.enter(json);
    context.path[level] = key;
    const ok = assignMember(binding.member, instance, readMember(binding, json[key], context), context, false);
    context.depth = level;
    return ok;
  }

  #bindingFor(key: string): ReadBinding | null {
    const { model, resolver } = this.reader;
    const { type } = model.declaration;
    if (key in type.prototype && !inheritedProperty(type, key)?.set) return null;
    const member = model.member(key);
    return member.isRead ? { member, codec: resolver.memberCodec(member, 'read'), segment: key } : null;
  }
}
