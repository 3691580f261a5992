import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { Remedy } from '../../errors/issue.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import type { Precision } from '../../text/parse.js';
import type { Resolver } from '../codec.js';
import { FAILED, type Failed } from '../context.js';
import type { Identity } from '../links/identity.js';
import type { ReadContext, Slot } from '../read-context.js';
import { checkFlattening, flattenedReader } from './flatten.js';
import type { Leftover } from './name-table.js';
import { ObjectInput } from './object-input.js';
import { ObjectRun } from './object-run.js';
import { type CaseRole, type ReadPlan, planReading } from './read-plan.js';

export type Bind = (json: JsonObject, context: ReadContext, slot?: Slot) => unknown;

/**
 * Reads the members of one class. It plans on first use, so classes may refer to each other.
 *
 * A contract has one plan. The several ways to ask for a plan are there for inference, whose reader overrides them.
 */
export class ObjectReader {
  /** `interpret`, until the optimizer has something faster. */
  bind: Bind = (json, context, slot) => this.interpret(json, context, slot);
  readonly identity: Identity | undefined;
  #plan: ReadPlan | undefined;
  /** The optimizer's, until it has decided. It is shown the plan for each object, and says whether it has just replaced `bind`. */
  offer: ((plan: ReadPlan) => boolean) | undefined;
  #isPlanning = false;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole,
  ) {
    // An integration that decides what an instance holds also decides when two are the same.
    this.identity = role.takesOwnKeys ? undefined : (model.declaration.identity as Identity | undefined);
    this.offer = resolver.optimizer?.watch(this);
  }

  get plan(): ReadPlan {
    return (this.#plan ??= this.planOf(this.model.members, true));
  }

  /** For choosing between classes before any is made: the plan with every member that an instance may turn out to have. */
  get widestPlan(): ReadPlan {
    return this.plan;
  }

  /** The plan for reading an object now. */
  prepare(_context: ReadContext): ReadPlan | Failed {
    return this.plan;
  }

  /** For inference: the plan for one instance that was made from the members that are `given`. */
  planShownBy?(instance: object, asked: readonly Member[], given: ReadonlySet<string>): ReadPlan;

  /** For inference: the plan for reading `json` into an instance that is there. */
  planToPopulate?(instance: object, json: JsonObject, context: ReadContext): ReadPlan;

  /** What it needs the parser to keep. */
  get precision(): Precision {
    return this.plan.extension ? 'order' : 'value';
  }

  /** What to do about input that is no object. */
  get remedyForScalar(): Remedy | undefined {
    return undefined;
  }

  /** `passedOn` is given when the class is flattened, and receives the properties that it does not take. */
  inputFor(plan: ReadPlan, json: JsonObject, context: ReadContext, passedOn?: Leftover[]): ObjectInput {
    return new ObjectInput(this, plan, json, context, passedOn);
  }

  protected planOf(members: readonly Member[], isComplete: boolean): ReadPlan {
    if (this.#isPlanning) {
      throw new JsonModelError(`${this.model.declaration.name} is flattened into itself. Remove one flatten.`);
    }
    this.#isPlanning = true;
    try {
      const plan = planReading(this, members, isComplete);
      checkFlattening(plan, this.model.discriminator);
      return plan;
    } finally {
      this.#isPlanning = false;
    }
  }

  /** The plans whose members share this class's object: its own, and those that are flattened into it. */
  flatPlans(which: 'plan' | 'widestPlan' = 'plan'): ReadPlan[] {
    const plan = this[which];
    const children = plan.bindings.filter(({ member }) => member.flatten);
    return [plan, ...children.flatMap((binding) => flattenedReader(binding).flatPlans(which))];
  }

  interpret(json: JsonObject, context: ReadContext, slot?: Slot): unknown {
    return this.identity ? this.identity.define(this, json, context, slot) : this.readMembers(json, context, slot);
  }

  /** `passedOn` is as for `inputFor`, and `made` as for `ObjectRun`. */
  readMembers(
    json: JsonObject,
    context: ReadContext,
    slot?: Slot,
    passedOn?: Leftover[],
    made?: object | Failed,
  ): unknown {
    const plan = this.prepare(context);
    if (plan === FAILED) return FAILED;

    // Generated code reads only own keys.
    if (this.offer && !passedOn && isPlainObject(json) && this.offer(plan)) return this.bind(json, context, slot);
    const input = this.inputFor(plan, json, context, passedOn);
    if (input.match.leftovers && input.refusesMetadata()) return FAILED;
    const instance = new ObjectRun(this.model, input, context).read(slot, made);
    if (!passedOn && input.plan !== plan) this.offer?.(input.plan);
    return instance;
  }
}
