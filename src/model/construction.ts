import type { Class } from '../common/classes.js';
import { setOwn } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe, nameOf } from '../errors/wording.js';
import { type Declaration, type DeclaredMember, type Members, addMember } from './declaration.js';
import type { Member } from './member.js';
import { isContract } from './metadata.js';
import type { ClassRecord } from './rules.js';

/** What a class's constructor takes. */
export interface ArgumentList {
  /** The ids of the constructor's arguments. */
  readonly constructorMembers?: readonly string[];
  /** Whether a contract has those from a base, so that only its instances can show that it passes them on. */
  readonly inheritsArguments?: boolean;
  /** Why no input could be read, where that is so. Writing still works. */
  readonly readFault?: string;
}

/** How many of its base's arguments, from the first on, a subclass's constructor takes too. Undefined where that is not known. */
export type CountInherited = (subclass: Class, args: readonly DeclaredMember[]) => number | undefined;

/** A subclass that has parameters of its own has to name them. */
const allOrUnknown: CountInherited = (subclass, args) => (subclass.length > 0 ? undefined : args.length);

/** The model's part of the code that comes with `@JsonConstructor` or `create`. */
export interface ConstructionRules {
  /** A rule that cannot name a constructor's arguments has neither. */
  readonly declare?: typeof declareArguments;
  readonly inherit?: typeof inheritArguments;
}

/** A constructor or a factory names a `#private` member without its `#`. */
const idOf = (declared: Declaration['declared'], key: string): string =>
  !declared.has(key) && declared.has(`#${key}`) ? `#${key}` : key;

/** Adds the members that the `@JsonConstructor` of `owner` names, and gives their ids. It is `type`, or stands above it. */
export function declareArguments(
  type: Class,
  owner: Class,
  records: readonly ClassRecord[],
  declared: Members,
  inherited: ReadonlySet<string>,
): string[] | undefined {
  const named = records.findLast((record) => record.constructorMembers)?.constructorMembers;
  if (!named) return undefined;
  if (records.some((record) => record.object?.create)) {
    throw new JsonModelError(`${nameOf(owner)} has both @JsonConstructor and create. Keep one of them.`);
  }
  const fields = [...declared.keys()].filter((id) => !inherited.has(id));
  const ids = named.map((member, index) => {
    const [key, given] = typeof member === 'string' ? [member] : member;
    const id = idOf(declared, key);
    addMember(declared, id, {
      key: id,
      rules: given ? { type: given } : {},
      parameters: [...(declared.get(id)?.parameters ?? []), [owner, index]],
    });
    return id;
  });
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeated) throw new JsonModelError(`${nameOf(owner)}: @JsonConstructor names ${repeated} twice. Remove one.`);
  // A contract's parameter properties come before its fields, as they do in an instance.
  if (isContract(type)) for (const id of fields) moveToEnd(declared, id);
  return ids;
}

function moveToEnd(declared: Members, id: string): void {
  const member = declared.get(id)!;
  declared.delete(id);
  declared.set(id, member);
}

/** What is left of a base's arguments in `subclass`, which names none itself. It is `type`, or stands above it. */
export function inheritArguments(
  base: ArgumentList,
  type: Class,
  subclass: Class,
  declared: Members,
  countInherited: CountInherited = allOrUnknown,
): ArgumentList {
  const ids = base.constructorMembers;
  if (!ids?.length) return subclass.length > 0 ? { ...base, constructorMembers: undefined } : base;
  // Arguments meant for an ancestor's constructor would reach this one in the wrong places. The rest are assigned.
  const count = countInherited(
    subclass,
    ids.map((id) => declared.get(id)!),
  );
  const list = { ...base, inheritsArguments: isContract(type) };
  if (count !== undefined) return { ...list, constructorMembers: count > 0 ? ids.slice(0, count) : undefined };
  const readFault = `${nameOf(subclass)} has a constructor of its own, and inherits @JsonConstructor. Name its own arguments with another.`;
  return { ...list, readFault };
}

/**
 * Calls a class's `create` with the values of its declared members. Undecorated fields are unknown until there is an
 * instance, so the factory gets a proxy: `take` gives the value of any member that it asks for.
 */
export function callFactory(
  { type, name, declared, create }: Declaration,
  offered: readonly (readonly [Member, unknown])[],
  take: (id: string) => unknown,
): object {
  const members: Record<string, unknown> = {};
  for (const [{ key, access }, value] of offered) {
    if (value !== undefined) setOwn(members, access ? key.replace('#', '') : key, value);
  }
  const handler: ProxyHandler<typeof members> = {
    get(target, key) {
      const value = typeof key === 'string' ? take(idOf(declared, key)) : undefined;
      if (value !== undefined && !Object.hasOwn(target, key)) setOwn(target, key as string, value);
      return Object.hasOwn(target, key) ? target[key as string] : undefined;
    },
  };
  try {
    const instance = create!(new Proxy(members, handler), type);
    if (instance instanceof type) return instance;
    throw new JsonModelError(
      `${name}: create returned ${describe(instance)}. It must return an instance of the class that is its second argument.`,
    );
  } finally {
    // The instance may keep the object as its state, which from here on is an ordinary one.
    delete handler.get;
  }
}
