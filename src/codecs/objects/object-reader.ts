import { JsonModelError } from '../../errors/model-error.js';
import { type ClassModel, LONGEST_CACHED_KEY } from '../../model/class-model.js';
import { type Fields, type Survey, hasPlainFields, inspect } from '../../features/inference/fields.js';
import type { Member } from '../../model/member.js';
import { registry } from '../../model/metadata.js';
import { StructuralCache } from '../../model/structural-cache.js';
import type { Precision } from '../../text/parse.js';
import type { Resolver } from '../codec.js';
import { FAILED, type Failed } from '../context.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { ReadContext, Slot } from '../read-context.js';
import { precisionOf } from '../unwrap.js';
import { constructorThrew } from './construct.js';
import { flattenedReader, nameClash } from './flatten.js';
import type { Leftover } from './name-table.js';
import { ObjectInput } from './object-input.js';
import { ObjectRun } from './object-run.js';
import type { ReadBinding } from './read-member.js';
import { type CaseRole, type ReadPlan, planReading } from './read-plan.js';

export type Bind = (json: JsonObject, context: ReadContext, slot?: Slot) => unknown;

const MOST_PLANS = 64;

/** Reads the members of one class. It plans on first use, so classes may refer to each other. */
export class ObjectReader {
  /** `interpret`, until the optimizer has something faster. */
  bind: Bind = (json, context, slot) => this.interpret(json, context, slot);
  #plan: ReadPlan | undefined;
  #likelyPlan: ReadPlan | undefined;
  #shown: StructuralCache<ReadPlan> | undefined;
  #bare: ReadPlan | undefined;
  #isOptimized = false;
  #isPlanning = false;

  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly role: CaseRole,
  ) {}

  /** The plan of the class itself. Unless its fields are known, it has only the declared members. */
  get plan(): ReadPlan {
    return this.#plan ?? this.#planFrom(this.model.survey);
  }

  #planFrom({ state, fields }: Survey): ReadPlan {
    const plan = this.planWith(fields);
    return state === 'unknown' ? plan : (this.#plan = plan);
  }

  /** For choosing between classes before any is made: the plan with the fields that no arguments at all would give. */
  get likelyPlan(): ReadPlan {
    const { plan, model } = this;
    if (model.isDefaultConstructed || model.declaration.members === 'decorated') return plan;
    return (this.#likelyPlan ??= this.planWith(model.likelyFields));
  }

  /** The plan for one instance of a class that is made from its members. `asked` and `given` are as for `inspect`. */
  planShownBy(instance: object, asked: readonly Member[], given: ReadonlySet<string>): ReadPlan {
    const keys = Object.keys(instance);
    const isGiven = (key: string): boolean => given.has(key);
    if (asked.length > 0 || registry.surveyor || !keys.every(isGiven)) return this.#inspected(instance, asked, given);
    // It shows nothing but what it was given, as most such classes do, so only its keys can differ from the last one's.
    const last = this.#bare;
    const isSame =
      last?.fields!.initial.size === keys.length && keys.every((key, index) => key === last.fields!.keys[index]);
    return isSame ? last : (this.#bare = this.#inspected(instance, asked, given));
  }

  #inspected(instance: object, asked: readonly Member[], given: ReadonlySet<string>): ReadPlan {
    const { keys, initial } = inspect(instance, asked, given);
    const make = (): ReadPlan => this.planWith({ keys, initial, arePlain: hasPlainFields(instance) });
    if (keys.some((key) => key.length > LONGEST_CACHED_KEY)) return make();
    const parts: unknown[] = [keys.length];
    for (const [id, type] of initial) parts.push(id, type);
    return (this.#shown ??= new StructuralCache(MOST_PLANS)).get(parts, make);
  }

  /** Whether an instance's fields need more of the text than the declared members made the parser keep. */
  needsMorePrecision(plan: ReadPlan): boolean {
    const needs = (of: ReadPlan): Precision =>
      (of.precision ??= of.extension ? 'order' : precisionOf(of.bindings.map(({ codec }) => codec)));
    return needs(plan) !== needs(this.plan);
  }

  planWith(fields: Fields | undefined): ReadPlan {
    if (this.#isPlanning) {
      throw new JsonModelError(`${this.model.declaration.name} is flattened into itself. Remove one flatten.`);
    }
    this.#isPlanning = true;
    try {
      const flatNames = (binding: ReadBinding): string[] =>
        flattenedReader(binding)
          .flatPlans()
          .flatMap(({ table }) => table.names());
      const plan = planReading(this.model, this.resolver, this.role, fields, flatNames);
      this.#checkFlattening(plan);
      return plan;
    } finally {
      this.#isPlanning = false;
    }
  }

  /** The plans whose members share this class's object: its own, and those that are flattened into it. */
  flatPlans(which: 'plan' | 'likelyPlan' = 'plan'): ReadPlan[] {
    const plan = this[which];
    const children = plan.bindings.filter(({ member }) => member.flatten);
    return [plan, ...children.flatMap((binding) => flattenedReader(binding).flatPlans(which))];
  }

  #checkFlattening(plan: ReadPlan): void {
    const names = new Set(plan.table.names());
    let { extension } = plan;
    for (const binding of plan.bindings.filter(({ member }) => member.flatten)) {
      for (const child of flattenedReader(binding).flatPlans()) {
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
    if (this.#plan) return this.#plan;
    const { survey, declaration } = this.model;
    return survey.state === 'unknown' ? constructorThrew(declaration, survey.cause, context) : this.#planFrom(survey);
  }

  /** `passedOn` is as for `ObjectInput`, and `made` as for `ObjectRun`. */
  interpret(
    json: JsonObject,
    context: ReadContext,
    slot?: Slot,
    passedOn?: Leftover[],
    made?: object | Failed,
  ): unknown {
    const plan = this.prepare(context);
    if (plan === FAILED) return FAILED;
    // Generated code reads only own keys.
    if (!this.#isOptimized && isPlainObject(json) && this.optimize(plan, passedOn))
      return this.bind(json, context, slot);
    const input = new ObjectInput(this, plan, json, context, passedOn);
    if (input.match.leftovers && input.refusesMetadata()) return FAILED;
    const instance = new ObjectRun(this.model, input, context).read(slot, made);
    this.optimize(input.plan, passedOn);
    return instance;
  }

  /** Generates code for the first plan that has fields. It checks that later instances have the same ones. */
  optimize(plan: ReadPlan, passedOn?: Leftover[]): boolean {
    if (this.#isOptimized || !plan.fields || passedOn) return false;
    this.#isOptimized = true;
    const bind = this.resolver.optimizer?.reader(this, plan);
    if (bind) this.bind = bind;
    return bind !== undefined;
  }
}
