import { type Class, lineageOf } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import type { ArgumentList, ConstructionRules, CountInherited } from './construction.js';
import { hasMixedInRules, isContract, recordsOf, registry } from './metadata.js';
import type { Converter, Hook, IdentityRule, MemberRecord, ObjectOptions } from './rules.js';
import type { TypeRef } from './type-ref.js';

export interface DeclaredMember extends MemberRecord {
  /** Nobody decorated it, so an allow-list leaves it out. */
  readonly isImplied?: boolean;
  /** It is a built-in's, as an error's message is. */
  readonly isBuiltIn?: boolean;
  /** The constructors that take it, if only a base's, each with the place of the parameter. */
  readonly parameters?: readonly (readonly [owner: Class, index: number])[];
  /** A `PartialType` has made it optional. */
  readonly isPartial?: boolean;
  readonly wasRequired?: boolean;
}

/** What a mapped type takes from its sources. */
export interface Borrowed extends Pick<Declaration, 'declared' | 'hooks' | 'omitted' | 'sources'> {
  readonly settings: ObjectOptions;
}

/** All that was said about a class and its ancestors, merged. Options play no part yet. */
export interface Declaration extends ObjectOptions, ArgumentList {
  readonly type: Class;
  readonly name: string;
  readonly isContract?: boolean;
  /** By id: the key, made unique for a `#private` member that a subclass declares again. */
  readonly declared: ReadonlyMap<string, DeclaredMember>;
  /** As in `ClassRecord`, from the nearest class that has it. */
  readonly construction?: ConstructionRules;
  readonly hooks: readonly Hook[];
  readonly identity?: IdentityRule;
  /** The members whose types a `generic` has replaced. */
  readonly overridden: readonly string[];
  /** What goes before each member's name, where the class is flattened with a prefix. */
  readonly prefix?: string;
  /** A `shape`: a plain object whose declared members are all that it has. */
  readonly isShape?: boolean;
  /** The keys that a mapped type leaves out, even if an instance is given them. If it `isClosed`, so are all unknown ones. */
  readonly omitted?: { readonly keys: ReadonlySet<string>; readonly isClosed: boolean };
  /** The classes that a mapped type was made from, at any depth. */
  readonly sources?: readonly Class[];
  /** Picks further members to ignore, by their keys and the groups that a call asks for. */
  readonly hides?: (key: string, options: { readonly groups?: readonly string[] }) => boolean;
}

export type Members = Map<string, DeclaredMember>;

export function addMember(declared: Members, id: string, member: DeclaredMember): void {
  const earlier = declared.get(id);
  const { name, path, converter, ...rules } = { ...earlier?.rules, ...member.rules };
  const renamed = member.rules.name !== undefined || member.rules.path !== undefined;
  const place = renamed ? member.rules : { name, path };
  const access = member.access && { ...earlier?.access, ...member.access };
  declared.set(id, {
    ...earlier,
    isImplied: false,
    isBuiltIn: false,
    ...member,
    access: access ?? earlier?.access,
    rules: { ...rules, converter, name: place.name, path: place.path },
  });
}

/** The types that one use of a generic class gives to some members. */
export type Overrides = Readonly<Record<string, TypeRef>>;

/** What makes a contract's members the decorated ones, and `null` a value like any other. */
const CONTRACT_SETTINGS = { members: 'decorated', strictNulls: true } as const;

export function declarationOf(
  type: Class,
  overrides: Overrides = {},
  dialect?: object,
  countInherited?: CountInherited,
): Declaration {
  const isStrict = isContract(type);
  const declared: Members = new Map();
  const hooks: Hook[] = [];
  let settings: ObjectOptions = {};
  let construction: ConstructionRules | undefined;
  let args: ArgumentList = {};
  let omitted: Declaration['omitted'];
  let sources: Declaration['sources'];
  let identity: IdentityRule | undefined;

  for (const owner of lineageOf(type).reverse()) {
    const records = recordsOf(owner);
    const inherited = new Set(declared.keys());
    if (hasMixedInRules(owner)) {
      throw new JsonModelError(
        `${nameOf(type)} extends a mixin, which loses the rules of the classes in it. Extend IntersectionType(A, B) in its place.`,
      );
    }
    const own = (
      records.findLast((record) => record.constructorMembers) ?? records.findLast((record) => record.construction)
    )?.construction;
    construction = own ?? construction;
    args = own || !construction?.inherit ? {} : construction.inherit(args, type, owner, declared, countInherited);
    for (const record of records) {
      const borrowed = record.borrow?.(dialect);
      if (borrowed) {
        ({ settings, omitted, sources } = borrowed);
        borrowed.declared.forEach((member, id) => inherited.add(id) && declared.set(id, member));
        hooks.push(...borrowed.hooks);
      }
      settings = { ...settings, ...(record.isContract && CONTRACT_SETTINGS), ...record.object };
      identity = record.identity ?? identity;
      for (const member of record.members ?? []) {
        let id = member.key;
        while (member.access && inherited.has(id)) id += '#';
        const liftsRequired = member.rules.ignore === true && inherited.has(id);
        const rules = liftsRequired ? { required: false, ...member.rules } : member.rules;
        // In a contract, a new type says afresh whether the member may be absent.
        addMember(declared, id, { ...member, rules, ...(isStrict && rules.type && { isPartial: false }) });
      }
      for (const hook of record.hooks ?? []) {
        if (!hooks.some(([name, method]) => name === hook[0] && method === hook[1])) hooks.push(hook);
      }
    }
    const constructorMembers = own?.declare?.(type, owner, records, declared, inherited);
    if (constructorMembers) [args, settings] = [{ constructorMembers }, { ...settings, create: undefined }];
  }

  if (isStrict && (settings.members === 'all' || settings.strictNulls === false)) {
    throw new JsonModelError(
      `${nameOf(type)} is a contract, so it cannot have members: 'all' or strictNulls: false. Remove that option.`,
    );
  }
  if (settings.members === 'decorated') declared.forEach(({ isImplied }, id) => isImplied && declared.delete(id));
  const overridden = Object.keys(overrides).filter((key) => declared.get(key)?.rules.type !== overrides[key]);
  for (const [key, override] of Object.entries(overrides)) {
    addMember(declared, key, { key, rules: { type: override, converter: undefined } });
  }
  const name = nameOf(type);
  return {
    ...settings,
    ...args,
    type,
    name,
    isContract: isStrict,
    declared,
    construction,
    hooks,
    identity,
    overridden,
    omitted,
    sources,
  };
}

/** Adds what the other libraries' decorators say, under their options. */
export function withForeignRules(declaration: Declaration, dialect: object | undefined): Declaration {
  for (const source of registry().sources.values()) {
    const rules = source.rulesFor(declaration.type, declaration, dialect);
    if (!rules) continue;
    const declared: Members = new Map(declaration.declared);
    for (const member of rules.members) addMember(declared, member.key, member);
    const members = rules.isAllowList ? 'decorated' : declaration.members;
    declaration = { ...declaration, declared, members, hides: rules.hides };
  }
  return declaration;
}

export const ownConverterOf = (type: Class): Converter | undefined =>
  recordsOf(type).findLast((record) => record.converter)?.converter;
