import { type Class, inheritedProperty, isClass } from '../common/classes.js';
import { setOwn } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import { isConverter } from './check-rules.js';
import type { Declaration } from './declaration.js';
import type { MemberContract } from './description.js';
import { polymorphicBaseOf } from './hierarchy.js';
import { type NamingPolicy, applyNaming } from './naming.js';
import type { PrivateAccess, PropertyRules } from './rules.js';
import { emitted } from './runtime-support.js';
import { Signal } from './signals.js';
import { type JsonType, type TypeRef, isDescriptor, resolveType } from './type-ref.js';

/** The options that shape a contract. */
export interface ContractOptions {
  readonly naming?: NamingPolicy;
  readonly unknownProperties: 'ignore' | 'error';
  readonly strictNulls: boolean;
  readonly omit?: 'null' | 'default';
  readonly groups?: readonly string[];
  readonly version?: number;
  readonly untyped?: 'allow' | 'error';
  /** The options of another library, which only its metadata source understands. */
  readonly dialect?: object;
}

/** A member's contract, with what only the engine needs. */
export interface Member extends MemberContract {
  readonly id: string;
  /** `Class.key`, for messages. */
  readonly label: string;
  readonly isDeclared: boolean;
  readonly isAccessor: boolean;
  readonly isSettable: boolean;
  /** Whether `null` is refused even if the member has no type. */
  readonly needsValue: boolean;
  /** Whether its initial value is a signal, which nothing declares and reading would replace. */
  readonly holdsSignal: boolean;
  /** Whether its value is inside a signal, which only notices being set. */
  readonly isInSignal: boolean;
  /** Present when `owner[key]` would not do. */
  readonly access?: PrivateAccess;
}

/** What `signalOf` gives. */
export interface HolderType extends JsonType {
  readonly inner: TypeRef;
  reach(label: string, key: string, access: PrivateAccess | undefined): PrivateAccess;
}

export function getMember(member: Member, owner: object): unknown {
  return member.access ? member.access.get?.(owner) : (owner as Record<string, unknown>)[member.key];
}

/** A bundler may drop strict mode, where assigning to a frozen object fails silently. A class's body is always strict. */
class Strict {
  static assign(owner: object, key: string, value: unknown): void {
    (owner as Record<string, unknown>)[key] = value;
  }
}

export function setMember(member: Member, owner: object, value: unknown): void {
  if (member.access) member.access.set!(owner, value);
  else Strict.assign(owner, member.key, value);
}

/** The name that a policy gives to a member's key, or to a dictionary's. */
export function nameUnder(policy: NamingPolicy | undefined, key: string): string {
  let name: unknown;
  try {
    name = applyNaming(policy, key);
  } catch (cause) {
    throw new JsonModelError(`The naming function threw for ${describe(key)}. It must return a name.`, { cause });
  }
  if (typeof name === 'string') return name;
  throw new JsonModelError(`The naming function gave ${describe(name)} for ${describe(key)}. It must return a name.`);
}

/** For a key such as `constructor` or `__proto__`, which every object seems to have. */
const ownAccess = (key: string): PrivateAccess => ({
  get: (owner) => (Object.hasOwn(owner, key) ? (owner as Record<string, unknown>)[key] : undefined),
  set: (owner, value) => setOwn(owner as Record<string, unknown>, key, value),
});

const isInformative = (type: unknown): type is Class =>
  isClass(type) && !([Object, Function, Symbol, Promise] as unknown[]).includes(type);

function isSelected({ groups, since, until }: PropertyRules, options: ContractOptions): boolean {
  const { version } = options;
  if (groups?.length && !groups.some((group) => options.groups?.includes(group))) return false;
  return version === undefined || (version >= (since ?? -Infinity) && version < (until ?? Infinity));
}

function conflictIn(rules: PropertyRules): string | undefined {
  const placings = (['name', 'path', 'flatten', 'extensionData'] as const).filter((rule) => rules[rule]);
  if (placings.length > 1) return `${placings[0]} and ${placings[1]}`;
  if (rules.required && rules.ignore === true) return 'required and ignore';
  const stray = (['required', 'converter', 'type', 'aliases'] as const).find((rule) => rules[rule]);
  if (rules.extensionData && stray) return `extensionData and ${stray}`;
  return rules.flatten && rules.aliases ? 'flatten and aliases' : undefined;
}

