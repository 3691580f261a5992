import type { Class } from '../common/classes.js';
import { isStackOverflow } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import { type Fields, type Survey, hasPlainFields, inspect } from '../features/inference/fields.js';
import { type Declaration, type Overrides, declarationOf, withForeignRules } from './declaration.js';
import { callFactory } from './factory.js';
import { type ContractOptions, type Member, resolveMember } from './member.js';
import { DESCRIPTOR, isBareCollection, isDescriptor } from './type-ref.js';

/** Instances used as dictionaries have no end of keys. */
const MOST_CACHED_MEMBERS = 1000;
/** A key may come from the input, and a cache would keep it long after the call. */
export const LONGEST_CACHED_KEY = 100;

const NO_FIELDS: Survey = { state: 'known', fields: { keys: [], initial: new Map(), arePlain: true } };
const PER_INSTANCE: Survey = { state: 'per-instance' };

/** One extra instance serves a class under all options. */
const surveys = new WeakMap<Class, Fields>();

/** The contract of a class under one set of options. `overrides` are the member types of a `generic`. */
export function modelOf(
  type: Class,
  options: ContractOptions,
  overrides?: Overrides,
  discriminator?: string,
): ClassModel {
  return new ClassModel(
    withForeignRules(declarationOf(type, overrides, options.dialect), options.dialect),
    options,
    discriminator,
  );
}

/** Resolves a class's members, and checks that they can stand together. No input, read or written, changes it. */
export class ClassModel {
  readonly unknownProperties: 'ignore' | 'error';
  /** Whether `new` with no arguments makes an instance. */
  readonly isDefaultConstructed: boolean;
  readonly #members = new Map<string, Member>();
  #survey: Survey | undefined;
  #likelyFields: Fields | undefined;

  /** `discriminator` is the name under which the members share their object with a tag. */
  constructor(
    readonly declaration: Declaration,
    readonly options: ContractOptions,
    readonly discriminator?: string,
  ) {
    this.isDefaultConstructed = !declaration.constructorMembers && !declaration.create;
    this.unknownProperties = declaration.unknownProperties ?? options.unknownProperties;
    this.#survey = declaration.isShape ? NO_FIELDS : this.isDefaultConstructed ? undefined : PER_INSTANCE;
  }

