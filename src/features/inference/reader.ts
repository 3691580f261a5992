import type { Failed } from '../../codecs/context.js';
import { constructorThrew } from '../../codecs/objects/construct.js';
import type { Leftover } from '../../codecs/objects/name-table.js';
import type { ObjectInput } from '../../codecs/objects/object-input.js';
import { ObjectReader } from '../../codecs/objects/object-reader.js';
import type { ReadPlan } from '../../codecs/objects/read-plan.js';
import type { ReadContext } from '../../codecs/read-context.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { Remedy } from '../../errors/issue.js';
import { hasRules } from '../../model/metadata.js';
import type { Precision } from '../../text/parse.js';
import { saysHowToWrite } from './declaration.js';
import { type Fields, type Survey, hasPlainFields, inspect } from './fields.js';
import { InferringInput, toJsonRemedy } from './input.js';
import type { InferredModel } from './model.js';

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

export class InferringReader extends ObjectReader {
  declare readonly model: InferredModel;
  #plan: InferredPlan | undefined;

  /** The plan of the class itself. Unless its fields are known, it has only the declared members. */
  override get plan(): InferredPlan {
    return this.#plan ?? this.#planFrom(this.model.survey);
  }

  #planFrom({ state, fields }: Survey): InferredPlan {
    const plan = this.planWith(fields);
    return state === 'unknown' ? plan : (this.#plan = plan);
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

  /** What a live instance holds may have changed since it was made, so it shows the fields only if no new one can. */
  override planToPopulate(instance: object, json: JsonObject, context: ReadContext): InferredPlan {
    const { plan } = this;
    if (plan.isCollection) this.prepare(context);
    if (plan.fields || (isPlainObject(json) && Object.keys(json).length === 0)) return plan;
    const declared = plan.bindings.map(({ member }) => member);
    return this.planWith({ ...inspect(instance, declared), arePlain: hasPlainFields(instance) });
  }

  /** A constructor that throws now may show any fields later. */
  override get precision(): Precision {
    return !this.plan.fields && this.model.isDefaultConstructed ? 'order' : super.precision;
  }

  override get remedyForScalar(): Remedy | undefined {
    const { type, name } = this.model.declaration;
    return 'toJSON' in type.prototype ? toJsonRemedy(name) : undefined;
  }

  override inputFor(plan: ReadPlan, json: JsonObject, context: ReadContext, passedOn?: Leftover[]): ObjectInput {
    return new InferringInput(this, plan, json, context, passedOn);
  }

  protected planWith(fields: Fields | undefined): InferredPlan {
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