/** `shown` is the class of the member's initial value, which only reading takes into account. */
export function resolveMember(declaration: Declaration, id: string, options: ContractOptions, shown?: Class): Member {
  const declared = declaration.declared.get(id);
  const { key = id, rules = {} } = declared ?? {};
  const label = declaration.isShape ? `The shape's ${key}` : `${declaration.name}.${key}`;
  const conflict = conflictIn(rules);
  if (rules.extensionType && !rules.extensionData)
    throw new JsonModelError(`${label}: extensionType needs extensionData.`);
  if (conflict) throw new JsonModelError(`${label} has both ${conflict}. Keep one of them.`);

  const property = declared && !declared.access ? inheritedProperty(declaration.type, key) : undefined;
  const accessor = declared?.access ?? (property && !('value' in property) ? property : undefined);
  const isArgument = declaration.constructorMembers?.includes(id) ?? false;
  const counts = rules.ignore !== true && isSelected(rules, options) && !declaration.hides?.(key);
  const required = counts && !rules.extensionData && (rules.required ?? declaration.required ?? false);

  const stated = rules.type && resolveType(label, rules.type);
  const holder = isDescriptor(stated) && stated.kind === 'signalOf' ? (stated as HolderType) : undefined;
  const given = holder ? resolveType(label, holder.inner) : stated;
  // What a base's constructor was to take is still checked, though a subclass has left no way to set it.
  const isSettable = !accessor || !!accessor.set || !!holder || (!!declared?.wasArgument && !isArgument);
  const held = shown ?? declared?.initialType;
  const initial = held === Function || held === Signal ? undefined : held;
  const emittedType = [emitted('design:type', declaration.type.prototype, key), declared?.emittedType].find(
    // Babel emits Number for a bigint.
    (type): type is Class => isInformative(type) && !(type === Number && initial === BigInt),
  );
  const declaredType = isConverter(given) ? undefined : given;
  const holdsSignal = !holder && (held === Signal || (held === Function && !!declared && !given));
  const needsValue = required || (counts && !!declared?.wasRequired);
  const access = declared?.access ?? (!accessor && key in Object.prototype ? ownAccess(key) : undefined);
  const name =
    rules.path?.at(-1) ??
    rules.name ??
    nameUnder(declaration.naming ?? options.naming, declared?.access ? key.slice(1) : key);
  const { ignore } = rules;
  const condition = ignore || options.omit;
  // The default of a nullable type is null, so its 0 and false are values like any other.
  const isNullable = isDescriptor(given) && given.kind === 'nullable';
  const omit = condition === 'default' && isNullable ? 'null' : condition;

  return Object.freeze({
    id,
    key,
    label,
    name,
    path: rules.path ?? Object.freeze([name]),
    aliases: rules.aliases ?? Object.freeze([]),
    type: declaredType ?? emittedType ?? (initial && polymorphicBaseOf(initial)),
    typeSource: declaredType ? 'declared' : emittedType ? 'emitted' : initial ? 'initial' : 'none',
    converter: rules.converter ?? (isConverter(given) ? given : undefined),
    required,
    isRead: counts && ignore !== 'reading' && (isSettable || isArgument || !!declaration.create),
    isWritten: counts && ignore !== 'writing' && (!accessor || !!accessor.get),
    keepsNull:
      !needsValue &&
      !initial &&
      !holder &&
      !holdsSignal &&
      !(declaration.strictNulls ?? options.strictNulls) &&
      !declaration.isShape,
    omit: !required && (omit === 'null' || omit === 'default' || typeof omit === 'function') ? omit : undefined,
    order: rules.order ?? 0,
    flatten: rules.flatten ?? false,
    extensionData: rules.extensionData ?? false,
    extensionType: rules.extensionType,
    onInvalid: rules.onInvalid,
    numbersFromStrings: rules.numbersFromStrings,
    numbersAsStrings: rules.numbersAsStrings,
    namedFloats: rules.namedFloats,
    isDeclared: !!declared,
    isAccessor: !!accessor,
    isSettable,
    needsValue,
    holdsSignal,
    isInSignal: !!holder,
    access: holder ? holder.reach(label, key, access) : access,
  });
}
