import type { Class } from '../../common/classes.js';
import { LONGEST_CACHED_KEY } from '../../common/key-cache.js';
import { isStackOverflow } from '../../errors/json-error.js';
import { JsonModelError } from '../../errors/model-error.js';
import { ClassModel, arrange, declaredModelOf, requireType } from '../../model/class-model.js';
import { withForeignRules } from '../../model/declaration.js';
import type { Member } from '../../model/member.js';
import { isContract } from '../../model/metadata.js';
import { inferredDeclarationOf, perInstanceCodeOf } from './declaration.js';
import { type Fields, type Survey, hasPlainFields, inspect } from './fields.js';
import { inferMember } from './member.js';

/** Instances used as dictionaries have no end of keys. */
const MOST_CACHED_MEMBERS = 1000;

/** One extra instance serves a class under all options. */
const surveys = new WeakMap<Class, Fields>();

/** The model of any class, contract or not. */
export const modelOf: typeof declaredModelOf = (type, options, overrides, discriminator) => {
  if (isContract(type)) return declaredModelOf(type, options, overrides, discriminator);
  const declaration = withForeignRules(inferredDeclarationOf(type, overrides, options.dialect), options.dialect);
  return new (perInstanceCodeOf(declaration)?.Model ?? InferredModel)(declaration, options, discriminator);
};

/** A class that is no contract: every own field is a member, and only an instance can show those. */
export class InferredModel extends ClassModel {
  #survey: Survey | undefined;
  #likelyFields: Fields | undefined;

  override get members(): Member[] {
    return this.membersFrom(this.survey.fields);
  }

  override get isComplete(): boolean {
    return this.survey.fields !== undefined;
  }

  override get fieldKeys(): readonly string[] | undefined {
    return this.likelyFields?.keys;
  }

  /** It is taken on demand, as most writing needs none. A failure is not kept, since its cause may pass. */
  get survey(): Survey {
    if (this.#survey) return this.#survey;
    const { type } = this.declaration;
    const known = surveys.get(type);
    const survey: Survey =
      known && this.#withInitialValues().every(({ id }) => known.initial.has(id))
        ? { state: 'known', fields: known }
        : this.surveyOf(() => new (type as new () => object)());
    if (survey.fields) surveys.set(type, (this.#survey = survey).fields);
    return survey;
  }

  /** The same, but a class that is made from its members is made from these values. Nothing of that is kept. */
  surveyWith(_valueOf: (member: Member) => unknown): Survey {
    return this.survey;
  }

  /** The fields of an instance that is made with no arguments, even if the class takes some. */
  get likelyFields(): Fields | undefined {
    return (this.#likelyFields ??= this.surveyWith(() => undefined).fields);
  }

  protected surveyOf(make: () => object, given?: ReadonlySet<string>): Survey {
    const asked = this.#withInitialValues();
    try {
      const instance = make();
      return { state: 'known', fields: { ...inspect(instance, asked, given), arePlain: hasPlainFields(instance) } };
    } catch (cause) {
      if (cause instanceof JsonModelError || isStackOverflow(cause)) throw cause;
      return { state: 'unknown', cause };
    }
  }

  #withInitialValues(): Member[] {
    return Array.from(this.declaration.declared)
      .map(([id, { rules }]) => [this.member(id), rules.ignore === true] as const)
      .flatMap(([member, isIgnored]) => (member.isSettable && !(member.isAccessor && isIgnored) ? member : []));
  }

  /** A member as writing sees it, with no knowledge of initial values. */
  override member(id: string): Member {
    const { resolved } = this;
    let member = resolved.get(id);
    if (member) return member;
    member = inferMember(this.resolve(id), this);
    if (resolved.size >= MOST_CACHED_MEMBERS) resolved.clear();
    if (id.length <= LONGEST_CACHED_KEY) resolved.set(id, member);
    return member;
  }

  override membersFor(keys: readonly string[]): Member[] {
    return this.#arrange(keys, (id) => this.member(id));
  }

  /** The members as reading sees them. With no fields, only the declared ones. */
  membersFrom(fields: Fields | undefined): Member[] {
    const members = this.#arrange(fields?.keys ?? [], (id) =>
      inferMember(this.resolve(id), this, fields?.initial.get(id)),
    );
    if (this.options.untyped === 'error') {
      // With no fields, an initial value may yet type any member that is assigned.
      const isSettled = ({ id, isSettable }: Member): boolean =>
        !!fields || !isSettable || !!this.declaration.constructorMembers?.includes(id);
      members.filter(isSettled).forEach(requireType);
    }
    return members;
  }

  /** Whether an undecorated key is one of the class's members. */
  #admits(key: string): boolean {
    const { members, omitted } = this.declaration;
    if (members === 'decorated' || !omitted) return members !== 'decorated';
    const { fields } = this.survey;
    return !!fields?.keys.includes(key) || !(omitted.keys.has(key) || (omitted.isClosed && fields));
  }

  #arrange(keys: readonly string[], resolve: (id: string) => Member): Member[] {
    const { declared } = this.declaration;
    const ids = new Set([...keys.filter((key) => declared.has(key) || this.#admits(key)), ...declared.keys()]);
    return arrange(Array.from(ids, resolve), (member) => member.isAccessor);
  }
}

/** The model of a class that takes arguments may come from the other copy of the package, so `instanceof` would not do. */
export const isInferred = (model: ClassModel): model is InferredModel => 'survey' in model;
