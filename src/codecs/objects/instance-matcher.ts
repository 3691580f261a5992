import { type ClassModel, modelOf } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import { classOf } from '../../model/type-ref.js';
import { setOwn } from '../../text/tree.js';
import type { JsonObject } from '../json-kinds.js';
import { reachable } from '../unwrap.js';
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

/**
 * Matches the instances of one class to the members of another, or of the same. An instance differs from parsed JSON: it
 * may have its data behind getters, and under the members' keys where the wire has other names.
 */
export class InstanceMatcher {
  readonly #getters: readonly string[];
  /** By place, the source's own member, where it has the same rules and so holds just what the target's would. */
  readonly #same: readonly (Member | undefined)[];
  readonly #extension: Member | undefined;
  readonly #converted: ReadonlySet<number>;

  constructor(
    readonly plan: ReadPlan,
    model: ClassModel,
    source: object,
  ) {
    const other = modelOf(classOf(source), model.options);
    const counterpart = ({ id }: Member): Member | undefined => {
      const [ours, theirs] = [model, other].map(({ declaration }) => declaration.declared.get(id)?.rules);
      const rules = ['name', 'path', 'type', 'converter', 'flatten', 'extensionData'] as const;
      const isSame = ours && theirs && rules.every((rule) => ours[rule] === theirs[rule]);
      return isSame ? other.member(id) : undefined;
    };
    this.#getters = gettersOf(Object.getPrototypeOf(source) as object);
    this.#same = plan.bindings.map(({ member }) => counterpart(member));
    this.#extension = plan.extension && counterpart(plan.extension);
    const converts = ({ member, codec }: ReadBinding): boolean =>
      member.flatten || [...reachable([codec])].some(({ kind }) => kind === 'converter');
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
