import { type Class, classOf, isSubclass } from '../../common/classes.js';
import { type JsonObject, reachedFrom, setOwn } from '../../common/objects.js';
import { type ClassModel, declaredModelOf } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import type { Codec } from '../codec.js';
import type { Match } from './name-table.js';
import type { ReadBinding } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** What `fromPlain` finds in an instance, for each of a plan's members. */
export interface InstanceMatch extends Match {
  /** The places whose values are converted already. */
  readonly finished?: ReadonlySet<number>;
}

/** The getters that instances inherit, in which an ORM's document keeps its data. */
function gettersOf(prototype: object | null): string[] {
  const names: string[] = [];
  for (let owner = prototype; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (get) names.push(key);
  }
  return names;
}

/** It does not look into classes, whose instances are matched in their turn. */
function hasConverter(codec: Codec): boolean {
  const isClass = (part: Codec): boolean =>
    part.kind === 'polymorphic' || (part.kind === 'class' && !part.model.declaration.isShape);
  const parts = reachedFrom([codec], (part) => (isClass(part) ? [] : part.parts?.()));
  return parts.some(({ kind }) => kind === 'converter' || kind === 'custom');
}

/**
 * Matches the instances of one class to the members of another, or of the same. An instance differs from parsed JSON: it
 * may have its data behind getters, and under the members' keys where the wire has other names.
 */
export class InstanceMatcher {
  readonly #getters: readonly string[];
  /** By place, the source's own member, where the two classes are kin and so it holds just what the target's would. */
  readonly #same: readonly (Member | undefined)[];
  readonly #extension: Member | undefined;
  readonly #source: ClassModel;
  readonly #converted: ReadonlySet<number>;

  constructor(
    readonly plan: ReadPlan,
    model: ClassModel,
    source: object,
  ) {
    const other = declaredModelOf(classOf(source), model.options);
    const kin = ({ declaration: { type, sources = [] } }: ClassModel): Class[] => [type, ...sources];
    const isKin =
      !model.declaration.isShape &&
      kin(other).some((one) => kin(model).some((two) => isSubclass(one, two) || isSubclass(two, one)));
    const counterpart = ({ id, key }: Member): Member | undefined => {
      const isThere = !key.startsWith('#') || other.declaration.declared.has(id);
      return isKin && isThere && !model.declaration.overridden.includes(id) ? other.member(id) : undefined;
    };
    this.#getters = gettersOf(Object.getPrototypeOf(source) as object);
    this.#same = plan.bindings.map(({ member }) => counterpart(member));
    this.#source = other;
    this.#extension = plan.extension && counterpart(plan.extension);
    const converts = ({ member, codec }: ReadBinding): boolean => member.flatten || hasConverter(codec);
    this.#converted = new Set(
      plan.bindings.flatMap((binding, index) => (this.#same[index] && converts(binding) ? index : [])),
    );
  }

  #isRead(key: string): boolean {
    const { table, flatNames } = this.plan;
    return table.roleOf(key) === 'read' || flatNames.includes(key);
  }

  match(source: JsonObject): InstanceMatch {
    const { table, bindings } = this.plan;
    const data = { ...source };
    const byKey = bindings.map(({ member: { key } }, index) => {
      const same = this.#same[index];
      if (same) Reflect.deleteProperty(data, key);
      return same && getMember(same, source);
    });
    for (const key of [...Object.getOwnPropertyNames(source), ...this.#getters]) {
      const isTaken = Object.hasOwn(data, key) || this.#same.some((member) => member?.key === key);
      if (!isTaken && this.#isRead(key)) setOwn(data, key, source[key]);
    }
    // What the source's class hides may fill a member that asks for it, but is no extension data.
    const { declared, isContract } = this.#source.declaration;
    for (const key of Object.keys(data)) {
      const isHidden = declared.has(key) ? !this.#source.member(key).isWritten : isContract;
      if (isHidden && !this.#isRead(key)) Reflect.deleteProperty(data, key);
    }
    if (this.#extension) {
      Reflect.deleteProperty(data, this.#extension.key);
      for (const [key, value] of Object.entries(getMember(this.#extension, source) ?? {}))
        if (!table.roleOf(key)) setOwn(data, key, value);
    }

    const match = table.match(data);
    const finished = new Set<number>();
    bindings.forEach(({ member: { key, flatten } }, index) => {
      if (byKey[index] !== undefined && this.#converted.has(index)) finished.add(index);
      const isFree =
        !this.#same[index] &&
        !flatten &&
        match.values[index] === undefined &&
        !table.roleOf(key) &&
        !this.plan.flatNames.includes(key);
      const value = isFree && (Object.hasOwn(source, key) || this.#getters.includes(key)) ? source[key] : byKey[index];
      if (value === undefined || typeof value === 'function') return;
      match.values[index] = value;
      match.leftovers = match.leftovers?.filter(({ path }) => path[0] !== key);
    });
    return { ...match, finished };
  }
}

export function matchInstance(source: JsonObject, plan: ReadPlan, model: ClassModel): InstanceMatch {
  const prototype = Object.getPrototypeOf(source) as object;
  let matcher = (plan.matchers ??= new WeakMap()).get(prototype);
  if (!matcher) plan.matchers.set(prototype, (matcher = new InstanceMatcher(plan, model, source)));
  return matcher.match(source);
}
