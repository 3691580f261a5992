import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import type { HookName } from '../../model/rules.js';
import { FAILED, type Failed } from '../context.js';
import type { JsonObject } from '../../common/objects.js';
import type { ReadContext, Slot } from '../read-context.js';
import { Arguments, construct, runHooks } from './construct.js';
import { assignMember, isDirect } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** Where the members of a new instance come from: JSON, an older instance, or the empty values of their types. */
export interface MemberSource {
  /** The members to give. It changes when the instance shows fields that its class could not. */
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
  /** Goes on with the fields that an instance which was made from arguments shows. */
  replan(instance: object, args: Arguments): void;
  /** Goes on although there is no instance, to find the other issues. */
  replanWithout?(): void;
  /** Deals with what no member took, and says whether all went well. */
  settle?(instance: object | Failed): boolean;
}

const NO_ARGUMENTS: readonly unknown[] = [];

/** Whether a member is still to be read. With no instance that is only for its issues, for which it needs a type. */
function isLeft(member: Member, { taken, values }: Arguments, instance: object | undefined): boolean {
  if (!member.isSettable || taken.has(member.id)) return false;
  return instance !== undefined || (!values.has(member.id) && !!(member.type ?? member.converter ?? member.required));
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
    const args = model.isDefaultConstructed ? undefined : new Arguments(model);
    const result = made ?? (args ? this.#build(args, level) : construct(declaration, NO_ARGUMENTS, context));
    const instance = result === FAILED ? undefined : result;
    const hasHooks = declaration.hooks.length > 0;
    let ok = instance !== undefined;
    if (instance) {
      if (slot) slot.value = instance;
      if (args) source.replan(instance, args);
      if (hasHooks) ok = this.#hook('onDeserializing', instance, level);
    } else if (args) {
      source.replanWithout?.();
    }

    const { bindings } = source.plan;
    const values = instance && !args ? source.values : undefined;
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index];
      const { member } = binding;
      if (values !== undefined && isDirect(binding, values[index])) {
        (instance as JsonObject)[member.key] = values[index];
      } else if (args === undefined || isLeft(member, args, instance)) {
        const value = source.valueOf(member, index, instance);
        if (instance && !assignMember(member, instance, value, context, !!args)) ok = false;
      }
    }
    if (source.settle?.(result) === false) ok = false;
    if (ok && hasHooks) ok = this.#hook('onDeserialized', instance!, level);
    context.depth = level;
    return ok ? instance : FAILED;
  }

  #build(args: Arguments, level: number): object | Failed {
    const { source, context } = this;
    const { bindings } = source.plan;
    const valueOf = (member: Member): unknown => {
      let index = bindings.length - 1;
      while (index >= 0 && bindings[index].member.id !== member.id) index--;
      const value = source.valueOf(member, index);
      context.path[level] = undefined;
      return value;
    };
    const isFactory = !this.model.declaration.constructorMembers;
    return args.build(isFactory ? bindings.map(({ member }) => member) : [], valueOf, context);
  }

  #hook(moment: HookName, instance: object, level: number): boolean {
    this.context.path[level] = undefined;
    return runHooks(this.model.declaration, moment, instance, this.context);
  }
}
