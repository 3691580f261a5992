import type { Leftover } from '../../../codecs/objects/name-table.js';
import type { ObjectInput } from '../../../codecs/objects/object-input.js';
import type { ReadPlan } from '../../../codecs/objects/read-plan.js';
import type { ReadContext } from '../../../codecs/read-context.js';
import { precisionOf } from '../../../codecs/unwrap.js';
import { LONGEST_CACHED_KEY } from '../../../common/key-cache.js';
import { type JsonObject, isPlainObject } from '../../../common/objects.js';
import { type Member, getMember } from '../../../model/member.js';
import { StructuralCache } from '../../../model/structural-cache.js';
import type { Precision } from '../../../text/parse.js';
import { fieldSource, hasPlainFields, initialTypeOf, inspect } from '../fields.js';
import { type InferredPlan, InferringReader } from '../reader.js';
import { PerInstanceInput, needsInitial, restoreExactNumbers } from './input.js';

const MOST_PLANS = 64;

/** Reads the arguments first, and then the fields of that very instance. Plans are cached by what an instance shows. */
export class PerInstanceReader extends InferringReader {
  #widestPlan: InferredPlan | undefined;
  #shown: StructuralCache<InferredPlan> | undefined;
  #bare: InferredPlan | undefined;

  /** It has the fields that no arguments at all would give. */
  override get widestPlan(): InferredPlan {
    const { plan, model } = this;
    if (model.declaration.members === 'decorated') return plan;
    return (this.#widestPlan ??= this.planWith(model.likelyFields));
  }

  /** `asked` and `given` are as for `inspect`. */
  override planShownBy(instance: object, asked: readonly Member[], given: ReadonlySet<string>): InferredPlan {
    const keys = Object.keys(instance);
    const isGiven = (key: string): boolean => given.has(key);
    if (asked.length > 0 || fieldSource() || !keys.every(isGiven)) return this.#inspected(instance, asked, given);
    // It shows nothing but what it was given, as most such classes do, so only its keys can differ from the last one's.
    const last = this.#bare;
    const isSame =
      last?.fields!.initial.size === keys.length && keys.every((key, index) => key === last.fields!.keys[index]);
    return isSame ? last : (this.#bare = this.#inspected(instance, asked, given));
  }

  #inspected(instance: object, asked: readonly Member[], given: ReadonlySet<string>): InferredPlan {
    const { keys, initial } = inspect(instance, asked, given);
    const make = (): InferredPlan => this.planWith({ keys, initial, arePlain: hasPlainFields(instance) });
    if (keys.some((key) => key.length > LONGEST_CACHED_KEY)) return make();
    const parts: unknown[] = [keys.length];
    for (const [id, type] of initial) parts.push(id, type);
    return (this.#shown ??= new StructuralCache(MOST_PLANS)).get(parts, make);
  }

  /** What a live instance holds may have changed since it was made, so a new one shows the fields wherever it can. */
  override planToPopulate(instance: object, json: JsonObject, context: ReadContext): InferredPlan {
    const { plan, model } = this;
    const isArgument = (key: string): boolean =>
      plan.table.roleOf(key) === 'read' && plan.args.includes(plan.table.placeOf(key)!);
    if (isPlainObject(json) && Object.keys(json).every(isArgument)) return plan;
    const { constructorMembers } = model.declaration;
    const fields = constructorMembers && model.surveyWith((member) => getMember(member, instance)).fields;
    const declared = plan.bindings.map(({ member }) => member);
    const shown = fields ? this.planWith(fields) : this.planShownBy(instance, declared, new Set(constructorMembers));
    if (this.needsMorePrecision(shown)) restoreExactNumbers(context);
    return shown;
  }

  /** Whether an instance's fields need more of the text than the declared members made the parser keep. */
  needsMorePrecision(plan: InferredPlan): boolean {
    const needs = (of: InferredPlan): Precision =>
      (of.precision ??= of.extension ? 'order' : precisionOf(of.bindings.map(({ codec }) => codec)));
    return needs(plan) !== needs(this.plan);
  }

  /** For generated code: whether a member's initial value has a say in reading `json`. */
  needsInitial(member: Member, json: unknown): boolean {
    return needsInitial(member, json);
  }

  /** For generated code: whether a plan holds for a member of an instance that was made from arguments. */
  holdsFor({ fields }: InferredPlan, member: Member, json: unknown, instance: object): boolean {
    return !needsInitial(member, json) || initialTypeOf(member, instance) === fields!.initial.get(member.id);
  }

  override inputFor(plan: ReadPlan, json: JsonObject, context: ReadContext, passedOn?: Leftover[]): ObjectInput {
    return new PerInstanceInput(this, plan, json, context, passedOn);
  }
}
