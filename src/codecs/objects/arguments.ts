import type { ClassModel } from '../../model/class-model.js';
import type { ConstructionRules } from '../../model/construction.js';
import type { Member } from '../../model/member.js';
import type { Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import type { MemberSource } from './object-run.js';
import { KEEP } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** What became of the members of a class that takes them through its constructor or a factory. */
export abstract class Arguments {
  /** The members that were read before there was an instance, by id. */
  readonly values = new Map<string, unknown>();

  /** `taken` are those that the constructor or the factory took, and so need no assigning. */
  constructor(
    readonly model: ClassModel,
    readonly taken: Set<string>,
  ) {}

  /** Whether a contract's constructor or factory was given no value for a member, and has no default for it either. */
  lacks({ id, needsValue, isRead }: Member): boolean {
    return needsValue && isRead && this.taken.has(id) && this.values.get(id) === KEEP;
  }

  /** If something throws for lack of a value, the issue is that the member is missing. */
  protected get lacksAny(): boolean {
    return [...this.taken].some((id) => this.lacks(this.model.member(id)));
  }

  /** Whether a member is still to be read. With no instance that is only for its issues, for which it needs a type. */
  isLeft(member: Member, instance: object | undefined): boolean {
    if (!member.isSettable || this.taken.has(member.id)) return false;
    return (
      instance !== undefined || (!this.values.has(member.id) && !!(member.type ?? member.converter ?? member.required))
    );
  }

  /** Makes the instance from what `source` has. `level` is that of the object, in which the context stands. */
  build(source: MemberSource, context: ReadContext, level: number): object | Failed {
    const { model, values } = this;
    const { bindings } = source.plan;
    const read = (id: string): unknown => {
      if (!values.has(id)) {
        let index = bindings.length - 1;
        while (index >= 0 && bindings[index].member.id !== id) index--;
        values.set(id, source.valueOf(model.member(id), index));
        context.path[level] = undefined;
      }
      const value = values.get(id);
      return value === KEEP ? undefined : value;
    };
    return this.make(read, context, source.plan);
  }

  /** `read` gives a member's value by its id, and converts it only once. */
  protected abstract make(read: (id: string) => unknown, context: ReadContext, plan: ReadPlan): object | Failed;
}

/** The code that a rule brings to make instances from their members. */
export interface Construction extends ConstructionRules {
  argumentsFor(model: ClassModel): Arguments;
}
