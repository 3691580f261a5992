import { inheritedProperty } from '../common/classes.js';
import { setOwn } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import { isConverter } from './check-rules.js';
import type { Declaration } from './declaration.js';
import type { MemberContract } from './description.js';
import { type NamingPolicy, applyNaming } from './naming.js';
import type { PrivateAccess, PropertyRules } from './rules.js';
import { type JsonType, type TypeRef, argumentsOf, isDescriptor, resolveType } from './type-ref.js';

/** The options that shape a contract. */
export interface ModelOptions {
  readonly naming?: NamingPolicy;
  readonly unknownProperties: 'ignore' | 'error';
  readonly strictNulls: boolean;
  readonly nullAsAbsent?: boolean;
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
  /** Whether it has a setter and no getter. It is still written where an instance has a field that hides the setter. */
  readonly isWrittenAsField: boolean;
  /** Whether it is a contract's and is not `optional`, so that it may not be left undefined. */
  readonly needsValue: boolean;
  /** Whether `null` is refused even if the member has no type. */
  readonly refusesNull: boolean;
  /** Whether a `null` that it does not take counts as an absent key. */
  readonly nullAsAbsent: boolean;
  readonly isOfContract: boolean;
  /** For a field that nobody declared: whether a function in it is behaviour, and so is passed over. */
  readonly isNoData?: ((value: unknown) => boolean) | undefined;
  /** As in `MemberRecord`. */
  readonly extension?: object;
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

/** The same for an instance that may have no data yet, which a getter may rightly refuse. */
export function peekMember(member: Member, owner: object): unknown {
  try {
    return getMember(member, owner);
  } catch {
    return undefined;
  }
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

function isSelected({ groups, since, until }: PropertyRules, options: ModelOptions): boolean {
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

/** The builders that add to a type without putting it inside anything. */
const WRAPPERS = ['optional', 'nullable', 'validated', 'constrained'];

/** Whether this builder is among the wrappers at the outside of a type. One that wraps itself is refused elsewhere. */
function isWrappedIn(kind: 'optional' | 'nullable', type: unknown, depth: number = 0): boolean {
  if (!isDescriptor(type) || !WRAPPERS.includes(type.kind) || depth > 100) return false;
  return type.kind === kind || isWrappedIn(kind, resolveType(type.kind, argumentsOf(type)[0] as TypeRef), depth + 1);
}

/** A member by what was declared about it, and nothing else. */
export function resolveMember(declaration: Declaration, id: string, options: ModelOptions): Member {
  const { isContract = false, prefix = '' } = declaration;
  const declared = declaration.declared.get(id);
  const { key = id, rules = {} } = declared ?? {};
  const label = declaration.isShape ? `The shape's ${key}` : `${declaration.name}.${key}`;
  const conflict = conflictIn(rules);
  if (rules.extensionType && !rules.extensionData)
    throw new JsonModelError(`${label}: extensionType needs extensionData.`);
  if (rules.extensionData && !declared!.extension)
    throw new JsonModelError(`${label}: @JsonProperty does not take extensionData. Use @JsonExtensionData.`);
  if (conflict) throw new JsonModelError(`${label} has both ${conflict}. Keep one of them.`);

  const property = declared && !declared.access ? inheritedProperty(declaration.type, key) : undefined;
  const accessor = declared?.access ?? (property && !('value' in property) ? property : undefined);
  const isArgument = declaration.constructorMembers?.includes(id) ?? false;
  const counts = rules.ignore !== true && isSelected(rules, options) && !declaration.hides?.(key, options);

  const stated = rules.type && resolveType(label, rules.type);
  const holder = isDescriptor(stated) && stated.kind === 'signalOf' ? (stated as HolderType) : undefined;
  const given = holder ? resolveType(label, holder.inner) : stated;
  if (isContract && declared && !(given ?? rules.converter ?? rules.extensionData) && rules.ignore !== true) {
    throw new JsonModelError(
      `${label} has no type, which each member of a contract needs. Declare it with @JsonProperty(Type).`,
    );
  }
  const isOptional = isContract && isWrappedIn('optional', given);
  const hasValue = counts && !rules.extensionData;
  const required = hasValue && (rules.required ?? (!!declaration.required && !isOptional));
  // What a base's constructor was to take is still checked, though a subclass has left no way to set it.
  const isSettable = !accessor || !!accessor.set || !!holder || (!!declared?.parameters && !isArgument);
  const type = isConverter(given) ? undefined : given;
  const access = declared?.access ?? (!accessor && key in Object.prototype ? ownAccess(key) : undefined);
  const [first, ...rest] = rules.path ?? [
    rules.name ?? nameUnder(declaration.naming ?? options.naming, declared?.access ? key.slice(1) : key),
  ];
  const path = Object.freeze([prefix + first, ...rest]);
  const { ignore, flatten, aliases = [] } = rules;
  const condition = ignore || options.omit;
  // The default of a nullable type is null, so its 0 and false are values like any other.
  const isNullable = isContract ? isWrappedIn('nullable', given) : isDescriptor(given) && given.kind === 'nullable';
  const omit = condition === 'default' && isNullable ? 'null' : condition;

  const mayWrite = counts && ignore !== 'writing';
  const hasGetter = !accessor || !!accessor.get;
  return {
    id,
    key,
    label,
    name: path.at(-1)!,
    path,
    aliases: Object.freeze(aliases.map((alias) => (rest.length > 0 ? alias : prefix + alias))),
    type,
    typeSource: type ? 'declared' : 'none',
    converter: rules.converter ?? (isConverter(given) ? given : undefined),
    required,
    isRead: counts && ignore !== 'reading' && (isSettable || isArgument || !!declaration.create),
    isWritten: mayWrite && hasGetter,
    keepsNull: false,
    omit: !required && (omit === 'null' || omit === 'default' || typeof omit === 'function') ? omit : undefined,
    order: rules.order ?? 0,
    flatten: !!flatten,
    prefix: flatten ? prefix + (flatten === true ? '' : flatten.prefix) : undefined,
    extensionData: rules.extensionData ?? false,
    extensionType: rules.extensionType,
    onInvalid: rules.onInvalid,
    numbersFromStrings: rules.numbersFromStrings,
    numbersAsStrings: rules.numbersAsStrings,
    namedFloats: rules.namedFloats,
    isDeclared: !!declared,
    isAccessor: !!accessor,
    isSettable,
    isWrittenAsField: mayWrite && !hasGetter,
    needsValue: isContract && hasValue && !isOptional && !declared?.isPartial,
    refusesNull: required || (counts && !!declared?.wasRequired),
    nullAsAbsent: declaration.nullAsAbsent ?? !!options.nullAsAbsent,
    isOfContract: isContract,
    extension: declared?.extension,
    isInSignal: !!holder,
    access: holder ? holder.reach(label, key, access) : access,
  };
}
