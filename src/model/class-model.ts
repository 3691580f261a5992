import type { Class } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { type Declaration, type Overrides, declarationOf, withForeignRules } from './declaration.js';
import { type Member, type ModelOptions, resolveMember } from './member.js';
import { isContract } from './metadata.js';
import { DESCRIPTOR, isBareCollection, isDescriptor } from './type-ref.js';

/** A class by what was declared about it. `overrides` are the member types of a `generic`. */
export function declaredModelOf(
  type: Class,
  options: ModelOptions,
  overrides?: Overrides,
  discriminator?: string,
): ClassModel {
  const { dialect } = options;
  return new ClassModel(withForeignRules(declarationOf(type, overrides, dialect), dialect), options, discriminator);
}

/** The same for a class that has to be a contract, as there is no inference. */
export const contractModelOf: typeof declaredModelOf = (type, ...rest) =>
  isContract(type) ? declaredModelOf(type, ...rest) : needsInference(nameOf(type));

export function needsInference(name: string): never {
  throw new JsonModelError(
    `${name} is not a contract, and classwire/core has no inference. Add @JsonContract() or a converter, or import from 'classwire'.`,
  );
}

/**
 * The members of a contract or a shape under one set of options, checked to stand together. No input, read or written,
 * changes it.
 */
export class ClassModel {
  readonly unknownProperties: 'ignore' | 'error';
  /** Whether `new` with no arguments makes an instance. */
  readonly isDefaultConstructed: boolean;
  protected readonly resolved = new Map<string, Member>();

  /** `discriminator` is the name under which the members share their object with a tag. */
  constructor(
    readonly declaration: Declaration,
    readonly options: ModelOptions,
    readonly discriminator?: string,
  ) {
    this.isDefaultConstructed = !declaration.constructorMembers && !declaration.create;
    this.unknownProperties = declaration.unknownProperties ?? options.unknownProperties;
  }

  /** The members as reading sees them, in order. Those that are ignored are among them. */
  get members(): Member[] {
    const members = this.membersFor([]);
    if (this.options.untyped === 'error') members.forEach(requireType);
    return members;
  }

  /** Whether `members` are all that the class has. */
  get isComplete(): boolean {
    return true;
  }

  /** The keys that are members without being declared, of which a contract has none. Undefined if they are not known. */
  get fieldKeys(): readonly string[] | undefined {
    return [];
  }

  /** The members of an instance that has these own keys, in order. For a contract the keys make no difference. */
  membersFor(_keys: readonly string[]): Member[] {
    const { declared } = this.declaration;
    const members = Array.from(declared.keys(), (id) => this.member(id));
    return arrange(members, ({ id }) => !!declared.get(id)!.isAccessor);
  }

  member(id: string): Member {
    let member = this.resolved.get(id);
    if (!member) {
      member = this.resolve(id);
      if (member.isDeclared) this.resolved.set(id, member);
    }
    return member;
  }

  /** A model of the same kind, whose members share their object with a tag. */
  withTag(discriminator: string | undefined, declaration: Declaration = this.declaration): ClassModel {
    return new (this.constructor as typeof ClassModel)(declaration, this.options, discriminator);
  }

  protected resolve(id: string): Member {
    const member = resolveMember(this.declaration, id, this.options);
    const rules = this.declaration.declared.get(id)?.rules;
    // No naming policy applies to a discriminator, so none applies to the member that is one.
    const isTag = member.key === this.discriminator && rules?.name === undefined && !rules?.path;
    return isTag ? { ...member, name: member.key, path: [member.key] } : member;
  }
}

/** Sorts members by their order, with accessors last as standard decorators cannot tell their place, and checks their names. */
export function arrange(members: Member[], isAccessor: (member: Member) => boolean): Member[] {
  members.sort((a, b) => (a.order === b.order ? +isAccessor(a) - +isAccessor(b) : a.order - b.order));
  const extensions = members.filter((member) => member.extensionData);
  if (extensions.length > 1) throw twoExtensions(extensions[0], extensions[1]);
  checkNames(members.filter((member) => member.isRead));
  checkNames(members.filter((member) => member.isWritten));
  return members;
}

export const twoExtensions = (one: Member, other: Member): JsonModelError =>
  new JsonModelError(`${one.label} and ${other.label} both take extension data. Keep one.`);

/** The rules of a subclass, as far as they take something away from the class that is declared. */
export function allowedBy(subclass: ClassModel, id: string, use: 'isRead' | 'isWritten' | 'isWrittenAsField'): boolean {
  const { declared, members } = subclass.declaration;
  return (declared.has(id) || members !== 'decorated') && subclass.member(id)[use];
}

/** It looks no further than a `() => T`, which may lead back to itself. */
function hasBareCollection(type: unknown): boolean {
  if (isDescriptor(type))
    return !['converter', 'generic'].includes(type.kind) && hasBareCollection(Reflect.get(type, DESCRIPTOR));
  return Array.isArray(type) ? type.some(hasBareCollection) : isBareCollection(type);
}

export function requireType({ label, type, converter, isRead, isWritten, extensionData }: Member): void {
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
