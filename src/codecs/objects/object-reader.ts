import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Sample } from '../../model/sample.js';
import type { Codec, Resolver } from '../codec.js';
import { FAILED, type Failed } from '../context.js';
import type { JsonObject, ReadContext, Slot } from '../read-context.js';
import { constructorThrew } from './construct.js';
import { flattened, nameClash } from './flatten.js';
import type { Leftover } from './name-table.js';
import { type FlatReader, ObjectRun } from './object-run.js';
import type { ReadBinding } from './read-member.js';
import { type ReadPlan, type Tagging, planReading } from './read-plan.js';

export type Bind = (json: JsonObject, context: ReadContext, slot?: Slot) => unknown;

/** Reads the members of one class. It learns what it needs on first use, so classes may refer to each other. */
export class ObjectReader implements FlatReader {
  /** `interpret`, until the optimizer has something faster. */
  bind: Bind = (json, context, slot) => this.interpret(json, context, slot);
  #plan: ReadPlan | undefined;
  #isOptimized = false;
  #isPlanning = false;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly tagging: Tagging,
  ) {}

  /** The plan from what can be known now. Without a sample it has only the declared members. */
  get plan(): ReadPlan {
    const plan = this.#plan;
    return plan?.sample ? plan : this.planWith(plan ? this.model.sample : this.model.tryProbe());
  }

  planWith(sample: Sample | undefined): ReadPlan {
    return this.#plan && this.#plan.sample === sample ? this.#plan : (this.#plan = this.makePlan(sample));
  }

  makePlan(sample: Sample | undefined): ReadPlan {
    if (this.#isPlanning) {
      throw new JsonModelError(`${this.model.declaration.name} is flattened into itself. Remove one flatten.`);
    }
    this.#isPlanning = true;
    try {
      const plan = planReading(this.model, this.resolver, this.tagging, sample, (binding) =>
        this.childOf(binding)
          .flatPlans()
          .flatMap(({ table }) => table.names()),
      );
      this.#checkFlattening(plan);
      return plan;
    } finally {
      this.#isPlanning = false;
    }
  }

  childOf({ member, codec }: ReadBinding): ObjectReader {
    return flattened<Codec & { reader: ObjectReader }>(member, codec).reader;
  }

  /** The plans whose members share this class's object: its own, and those that are flattened into it. */
  flatPlans(plan: ReadPlan = this.plan): ReadPlan[] {
    const children = plan.bindings.filter(({ member }) => member.flatten);
    return [plan, ...children.flatMap((binding) => this.childOf(binding).flatPlans())];
  }

  #checkFlattening(plan: ReadPlan): void {
    const names = new Set(plan.table.names());
    let { extension } = plan;
    for (const binding of plan.bindings.filter(({ member }) => member.flatten)) {
      for (const child of this.childOf(binding).flatPlans()) {
        for (const name of child.table.names()) {
          if (names.has(name) || name === this.model.discriminator) throw nameClash(binding.member, name);
          names.add(name);
        }
        if (extension && child.extension) {
          throw new JsonModelError(
            `${extension.label} and ${child.extension.label} both take extension data. Keep one.`,
          );
        }
        extension ??= child.extension;
      }
    }
  }

  /** The plan for reading an object now, for which a constructor that takes no arguments has to work. */
  prepare(context: ReadContext): ReadPlan | Failed {
    if (this.#plan?.sample) return this.#plan;
    let sample: Sample | undefined;
    try {
      sample = this.model.probe();
    } catch (error) {
      if (error instanceof JsonModelError) throw error;
      return constructorThrew(this.model.declaration, error, context);
    }
    return this.planWith(sample);
  }

  /** `passedOn` is given when the class is flattened, and receives the properties that it does not take. */
  interpret(json: JsonObject, context: ReadContext, slot?: Slot, passedOn?: Leftover[]): unknown {
    const plan = this.prepare(context);
    if (plan === FAILED) return FAILED;
    if (!this.#isOptimized && plan.sample && !passedOn) {
      this.#isOptimized = true;
      this.bind = (this.resolver.optimizer?.reader(this) as Bind | undefined) ?? this.bind;
      return this.bind(json, context, slot);
    }
    return new ObjectRun(this, plan, json, context).read(slot, passedOn);
  }
}
