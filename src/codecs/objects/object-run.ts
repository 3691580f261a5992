import type { JsonObject } from '../../common/objects.js';
import type { PathSegment } from '../../errors/path.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Member, peekMember } from '../../model/member.js';
import type { HookName } from '../../model/rules.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { Arguments, Construction } from './arguments.js';
import { construct, runHooks } from './construct.js';
import { KEEP, assignMember, assignmentThrew, isDirect, refuseAbsent } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** Where the members of a new instance come from: JSON, an older instance, or the empty values of their types. */
export interface MemberSource {
  /** The members to give. */
  readonly plan: ReadPlan;
  /** The object that the context stands in. */
  readonly holder: object;
  /** The JSON of each of the plan's members, where a scalar may be taken just as it is. */
  readonly values?: readonly unknown[];
  /**
   * A member's value, `KEEP` or `FAILED`, with the context left at the member. `index` is its place in the plan, or -1 for
   * one that only a constructor or a factory asks for. There is no `instance` yet for those, and none if it failed.
   */
  valueOf(member: Member, index: number, instance?: object): unknown;
  /** Where one of the plan's members stands in the object, if that is not its declared path. */
  pathOf?(index: number): readonly PathSegment[];
  /** For inference: changes the plan to the fields that were made from arguments. There is no `instance` if that failed. */
  replan?(instance: object | undefined, args: Arguments): void;
  /** Deals with what no member took, and says whether all went well. */
  settle?(instance: object | Failed): boolean;
}

/** The making of one instance: construct it, give it its members, and run its hooks around that. */
export class ObjectRun {
  constructor(
    readonly model: ClassModel,
    readonly source: MemberSource,
    readonly context: ReadContext,
  ) {}

  /** `made` is the outcome of constructing, where that has been done. */
  read(slot?: Slot, made: object | Failed | undefined = slot?.value): unknown {
    const { model, source, context } = this;
    const { declaration } = model;
    const level = context.enter(source.holder, source.plan.bindings.length);
    const args = model.isDefaultConstructed
      ? undefined
      : (declaration.construction as Construction).argumentsFor(model);
    const result = made ?? (args ? args.build(source, context, level) : construct(declaration, context));
    const instance = result === FAILED ? undefined : result;
    const hasHooks = declaration.hooks.length > 0;
    let ok = instance !== undefined;
    if (instance && slot) slot.value = instance;
    if (args) source.replan?.(instance, args);
    if (instance && hasHooks) ok = this.#hook('onDeserializing', instance, level);

    const { bindings } = source.plan;
    const values = instance && !args ? source.values : undefined;
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index];
      const { member } = binding;
      if (values !== undefined && isDirect(binding, values[index])) {
        try {
          (instance as JsonObject)[member.key] = values[index];
        } catch (error) {
          ok = assignmentThrew(member, instance!, source.valueOf(member, index), error, context, false) && ok;
        }
        continue;
      }
      let value = args?.values.get(member.id);
      if (args === undefined || args.isLeft(member, instance)) {
        value = source.valueOf(member, index, instance);
        if (instance && !assignMember(member, instance, value, context, !!args)) ok = false;
      }
      if (value === KEEP && member.needsValue && !this.#hasValue(index, instance, args, level)) ok = false;
    }

    if (source.settle?.(result) === false) ok = false;
    if (ok && hasHooks) ok = this.#hook('onDeserialized', instance!, level);
    context.depth = level;
    return ok ? instance : FAILED;
  }

  /** Reports a contract's member that was given no value, unless the instance has one of its own. */
  #hasValue(index: number, instance: object | undefined, args: Arguments | undefined, level: number): boolean {
    const { source, context } = this;
    const { member } = source.plan.bindings[index];
    if (instance ? peekMember(member, instance) !== undefined : !args?.lacks(member)) return true;
    context.path[level] = undefined;
    return refuseAbsent(context, source.pathOf?.(index) ?? member.path) !== FAILED;
  }

  #hook(moment: HookName, instance: object, level: number): boolean {
    this.context.path[level] = undefined;
    return runHooks(this.model.declaration, moment, instance, this.context);
  }
}
