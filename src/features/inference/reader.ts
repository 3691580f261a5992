import type { Failed } from '../../codecs/context.js';
import { constructorThrew } from '../../codecs/objects/construct.js';
import type { Leftover } from '../../codecs/objects/name-table.js';
import type { ObjectInput } from '../../codecs/objects/object-input.js';
import { ObjectReader } from '../../codecs/objects/object-reader.js';
import type { ReadPlan } from '../../codecs/objects/read-plan.js';
import type { ReadContext } from '../../codecs/read-context.js';
import { precisionOf } from '../../codecs/unwrap.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { Remedy } from '../../errors/issue.js';
import { type Member, getMember } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { StructuralCache } from '../../model/structural-cache.js';
import type { Precision } from '../../text/parse.js';
import { saysHowToWrite } from './declaration.js';
import { type Fields, type Survey, fieldSource, hasPlainFields, initialTypeOf, inspect } from './fields.js';
import { InferringInput, toJsonRemedy } from './input.js';
import { needsInitial } from './member.js';
import { type InferredModel, LONGEST_CACHED_KEY } from './model.js';

/** A plan for the fields that one instance showed. */
export interface InferredPlan extends ReadPlan {
  readonly fields: Fields | undefined;
  /** Whether it has no members, and nothing says that this is meant. */
  readonly seemsEmpty: boolean;
  /** Whether its `toJSON`, and not its members, may be what the input was written by. */
  readonly mayBeOpaque: boolean;
  /** Whether it is also iterable and `new` always gives one shared instance, which reading must not change. */
  readonly isCollection: boolean;
  /** What its members need the parser to keep, once that was asked. */
  precision: Precision | undefined;
}

const MOST_PLANS = 64;

export class InferringReader extends ObjectReader {
  declare readonly model: InferredModel;
  #plan: InferredPlan | undefined;
  #widestPlan: InferredPlan | undefined;
  #shown: StructuralCache<InferredPlan> | undefined;
  #bare: InferredPlan | undefined;

  /** The plan of the class itself. Unless its fields are known, it has only the declared members. */
  override get plan(): InferredPlan {
    return this.#plan ?? this.#planFrom(this.model.survey);
  }

  #planFrom({ state, fields }: Survey): InferredPlan {
    const plan = this.#planWith(fields);
    return state === 'unknown' ? plan : (this.#plan = plan);
  }

  /** It has the fields that no arguments at all would give. */
  override get widestPlan(): InferredPlan {
    const { plan, model } = this;
    if (model.isDefaultConstructed || model.declaration.members === 'decorated') return plan;
    return (this.#widestPlan ??= this.#planWith(model.likelyFields));
  }

  /** A constructor that takes no arguments has to work. */
  override prepare(context: ReadContext): InferredPlan | Failed {
    const { survey, declaration } = this.model;
    if (survey.state === 'unknown') return constructorThrew(declaration, survey.cause, context);
    const plan = this.#plan ?? this.#planFrom(survey);
    if (!plan.isCollection) return plan;
    return context.fail(
      'type',
      `${declaration.name} is a collection whose fields are not its entries.`,
      toJsonRemedy(declaration.name),
    );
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
    const make = (): InferredPlan => this.#planWith({ keys, initial, arePlain: hasPlainFields(instance) });
    if (keys.some((key) => key.length > LONGEST_CACHED_KEY)) return make();
    const parts: unknown[] = [keys.length];
    for (const [id, type] of initial) parts.push(id, type);
    return (this.#shown ??= new StructuralCache(MOST_PLANS)).get(parts, make);
  }

  /** What a live instance holds may have changed since it was made, so a new one shows the fields wherever it can. */
  override planToPopulate(instance: object, json: JsonObject, context: ReadContext): InferredPlan {
    const { plan, model } = this;
    if (plan.isCollection) this.prepare(context);
    const isArgument = (key: string): boolean =>
      plan.table.roleOf(key) === 'read' && plan.args.includes(plan.table.placeOf(key));
    if (plan.fields || (isPlainObject(json) && Object.keys(json).every(isArgument))) return plan;
    const { constructorMembers } = model.declaration;
    const fields = constructorMembers && model.surveyWith((member) => getMember(member, instance)).fields;
    const declared = plan.bindings.map(({ member }) => member);
    const shown = fields ? this.#planWith(fields) : this.planShownBy(instance, declared, new Set(constructorMembers));
    if (this.needsMorePrecision(shown)) context.keepAll();
    return shown;
  }

  /** A constructor that throws now may show any fields later. */
  override get precision(): Precision {
    return !this.plan.fields && this.model.isDefaultConstructed ? 'order' : super.precision;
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

  override get remedyForScalar(): Remedy | undefined {
    const { type, name } = this.model.declaration;
    return 'toJSON' in type.prototype ? toJsonRemedy(name) : undefined;
  }

  override inputFor(plan: ReadPlan, json: JsonObject, context: ReadContext, passedOn?: Leftover[]): ObjectInput {
    return new InferringInput(this, plan, json, context, passedOn);
  }

  #planWith(fields: Fields | undefined): InferredPlan {
    const { declaration } = this.model;
    const { mayBeEmpty } = this.role;
    const members = this.model.membersFrom(fields);
    const { type } = declaration;
    const mayBeOpaque = !mayBeEmpty && 'toJSON' in type.prototype && !saysHowToWrite(declaration);
    const isIterable = mayBeOpaque && !!fields && this.model.isDefaultConstructed && Symbol.iterator in type.prototype;
    return {
      ...this.planOf(members, fields !== undefined),
      fields,
      seemsEmpty: members.length === 0 && !mayBeEmpty && declaration.members !== 'decorated',
      mayBeOpaque,
      isCollection: isIterable && !hasRules(type) && Reflect.construct(type, []) === Reflect.construct(type, []),
      precision: undefined,
    };
  }
}