  /** It is taken on demand, as most writing needs none. A failure is not kept, since its cause may pass. */
  get survey(): Survey {
    if (this.#survey) return this.#survey;
    const { type } = this.declaration;
    const known = surveys.get(type);
    const survey: Survey =
      known && this.#withInitialValues().every(({ id }) => known.initial.has(id))
        ? { state: 'known', fields: known }
        : this.#surveyOf(() => new (type as new () => object)());
    if (survey.fields) surveys.set(type, (this.#survey = survey).fields);
    return survey;
  }

  /** The same, but a class that is made from its members is made from these values. Nothing of that is kept. */
  surveyWith(valueOf: (member: Member) => unknown): Survey {
    if (this.isDefaultConstructed) return this.survey;
    const { type, constructorMembers } = this.declaration;
    const given = new Set<string>();
    const take = (id: string): unknown => (given.add(id), valueOf(this.member(id)));
    return this.#surveyOf(() => {
      if (constructorMembers) return new (type as new (...args: unknown[]) => object)(...constructorMembers.map(take));
      const offered = this.membersFrom(undefined).filter((member) => member.isRead);
      return callFactory(
        this.declaration,
        offered.map((member) => [member, valueOf(member)]),
        take,
      );
    }, given);
  }

  /** The fields of an instance that is made with no arguments, even if the class takes some. */
  get likelyFields(): Fields | undefined {
    return (this.#likelyFields ??= this.surveyWith(() => undefined).fields);
  }

  #surveyOf(make: () => object, given?: ReadonlySet<string>): Survey {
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
  member(id: string): Member {
    if (id.length > LONGEST_CACHED_KEY) return this.#resolve(id);
    let member = this.#members.get(id);
    if (!member) {
      if (this.#members.size >= MOST_CACHED_MEMBERS) this.#members.clear();
      this.#members.set(id, (member = this.#resolve(id)));
    }
    return member;
  }

  /** The members of an instance that has these own keys, in order. */
  membersFor(keys: readonly string[]): Member[] {
    return this.#arrange(keys, (id) => this.member(id));
  }

  /** The members as reading sees them. With no fields, only the declared ones. */
  membersFrom(fields: Fields | undefined): Member[] {
    const members = this.#arrange(fields?.keys ?? [], (id) => this.#resolve(id, fields));
    if (this.options.untyped === 'error') {
      // With no fields, an initial value may yet type any member that is assigned.
      const isSettled = ({ id, isSettable }: Member): boolean =>
        !!fields || !isSettable || !!this.declaration.constructorMembers?.includes(id);
      members.filter(isSettled).forEach(requireType);
    }
    return members;
  }

  /** Under `untyped: 'error'`, refuses the class for writing too, and a key that a new instance does not show. */
  requireTypesOf(written: readonly Member[]): void {
    if (this.options.untyped !== 'error') return;
    const { fields } = this.survey;
    this.membersFrom(fields);
    if (fields) written.filter(({ id, isDeclared }) => !isDeclared && !fields.initial.has(id)).forEach(requireType);
  }

  /** Whether an undecorated key is one of the class's members. */
  #admits(key: string): boolean {
    const { members, omitted } = this.declaration;
    if (members === 'decorated' || !omitted) return members !== 'decorated';
    const { fields } = this.survey;
    return !!fields?.keys.includes(key) || !(omitted.keys.has(key) || (omitted.isClosed && fields));
  }

  #resolve(id: string, fields?: Fields): Member {
    const member = resolveMember(this.declaration, id, this.options, fields?.initial.get(id));
    const rules = this.declaration.declared.get(id)?.rules;
    // No naming policy applies to a discriminator, so none applies to the member that is one.
    const isTag = member.key === this.discriminator && rules?.name === undefined && !rules?.path;
    return isTag ? { ...member, name: member.key, path: [member.key] } : member;
  }

  #arrange(keys: readonly string[], resolve: (id: string) => Member): Member[] {
    const { declared } = this.declaration;
    const ids = new Set([...keys.filter((key) => declared.has(key) || this.#admits(key)), ...declared.keys()]);
    const members = Array.from(ids, resolve).sort((a, b) =>
      a.order === b.order ? +a.isAccessor - +b.isAccessor : a.order - b.order,
    );
    const extensions = members.filter((member) => member.extensionData);
    if (extensions.length > 1) {
      throw new JsonModelError(`${extensions[0].label} and ${extensions[1].label} both take extension data. Keep one.`);
    }
    checkNames(members.filter((member) => member.isRead));
    checkNames(members.filter((member) => member.isWritten));
    return members;
  }
}

/** It looks no further than a `() => T`, which may lead back to itself. */
function hasBareCollection(type: unknown): boolean {
  if (isDescriptor(type))
    return !['converter', 'generic'].includes(type.kind) && hasBareCollection(Reflect.get(type, DESCRIPTOR));
  return Array.isArray(type) ? type.some(hasBareCollection) : isBareCollection(type);
}

function requireType({ label, type, converter, isRead, isWritten, extensionData }: Member): void {
  if (converter || extensionData || !(isRead || isWritten) || (type && !hasBareCollection(type))) return;
  const what = type ? `the type of what ${label} holds` : `the type of ${label}`;
  throw new JsonModelError(
    `untyped is 'error', and ${what} is not known. Declare it with @JsonProperty(Type), or ignore the member.`,
  );
}

/** Two members may share the objects along their paths, but not a place where one of them puts its value. */
function checkNames(members: readonly Member[]): void {
  const taken = new Map<string, readonly [owner: Member, isValue: boolean]>();
  for (const member of members) {
    if (member.flatten || member.extensionData) continue;
    const claim = (place: readonly string[], isValue: boolean): void => {
      const key = place.map((segment) => JSON.stringify(segment)).join('.');
      const [owner, ownerHasValue] = taken.get(key) ?? [member];
      if (owner !== member && (isValue || ownerHasValue)) {
        throw new JsonModelError(
          `${owner.label} and ${member.label} both have the wire name ${key}. Rename or ignore one of them.`,
        );
      }
      taken.set(key, [member, isValue]);
    };
    const parents = member.path.slice(0, -1);
    parents.forEach((_, index) => claim(parents.slice(0, index + 1), false));
    for (const name of [member.name, ...member.aliases]) claim([...parents, name], true);
  }
}
