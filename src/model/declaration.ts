import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { recordsOf, registry } from './metadata.js';
import type { ClassRecord, Converter, HookName, MemberRecord, ObjectOptions, PrivateAccess } from './rules.js';
import { emitted } from './runtime-support.js';
import { type Class, type TypeRef, lineageOf } from './type-ref.js';

export interface DeclaredMember extends MemberRecord {
  /** The emitted type of the constructor parameter, which stands in for that of a parameter property. */
  readonly parameterType?: unknown;
}

/** All that was said about a class and its ancestors, merged. Options play no part yet. */
export interface Declaration extends ObjectOptions {
  readonly type: Class;
  readonly name: string;
  /** By id: the key, made unique for a `#private` member that a subclass declares again. */
  readonly declared: ReadonlyMap<string, DeclaredMember>;
  /** The ids of the constructor's arguments. */
  readonly constructorMembers?: readonly string[];
  readonly hooks: readonly (readonly [HookName, string | PrivateAccess])[];
  /** The members whose types a `generic` has replaced. */
  readonly overridden: readonly string[];
  /** A `shape`: a plain object whose declared members are all that it has. */
  readonly isShape?: boolean;
  /** Picks further members to ignore, by their keys. */
  readonly hides?: (key: string) => boolean;
}

type Members = Map<string, DeclaredMember>;

function addMember(declared: Members, id: string, member: DeclaredMember): void {
  const earlier = declared.get(id);
  const { name, path, converter, ...rules } = { ...earlier?.rules, ...member.rules };
  const renamed = member.rules.name !== undefined || member.rules.path !== undefined;
  const place = renamed ? member.rules : { name, path };
  const access = member.access && { ...earlier?.access, ...member.access };
  declared.set(id, {
    ...earlier,
    ...member,
    access: access ?? earlier?.access,
    rules: { ...rules, converter, name: place.name, path: place.path },
  });
}

/** A constructor or a factory names a `#private` member without its `#`. */
export const idOf = (declared: Declaration['declared'], key: string): string =>
  !declared.has(key) && declared.has(`#${key}`) ? `#${key}` : key;

function addConstructorMembers(declared: Members, owner: Class, record: ClassRecord): string[] {
  const parameterTypes = emitted('design:paramtypes', owner) as unknown[] | undefined;
  const ids = record.constructorMembers!.map((member, index) => {
    const [key, type] = typeof member === 'string' ? [member] : member;
    const id = idOf(declared, key);
    addMember(declared, id, { key: id, rules: type ? { type } : {}, parameterType: parameterTypes?.[index] });
    return id;
  });
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeated) throw new JsonModelError(`${nameOf(owner)}: @JsonConstructor names ${repeated} twice. Remove one.`);
  return ids;
}

/** The types that one use of a generic class gives to some members. */
export type Overrides = Readonly<Record<string, TypeRef>>;

export function declarationOf(type: Class, overrides: Overrides = {}): Declaration {
  const declared: Members = new Map();
  const hooks: Declaration['hooks'][number][] = [];
  let settings: ObjectOptions = {};
  let constructorMembers: string[] | undefined;

  for (const owner of lineageOf(type).reverse()) {
    const records = recordsOf(owner);
    const inherited = new Set(declared.keys());
    // Arguments meant for an ancestor's constructor would reach this one in the wrong places.
    if (owner.length > 0) constructorMembers = undefined;
    for (const record of records) {
      settings = { ...settings, ...record.object };
      if (record.object?.create) constructorMembers = undefined;
      for (const member of record.members ?? []) {
        let id = member.key;
        while (member.access && inherited.has(id)) id += '#';
        const liftsRequired = member.rules.ignore === true && inherited.has(id);
        addMember(declared, id, liftsRequired ? { ...member, rules: { required: false, ...member.rules } } : member);
      }
      for (const hook of record.hooks ?? []) {
        if (!hooks.some(([name, method]) => name === hook[0] && method === hook[1])) hooks.push(hook);
      }
    }
    const record = records.findLast((record) => record.constructorMembers);
    if (record) {
      if (records.some((record) => record.object?.create)) {
        throw new JsonModelError(`${nameOf(owner)} has both @JsonConstructor and create. Keep one of them.`);
      }
      constructorMembers = addConstructorMembers(declared, owner, record);
      settings = { ...settings, create: undefined };
    }
  }
  const overridden = Object.keys(overrides).filter((key) => declared.get(key)?.rules.type !== overrides[key]);
  for (const [key, override] of Object.entries(overrides)) {
    addMember(declared, key, { key, rules: { type: override, converter: undefined } });
  }
  return { ...settings, type, name: nameOf(type), declared, constructorMembers, hooks, overridden };
}

/** Adds what the other libraries' decorators say, under their options. */
export function withForeignRules(declaration: Declaration, dialect: object | undefined): Declaration {
  for (const source of registry.sources.values()) {
    const rules = source(declaration.type, declaration.declared, dialect);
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
