import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import type { Resolver } from '../codec.js';
import { FAILED } from '../context.js';
import type { JsonObject } from '../../common/objects.js';
import { mayKeepStore, withoutStore } from '../../features/inference/to-json/shown.js';
import type { WriteContext } from '../write-context.js';
import { runHooks } from './construct.js';
import type { Narrowing } from '../../features/inference/narrowing.js';
import { type CaseRole, positionalMembers } from './read-plan.js';
import {
  type Fill,
  type WriteBinding,
  type WritePlan,
  bindForWriting,
  memberValue,
  planWriting,
  writeMember,
} from './write-plan.js';
import { type Sharing, fillReshaped } from './write-reshaped.js';

/** Without `useDefineForClassFields`, each mix of absent fields is another list of keys. */
const MOST_PLANS = 256;
/** How many of a class's plans get generated code. */
export const MOST_OPTIMIZED = 8;

/** Writes the members of one class, by a plan for each list of own keys that its instances turn up with. */
export class ObjectWriter {
  readonly #plans = new Map<string, WritePlan>();
  readonly #bindings = new WeakMap<Member, WriteBinding>();
  #last: WritePlan | undefined;
  #fields: readonly WriteBinding[] | undefined;
  #optimized = 0;
  /** Writes what is left of an instance that keeps its data in a record. */
  #viewWriter: ObjectWriter | undefined;
  readonly mayKeepStore: boolean;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole,
    readonly narrowing?: Narrowing,
  ) {
    this.mayKeepStore = !role.takesOwnKeys && mayKeepStore(model.declaration);
  }

  planFor(keys: readonly string[]): WritePlan {
    const last = this.#last;
    if (last?.keys.length === keys.length) {
      let index = 0;
      while (index < keys.length && keys[index] === last.keys[index]) index++;
      if (index === keys.length) return last;
    }
    const id = JSON.stringify(keys);
    let plan = this.#plans.get(id);
    if (!plan) {
      const isTag = ({ path, label }: Member): boolean => {
        if (!this.role.writesTag || path[0] !== this.model.discriminator) return false;
        if (path.length === 1) return true;
        throw new JsonModelError(`${label}: its path starts at the discriminator. Rename one of them.`);
      };
      const isWritten = (member: Member): boolean =>
        member.isWritten && !isTag(member) && (this.narrowing?.includes(member) ?? true);
      plan = planWriting(this.model, keys, isWritten, (member) => this.#bind(member));
      if (this.#plans.size < MOST_PLANS) this.#plans.set(id, plan);
    }
    return (this.#last = plan);
  }

  #bind(member: Member): WriteBinding {
    let binding = this.#bindings.get(member);
    if (!binding) this.#bindings.set(member, (binding = bindForWriting(member, this.model, this.resolver)));
    return binding;
  }

  /** Adds the members to `target`, which may hold metadata already. An array takes them by position. */
  write<T extends JsonObject | unknown[]>(value: object, context: WriteContext, target: T, sharing?: Sharing): T {
    const { declaration } = this.model;
    const hasHooks = declaration.hooks.length > 0;
    const problems = hasHooks ? context.problems.length : 0;
    if (hasHooks && !runHooks(declaration, 'onSerializing', value, context)) return target;
    const view = this.mayKeepStore ? withoutStore(value, this.model, context) : value;
    if (view === FAILED) return target;
    const plan =
      view === value ? this.planFor(this.narrowing?.keysOf?.(value) ?? Object.keys(value)) : this.#planForView(view);
    const level = context.enter(value, plan.bindings.length);
    if (plan.fill === undefined) plan.fill = this.optimize(plan);
    if (Array.isArray(target)) this.#fillFields(plan, view, target, context);
    else if (plan.hidesState)
      context.fail(
        'unsupported',
        `${declaration.name} has no fields to write.`,
        'A getter or a #private member counts only when it is decorated.',
      );
    else if (!plan.isSimple || sharing || context.keyOrder?.has(target))
      fillReshaped(this, plan, view, target, context, sharing);
    else if (plan.fill) plan.fill(view, target, context, level);
    else fillSimply(plan, view, target, context, level);
    context.depth = level;
    if (hasHooks && context.problems.length === problems) runHooks(declaration, 'onSerialized', value, context);
    return target;
  }

  /** A view's keys are accessors, which no instance has as its own. */
  #planForView(view: object): WritePlan {
    const allows = this.narrowing?.allows;
    this.#viewWriter ??= new ObjectWriter(this.model, this.resolver, this.role, allows && { includes: allows });
    return this.#viewWriter.planFor(Object.keys(view));
  }

  optimize(plan: WritePlan): Fill | null {
    if (!plan.isSimple || this.role.isPositional || this.#optimized++ >= MOST_OPTIMIZED) return null;
    return this.resolver.optimizer?.writer(plan) ?? null;
  }

  /** The fields of an F# case. None is ever left out, since that would shift the rest. */
  get fields(): readonly WriteBinding[] {
    return (this.#fields ??= positionalMembers(this.model).map(({ id }) =>
      this.#bind({ ...this.model.member(id), omit: undefined }),
    ));
  }

  #fillFields(plan: WritePlan, value: object, target: unknown[], context: WriteContext): void {
    const { fields } = this;
    const stray = plan.bindings.find(
      ({ member }) =>
        !member.isDeclared &&
        typeof memberValue(member, value, context) !== 'function' &&
        !fields.some((field) => field.member.id === member.id),
    );
    if (stray) {
      throw new JsonModelError(
        `${stray.member.label} has no place among the fields of its case. Add @JsonProperty to it.`,
      );
    }
    const level = context.depth - 1;
    fields.forEach((field, index) => {
      context.path[level] = index;
      target.push(writeMember(field, memberValue(field.member, value, context), value, context) ?? null);
    });
  }
}

function fillSimply(
  { bindings }: WritePlan,
  value: object,
  target: JsonObject,
  context: WriteContext,
  level: number,
): void {
  for (let index = 0; index < bindings.length; index++) {
    const binding = bindings[index];
    const { member } = binding;
    context.path[level] = member.name;
    const json = writeMember(binding, memberValue(member, value, context), value, context);
    if (json !== undefined) target[member.name] = json;
  }
}
