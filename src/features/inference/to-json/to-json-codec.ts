import { type Codec, type Resolver, preservesReferences } from '../../../codecs/codec.js';
import { type Context, FAILED, type Failed } from '../../../codecs/context.js';
import type { ToJsonWrapper } from '../../../codecs/custom.js';
import type { ClassCodec } from '../../../codecs/objects/class-codec.js';
import type { ReadContext } from '../../../codecs/read-context.js';
import { noteConversion } from '../../../codecs/repetition.js';
import type { WriteContext } from '../../../codecs/write-context.js';
import { type WithToJson, hasToJson, isDate, isPlainObject } from '../../../common/objects.js';
import type { ClassModel } from '../../../model/class-model.js';
import type { Member } from '../../../model/member.js';
import { hasRules } from '../../../model/metadata.js';
import type { InferredModel } from '../model.js';
import { callToJson, converting } from './call.js';
import { hasLeavesOf } from './shown.js';
import { shownOf, showsAll, withoutStore } from './views.js';

/**
 * Why a `toJSON` has a say in what is written. Adding a rule or an emitted type must never expose a field that it hides.
 *
 * - `untyped`: nothing else says how to write the value, so its result is written.
 * - `emitted`: only the compiler typed the place.
 * - `opaque`: the class is declared, but its members could not be read back, as a decimal's cannot.
 * - `ignores`: the class's rules only leave members out, so they apply to what it shows.
 * - `builtIn`: it is a collection, a date or bytes, whose usual form serves if it shows as much.
 */
export type ToJsonRole = 'untyped' | 'emitted' | 'opaque' | 'ignores' | 'builtIn';

/**
 * What each value's `toJSON` allows, while the outermost of them is being written. One that calls `toPlain` writes all
 * that is below it, so asking again at each level would double the work each time.
 */
let views: Map<object, object> | undefined;

/** While references are preserved, a value has one copy in a run, so that it has one id. */
const viewsByRun = new WeakMap<Context, Map<object, object>>();

/** Writes a value with regard to its `toJSON`. `inner` writes its members, and does all the reading. */
export class ToJsonCodec implements ToJsonWrapper {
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
    if (!(own instanceof ToJsonCodec) || (role === 'opaque' && !this.holds(value))) return inner.write(value, context);
    if (own.role === 'ignores') return this.#writeShown(value, own.inner, context);
    const json = callToJson(value, context, resolver.settings);
    if (json === FAILED) return json;
    noteConversion(context, value, json);
    const isByMembers =
      own.role === 'builtIn'
        ? hasLeavesOf(contentsOf(value), json)
        : role !== 'untyped' &&
          this.holds(value) &&
          ((role === 'opaque' && sharesKeys(value, json)) || showsAll(value, json));
    return json === value || isByMembers ? inner.write(value, context) : context.write(resolver.any, json);
  }

  #writeShown(value: WithToJson, own: Codec, context: WriteContext): unknown {
    const outer = views;
    const isPreserved = preservesReferences(this.resolver.settings);
    const known = (views = isPreserved
      ? (viewsByRun.get(context) ?? viewsByRun.set(context, new Map()).get(context)!)
      : (outer ?? new Map()));
    try {
      const view = known.get(value) ?? (own.kind === 'class' ? viewFor(value, own.model, context) : value);
      if (view === FAILED) return view;
      known.set(value, view);
      return this.inner.write(view, context);
    } finally {
      views = outer;
    }
  }
}

function viewFor(value: WithToJson, model: ClassModel, context: Context): object | Failed {
  const stored = withoutStore(value, model, context, true);
  if (stored !== value) return stored;
  const json = callToJson(value, context, model.options);
  return json === FAILED ? json : json === value ? value : shownOf(value, json, model);
}

/** What a built-in holds, without its `toJSON`. */
const contentsOf = (value: object): unknown =>
  isDate(value)
    ? Date.prototype.toJSON.call(value)
    : value instanceof Map
      ? new Map(value)
      : Symbol.iterator in value
        ? [...(value as Iterable<unknown>)]
        : (value as URL).href;

export const sharesKeys = (value: object, json: unknown): boolean =>
  isPlainObject(json) && Object.keys(value).some((key) => Object.hasOwn(json, key));

/** Whether what a class writes by its members could be read into it again. */
function roundTrips({ model, resolver }: ClassCodec): boolean {
  const isReadable = (member: Member): boolean => resolver.memberCodec(member, 'read').kind !== 'unsupported';
  return !!(model as InferredModel).survey.fields?.keys.length && model.members.every(isReadable);
}

/** The codec of a class that is declared: its members, unless they are known not to be its data. */
export function declaredCodec(codec: Codec, resolver: Resolver): Codec {
  const isOpaque =
    codec.kind === 'class' && hasToJson(codec.type.prototype) && !hasRules(codec.type) && !roundTrips(codec);
  return isOpaque ? new ToJsonCodec(resolver, codec, 'opaque') : codec;
}
