import type { Member } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { hasGetters } from '../../model/type-ref.js';
import type { Codec, CodecBase, Resolver } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import { type JsonObject, isPlainObject } from '../json-kinds.js';
import type { ClassCodec } from '../objects/class-codec.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { shownOf, showsAll, storesOf } from './shown.js';

/**
 * Why a `toJSON` has a say, which decides how much. It never has less say than it would with one rule or one emitted type
 * fewer, unless the members reveal nothing more.
 *
 * - `untyped`: nothing else says how to write the value, so its result is written.
 * - `emitted`: only the compiler typed the place.
 * - `opaque`: the class is declared, but its members could not be read back, as a decimal's cannot.
 * - `ignores`: the class's rules only leave members out, so they apply to what it shows.
 * - `stores`: the class may keep its state in a record, which is no member.
 */
export type ToJsonRole = 'untyped' | 'emitted' | 'opaque' | 'ignores' | 'stores';

export const hasToJson = (value: unknown): value is { toJSON(key: string): unknown } =>
  typeof value === 'object' && value !== null && typeof (value as JsonObject).toJSON === 'function';

/** The values whose `toJSON` is running. One that calls `toPlain(this)` must get the members, not itself again. */
const converting = new Set<object>();

/** Whether a `toJSON` runs only to be compared. Comparing again at each level inside it would double the work each time. */
let isComparing = false;

/** A value has one copy in a run, so that references and cycles are still seen. */
const copies = new WeakMap<Context, Map<object, object>>();

/** Writes a value with regard to its `toJSON`. `inner` writes its members, and does all the reading. */
export class ToJsonCodec implements CodecBase {
  readonly kind = 'toJSON';
  readonly expected: string;
  readonly acceptsNull: boolean;

  /** `isUsual` is false where only an unusual value is written as anything but `inner` describes. */
  constructor(
    readonly resolver: Resolver,
    readonly inner: Codec,
    readonly role: ToJsonRole,
    readonly isUsual: boolean = true,
  ) {
    this.expected = inner.expected;
    this.acceptsNull = inner.acceptsNull;
  }

  parts(): readonly Codec[] {
    return [this.inner];
  }

  holds(value: unknown): boolean {
    return this.inner.holds?.(value) ?? false;
  }

  read(json: unknown, context: ReadContext): unknown {
    return this.inner.read(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    const { inner, resolver, role } = this;
    if (!hasToJson(value) || converting.has(value)) return inner.write(value, context);
    const own = role === 'emitted' ? resolver.runtimeCodec(value) : this;
    if (own.kind !== 'toJSON' || (role === 'opaque' && !this.holds(value))) return inner.write(value, context);
    if (own.role === 'ignores' || own.role === 'stores') {
      const shown = own.#shown(value, context);
      return shown === FAILED ? shown : inner.write(shown, context);
    }
    const json = call(value, context);
    if (json === FAILED) return json;
    const isByMembers =
      role !== 'untyped' &&
      this.holds(value) &&
      ((role === 'opaque' && sharesKeys(value, json)) || showsAll(value, json));
    return json === value || isByMembers ? inner.write(value, context) : context.write(resolver.any, json);
  }

  #shown(value: { toJSON(key: string): unknown }, context: WriteContext): object | Failed {
    const { core } = unwrap(this.inner);
    if (isComparing || core.kind !== 'class') return value;
    if (this.role === 'stores' && storesOf(value, core.model.declaration).length === 0) return value;
    const known = copies.get(context) ?? copies.set(context, new Map()).get(context)!;
    if (known.has(value)) return known.get(value)!;
    let json: unknown;
    isComparing = true;
    try {
      json = call(value, context);
    } finally {
      isComparing = false;
    }
    if (json === FAILED) return FAILED;
    const shown = json === value ? value : shownOf(value, json, core.model, this.role === 'stores');
    known.set(value, shown).set(shown, shown);
    return shown;
  }
}

const sharesKeys = (value: object, json: unknown): boolean =>
  isPlainObject(json) && Object.keys(value).some((key) => Object.hasOwn(json, key));

function call(value: { toJSON(key: string): unknown }, context: WriteContext): unknown {
  converting.add(value);
  try {
    return value.toJSON(String(context.path[context.depth - 1] ?? ''));
  } catch (error) {
    return context.threw('toJSON', error);
  } finally {
    converting.delete(value);
  }
}

/** Whether what a class writes by its members could be read into it again. */
function roundTrips({ model, resolver }: ClassCodec): boolean {
  const { fields } = model.survey;
  const isReadable = (member: Member): boolean => resolver.memberCodec(member, 'read').kind !== 'unsupported';
  return !!fields?.keys.length && model.membersFrom(fields).every(isReadable);
}

/** The codec of a class that is declared: its members, unless they are known not to be its data. */
export function declaredCodec(codec: Codec, resolver: Resolver): Codec {
  if (codec.kind !== 'class' || !hasToJson(codec.type.prototype) || codec.model.declaration.members === 'decorated')
    return codec;
  const guarded = hasGetters(codec.type) ? new ToJsonCodec(resolver, codec, 'stores', false) : codec;
  return hasRules(codec.type) || roundTrips(codec) ? guarded : new ToJsonCodec(resolver, guarded, 'opaque');
}
