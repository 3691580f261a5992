import { type Class, isGlobalClass, lineageOf } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import type { ClassRecord, MemberRecord, Tag } from './rules.js';
import './runtime-support.js';

/** What another library's decorators say about a class, with inheritance resolved by that library's rules. */
export interface ForeignRules {
  /** Laid over the class's own, so the source leaves out what these have said already. */
  readonly members: readonly MemberRecord[];
  /** Whether the declared members are all that the class has. */
  readonly isAllowList: boolean;
  /** Picks members to ignore by their keys, undeclared ones too. */
  readonly hides?: (key: string) => boolean;
}

/** `own` holds the members that our decorators declare, and `dialect` the other library's options for the call. */
export type MetadataSource = (
  type: Class,
  own: ReadonlyMap<string, MemberRecord>,
  dialect?: object,
) => ForeignRules | undefined;

/** What an integration can find out about other libraries' classes. */
export interface Surveyor {
  /** Called before a class's records are read, so that it may add to them. */
  prepare(type: Class): void;
  /** An instance's own fields, and as undefined, those that it would have with `useDefineForClassFields`. */
  fieldsOf(instance: object): object;
}

interface Registry {
  surveyor?: Surveyor;
  /** Goes up whenever something that was already resolved may have changed. */
  version: number;
  /** Whether some class that has rules takes arguments, so that other libraries may fail to make one. */
  hasRulesOnFactories?: boolean;
  readonly resolved: WeakSet<Class>;
  readonly sources: Map<string, MetadataSource>;
}

const RECORDS = Symbol.for('classwire.metadata');

/** Shared by every copy of the package, so that a change made through one empties the caches of all. */
export const registry: Registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('classwire.registry')
] ??= { version: 0, resolved: new WeakSet(), sources: new Map() });

function own<T>(holder: object | null | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, T>)[key] : undefined;
}

/** The list to add to, on a class or on the `context.metadata` of a class that is still being defined. */
export function recordsToEdit(holder: object): ClassRecord[] {
  noteChange(holder);
  if ((holder as Class).length > 0) registry.hasRulesOnFactories = true;
  if (!Object.hasOwn(holder, RECORDS) && !Reflect.defineProperty(holder, RECORDS, { value: [], configurable: true })) {
    throw new JsonModelError(`${nameOf(holder)} is frozen, so it cannot hold rules. Use the converters option for it.`);
  }
  return own<ClassRecord[]>(holder, RECORDS)!;
}

/** What was said about this very class. Inheritance is left to the caller, since compilers disagree on it. */
export function recordsOf(type: Class): ClassRecord[] {
  registry.surveyor?.prepare(type);
  registry.resolved.add(type);
  return [own<object>(type, Symbol.metadata), type].flatMap((holder) => own<ClassRecord[]>(holder, RECORDS) ?? []);
}

/** Whether a mixin helper has copied other classes' statics into this one's ancestry. Only the last one's rules survive that. */
export function hasMixedInRules(type: Class): boolean {
  const parent: unknown = Object.getPrototypeOf(type);
  return typeof parent === 'object' && parent !== null && recordsOf(parent as Class).length > 0;
}

export function hasRules(type: Class): boolean {
  return (
    lineageOf(type).some((ancestor) => recordsOf(ancestor).length > 0 || hasMixedInRules(ancestor)) ||
    [...registry.sources.values()].some((source) => source(type, new Map()))
  );
}

export function registerSubclass(type: Class, tag: Tag): void {
  const ancestors = lineageOf(type).slice(1);
  if (ancestors.length === 0) {
    throw new JsonModelError(
      `${nameOf(type)} has a tag but extends no class. On a base, write @JsonDerivedType(() => Subclass, tag).`,
    );
  }
  // A built-in such as Error or EventTarget belongs to everyone.
  for (const ancestor of ancestors.filter((ancestor) => !isGlobalClass(ancestor))) {
    recordsToEdit(ancestor).push({ descendant: [type, tag] });
  }
}

/** Call it before anything that was said about a class changes. */
export function noteChange(type: unknown): void {
  if (registry.resolved.has(type as Class)) registry.version++;
}

/** Adds a source, unless one of that name is there already. */
export function addMetadataSource(name: string, source: MetadataSource): void {
  if (!registry.sources.has(name)) registry.sources.set(name, source);
  registry.version++;
}
