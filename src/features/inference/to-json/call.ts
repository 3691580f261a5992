import type { Context } from '../../../codecs/context.js';
import { omits } from '../../../codecs/objects/write-plan.js';
import { type Class, classOf } from '../../../common/classes.js';
import { type JsonObject, type WithToJson, hasToJson, isContainer } from '../../../common/objects.js';
import { type ClassModel, allowedBy, declaredModelOf } from '../../../model/class-model.js';
import type { ModelOptions } from '../../../model/member.js';
import { hasRules } from '../../../model/metadata.js';

/** The values whose `toJSON` is running. One that calls `toPlain(this)` must get the members, not itself again. */
export const converting = new Set<object>();

export function invoke(value: WithToJson, key: string = ''): unknown {
  converting.add(value);
  try {
    return value.toJSON(key);
  } finally {
    converting.delete(value);
  }
}

/** What a value's `toJSON` gives, or `FAILED`. It is given without what the rules of the instances inside the value hide. */
export function callToJson(value: WithToJson, context: Context, options: ModelOptions): unknown {
  let json: unknown;
  try {
    json = invoke(value, String(context.path[context.depth - 1] ?? ''));
  } catch (error) {
    return context.threw('toJSON', error);
  }
  return json === value ? json : withoutHiddenParts(json, new Sources([value], options, context.limits.context));
}

export type Field = readonly [key: string, value: unknown];

export const fieldsOf = (value: object): Field[] =>
  Object.entries(value).filter(([, field]) => typeof field !== 'function');

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const heldBy = (holder: object): object[] =>
  (holder instanceof Map || holder instanceof Set ? [...holder.values()] : Object.values(holder)).filter(isObject);

const NO_NAME = '';

const models = new WeakMap<ModelOptions, WeakMap<Class, ClassModel | undefined>>();

/** The objects that one place in a `toJSON`'s result may have been copied from. The items of an array share a place. */
class Sources {
  readonly #children = new Map<string | undefined, Sources>();
  readonly #hidden = new Map<string, (copy: JsonObject) => boolean>();
  #all: Set<object> | undefined;
  /** What became of the parts at this place, which may repeat or contain themselves. */
  readonly seen = new Map<object, unknown>();

  /** `given` is the `context` option. `isGuess` is true under a name that no source has, where the result may as well be no copy at all. */
  constructor(
    readonly objects: readonly object[],
    readonly options: ModelOptions,
    readonly given: unknown,
    readonly isGuess: boolean = false,
  ) {}

  /** Whether a part is a source itself, and so holds the very instances, which are written by their rules. */
  isOwn(part: object): boolean {
    return (this.#all ??= new Set(this.objects)).has(part);
  }

  /** Those of a property, or with no key those of an item. Under a name that no source has, it may be anything they hold. */
  under(key: string | undefined): Sources {
    if (this.#children.has(key)) return this.#children.get(key)!;
    const owners = key === undefined ? [] : this.objects.filter((source) => key in source);
    const isGuess = key === undefined ? this.isGuess : owners.length === 0;
    const found =
      owners.length > 0
        ? owners.map((owner): unknown => Reflect.get(owner, key!)).filter(isObject)
        : [...(isGuess ? this.objects : []), ...this.objects.flatMap(heldBy)];
    // An object with a toJSON and no rules may stand for one that it holds, as an ORM's reference does.
    const wrapped = found.filter((source) => hasToJson(source) && !this.#modelOf(source)).flatMap(heldBy);
    const objects = new Set([...found, ...wrapped.filter((source) => this.#modelOf(source))]);
    return this.#children.set(key, new Sources([...objects], this.options, this.given, isGuess)).get(key)!;
  }

  /** Whether the rules hide a property of a copy. */
  hides(key: string, copy: JsonObject): boolean {
    if (!this.#hidden.has(key)) this.#hidden.set(key, this.#testFor(key));
    return this.#hidden.get(key)!(copy);
  }

  /** Where only some of the sources hide a property, its value tells whose it is. A guess must have all of that one's keys. */
  #testFor(key: string): (copy: JsonObject) => boolean {
    const owners = this.objects.filter((source) => (this.isGuess ? Object.hasOwn(source, key) : key in source));
    const hiding = owners.filter((owner) => this.#isHiddenIn(owner, key));
    if (hiding.length === 0 || (hiding.length === owners.length && !this.isGuess)) return () => hiding.length > 0;
    // An object may have been copied in its turn.
    const markOf = (holder: object): unknown => {
      const part: unknown = Reflect.get(holder, key);
      return isObject(part) ? Object : part;
    };
    const byMark = new Map(hiding.map((owner) => [markOf(owner), owner]));
    return (copy) => {
      const owner = byMark.get(markOf(copy));
      return (
        !!owner && (!this.isGuess || fieldsOf(owner).every(([name, field]) => name in copy || field === undefined))
      );
    };
  }

  #isHiddenIn(owner: object, key: string): boolean {
    const model = this.#modelOf(owner);
    if (!model || model.membersFor([]).some(({ isWritten, path, omit }) => isWritten && path[0] === key && !omit))
      return false;
    return (
      !allowedBy(model, key, 'isWritten') || omits(model.member(key).omit, Reflect.get(owner, key), owner, this.given)
    );
  }

  /** Undefined for an object with no rules. */
  #modelOf(source: object): ClassModel | undefined {
    const { options } = this;
    const known = models.get(options) ?? models.set(options, new WeakMap()).get(options)!;
    const type = classOf(source);
    if (!known.has(type))
      known.set(type, hasRules(type) ? declaredModelOf(type, { ...options, omit: undefined }) : undefined);
    return known.get(type);
  }
}

/** A `toJSON` may have made plain copies of instances, and knows nothing of their rules. It is `json` if nothing is hidden. */
function withoutHiddenParts(json: unknown, sources: Sources, isInner: boolean = false): unknown {
  if (!isContainer(json) || sources.objects.length === 0 || (isInner && sources.isOwn(json))) return json;
  const isList = Array.isArray(json);
  if (sources.seen.has(json)) return sources.seen.get(json);
  sources.seen.set(json, json);
  const entries = Object.entries(json);
  // A value's own rules apply later, but its result may be a copy of something that it holds.
  const place = isInner ? sources : sources.under(NO_NAME);
  const kept = entries
    .filter(([key]) => isList || !place.hides(key, json))
    .map(([key, part]) => [
      key,
      isContainer(part) ? withoutHiddenParts(part, sources.under(isList ? undefined : key), true) : part,
    ]);
  if (kept.length === entries.length && kept.every(([, part], index) => Object.is(part, entries[index][1])))
    return json;
  return sources.seen.set(json, isList ? kept.map(([, part]) => part) : Object.fromEntries(kept)).get(json);
}
