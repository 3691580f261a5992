import { FAILED } from '../../codecs/context.js';
import { type Narrowing, ObjectWriter, narrowedBy } from '../../codecs/objects/object-writer.js';
import { type WriteBinding, type WritePlan, planWriting } from '../../codecs/objects/write-plan.js';
import type { Sharing } from '../../codecs/objects/write-reshaped.js';
import type { WriteContext } from '../../codecs/write-context.js';
import { type Class, takesArguments } from '../../common/classes.js';
import { type JsonObject, cached } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { quote } from '../../errors/wording.js';
import { type ClassModel, allowedBy, requireType } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { hasGetters } from './fields.js';
import { type InferredModel, modelOf } from './model.js';
import { mayKeepStore, withoutStore } from './to-json/views.js';

/** Without `useDefineForClassFields`, each mix of absent fields is another list of keys. */
const MOST_PLANS = 256;

/** Writes a class by a plan for each list of own keys that its instances turn up with. */
export class InferringWriter extends ObjectWriter {
  declare readonly model: InferredModel;
  readonly mayKeepStore: boolean = !this.role.takesOwnKeys && mayKeepStore((this as ObjectWriter).model.declaration);
  readonly #plans = new Map<string, WritePlan>();
  readonly #bindings = new WeakMap<Member, WriteBinding>();
  /** The plan for no keys, if the class has getters, no rules and no fields: its state is private, and `{}` would lose it. */
  #hiding: WritePlan | undefined;
  #last: WritePlan | undefined;
  /** The own keys that count, where those are not all that a value has. */
  #keysOf: (value: object) => string[] = Object.keys;
  /** The part of the narrowing which is a subclass's say. */
  #subclassRules: Narrowing | undefined;
  /** Writes what is left of an instance that keeps its data in a record. */
  #viewWriter: ObjectWriter | undefined;

  override planFor(keys: readonly string[]): WritePlan {
    const last = this.#last;
    if (last?.keys!.length === keys.length) {
      let index = 0;
      while (index < keys.length && keys[index] === last.keys![index]) index++;
      if (index === keys.length) return last;
    }
    const id = JSON.stringify(keys);
    let plan = this.#plans.get(id);
    if (!plan) {
      const { type } = this.model.declaration;
      plan = planWriting(this, this.model.membersFor(keys), keys);
      this.#requireTypes(plan);
      if (keys.length === 0 && !hasRules(type) && hasGetters(type)) plan = this.#hiding = { ...plan, isSimple: false };
      if (this.#plans.size < MOST_PLANS) this.#plans.set(id, plan);
    }
    return (this.#last = plan);
  }

  /** Under `untyped: 'error'`, refuses the class for writing too, and a key that a new instance does not show. */
  #requireTypes({ bindings }: WritePlan): void {
    if (this.model.options.untyped !== 'error') return;
    const { fields } = this.model.survey;
    this.model.membersFrom(fields);
    for (const { member } of fields ? bindings : [])
      if (!member.isDeclared && !fields!.initial.has(member.id)) requireType(member);
  }

  override bind(member: Member): WriteBinding {
    return cached(this.#bindings, member, () => super.bind(member));
  }

  /**
   * It writes the members of the declared class that the subclass does not hide. Only an instance of the declared class
   * can tell whose an undecorated field is, so this is a case in which writing constructs one.
   */
  override narrowedTo(own: Class): ObjectWriter {
    const { model, role } = this;
    const { type, declared, members } = model.declaration;
    const subclass = modelOf(own, model.options);
    const rules = narrowedBy(subclass);
    if (members === 'decorated') return this.narrowed(rules);
    const fields = model.likelyFields;
    // Where only arguments give the class any fields, all of a value would be left out.
    const isBlind = fields?.keys.length === 0 && declared.size === 0 && !role.mayBeEmpty && takesArguments(type);
    // Arguments may add fields that an instance made with none does not have.
    const known = isBlind || !model.isDefaultConstructed ? undefined : fields?.keys;
    const isOwn = (member: Member): boolean => !known || member.isDeclared || known.includes(member.id);
    const writer = this.narrowed((member) => (isOwn(member) ? rules(member) : undefined)) as InferringWriter;
    writer.#subclassRules = rules;
    if (!known) writer.#keysOf = (value) => this.#ownKeysOf(value, subclass, isBlind);
    return writer;
  }

  /** The keys of a value that an instance of the declared class has too, when it is made from the value's own members. */
  #ownKeysOf(value: object, subclass: ClassModel, isBlind: boolean): string[] {
    const { model } = this;
    const { declared, name } = model.declaration;
    const keys = Object.keys(value);
    const usual = isBlind ? undefined : model.fieldKeys;
    const isSure = (key: string): boolean => declared.has(key) || !!usual?.includes(key);
    const isInDoubt = (key: string): boolean =>
      !isSure(key) && key !== model.discriminator && allowedBy(subclass, key, 'isWritten');
    const hasNoArguments = model.declaration.constructorMembers?.every(
      (id) => getMember(model.member(id), value) === undefined,
    );
    if ((usual && hasNoArguments) || !keys.some(isInDoubt)) return keys.filter(isSure);
    const survey = model.surveyWith((member) => getMember(member, value));
    if (usual ?? (survey.fields && !isBlind))
      return keys.filter((key) => isSure(key) || survey.fields?.keys.includes(key));
    throw new JsonModelError(
      `${name} shows no fields without its arguments, so nothing tells whether ${quote(keys.find(isInDoubt)!)} is one of its fields. ${model.isDefaultConstructed ? "Name its constructor's arguments with @JsonConstructor('a', 'b'), or decorate" : 'Decorate'} its members and say @JsonObject({ members: 'decorated' }) or @JsonContract().`,
      survey.state === 'unknown' ? { cause: survey.cause } : undefined,
    );
  }

  protected override writeMembers(
    value: object,
    context: WriteContext,
    target: JsonObject | unknown[],
    sharing?: Sharing,
  ): void {
    const view = this.mayKeepStore ? withoutStore(value, this.model, context) : value;
    if (view === FAILED) return;
    const plan = view === value ? this.planFor(this.#keysOf(value)) : this.#planForView(view);
    if (plan !== this.#hiding || Array.isArray(target)) return this.fill(plan, value, context, target, sharing, view);
    context.fail(
      'unsupported',
      `${this.model.declaration.name} has no fields to write.`,
      'A getter or a #private member counts only when it is decorated.',
    );
  }

  /** A view's keys are accessors, which no instance has as its own. */
  #planForView(view: object): WritePlan {
    this.#viewWriter ??= new InferringWriter(this.model, this.resolver, this.role, this.#subclassRules);
    return this.#viewWriter.planFor(Object.keys(view));
  }
}
