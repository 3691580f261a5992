import type { Class } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import { type ClassModel, allowedBy, declaredModelOf } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import type { Resolver } from '../codec.js';
import type { WriteContext } from '../write-context.js';
import { runHooks } from './construct.js';
import type { CaseRole } from './read-plan.js';
import {
  type WriteBinding,
  type WritePlan,
  bindForWriting,
  memberValue,
  omits,
  planWriting,
  writeMember,
} from './write-plan.js';
import { type Sharing, fillReshaped } from './write-reshaped.js';

/** What is written of a member, where the object is not quite an instance of the declared class. Undefined for nothing. */
export type Narrowing = (member: Member) => Member | undefined;

/** A subclass can take a member away from the class that is declared, or add a condition to it. */
export const narrowedBy =
  (subclass: ClassModel): Narrowing =>
  (member) => {
    if (!allowedBy(subclass, member.id, member.isWritten ? 'isWritten' : 'isWrittenAsField')) return undefined;
    // A mapped type's source keeps its #private members in other places.
    const { omit, access = member.access } = subclass.member(member.id);
    if (!omit || omit === member.omit) return access === member.access ? member : { ...member, access };
    return {
      ...member,
      access,
      omit: (value, owner, given) => omits(omit, value, owner, given) || omits(member.omit, value, owner, given),
    };
  };

const NO_KEYS: readonly string[] = [];

/** Writes the members of one class. A contract has one plan, whatever its instances hold. */
export class ObjectWriter {
  #plan: WritePlan | undefined;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole,
    readonly narrowing?: Narrowing,
  ) {}

  /** The plan for the instances that have these own keys. */
  planFor(_keys: readonly string[]): WritePlan {
    return (this.#plan ??= planWriting(this, this.model.members));
  }

  /** The writer for a plain object, or an instance of an unregistered subclass, where this class is declared. */
  narrowedTo(own: Class): ObjectWriter {
    return this.narrowed(narrowedBy(declaredModelOf(own, this.model.options)));
  }

  narrowed(narrowing: Narrowing): ObjectWriter {
    return new (this.constructor as typeof ObjectWriter)(this.model, this.resolver, this.role, narrowing);
  }

  bind(member: Member): WriteBinding {
    return bindForWriting(member, this.model, this.resolver);
  }

  /** Adds the members to `target`, which may hold metadata already. An array takes them by position. */
  write<T extends JsonObject | unknown[]>(value: object, context: WriteContext, target: T, sharing?: Sharing): T {
    const { declaration } = this.model;
    const hasHooks = declaration.hooks.length > 0;
    const problems = hasHooks ? context.problems.length : 0;
    if (hasHooks && !runHooks(declaration, 'onSerializing', value, context)) return target;
    this.writeMembers(value, context, target, sharing);
    if (hasHooks && context.problems.length === problems) runHooks(declaration, 'onSerialized', value, context);
    return target;
  }

  protected writeMembers(
    value: object,
    context: WriteContext,
    target: JsonObject | unknown[],
    sharing?: Sharing,
  ): void {
    this.fill(this.planFor(NO_KEYS), value, context, target, sharing);
  }

  /** `view` gives the members' values, where that is not the instance itself. */
  protected fill(
    plan: WritePlan,
    value: object,
    context: WriteContext,
    target: JsonObject | unknown[],
    sharing?: Sharing,
    view: object = value,
  ): void {
    const level = context.enter(value, plan.bindings.length);
    if (plan.fill === undefined) this.resolver.optimizer?.noteWriting(this, plan);
    if (Array.isArray(target)) this.role.positional!.fill(this, plan, view, target, context);
    else if (!plan.isSimple || sharing || context.keyOrder?.has(target))
      fillReshaped(this, plan, view, target, context, sharing);
    else if (plan.fill) plan.fill(view, target, context, level);
    else fillSimply(plan, view, target, context, level);
    context.depth = level;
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
