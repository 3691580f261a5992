import { type Class, isGlobalClass, lineageOf } from '../common/classes.js';
import { orUndefined } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import type { Declaration } from './declaration.js';
import type { ClassRecord, MemberRecord, Tag } from './rules.js';
import './runtime-support.js';

/** What another library's decorators say about a class, with inheritance resolved by that library's rules. */
export interface ForeignRules {
  /** Laid over the class's own, so the source leaves out what these have said already. */
  readonly members: readonly MemberRecord[];
  /** Whether the declared members are all that the class has. */
  readonly isAllowList: boolean;
  /** Picks members to ignore by their keys, undeclared ones too. */
  readonly hides?: Declaration['hides'];
}

/** What an integration knows about classes from another library's decorators. */
export interface MetadataSource {
  /** `own` is what our decorators declare, and `dialect` the other library's options for the call. */
  rulesFor(
    type: Class,
    own: Pick<Declaration, 'declared'> & Partial<Declaration>,
    dialect?: object,
  ): ForeignRules | undefined;
  /** Called before a class's records are read, so that it may add to them. */
  prepare?(type: Class): void;
  /** An instance's own fields, and as undefined, those that it would have with `useDefineForClassFields`. */
  fieldsOf?(instance: object): object;
}

interface Registry {
  /** Goes up whenever something that was already resolved may have changed. */
  version: number;
  /** Whether some class that has rules takes arguments, so that other libraries may fail to make one. */
  hasRulesOnFactories?: boolean;
  readonly resolved: WeakSet<Class>;
  readonly sources: Map<string, MetadataSource>;
}

const RECORDS = Symbol.for('classwire.metadata');
const REGISTRY = Symbol.for('classwire.registry');

let found: Registry | undefined;

/** Shared by every copy of the package, so that a change made through one empties the caches of all. */
export const registry = (): Registry =>
  (found ??= (globalThis as Record<symbol, Registry | undefined>)[REGISTRY] ??=
    { version: 0, resolved: new WeakSet(), sources: new Map() });

function own<T>(holder: object | null | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, T>)[key] : undefined;
}

/** The list to add to, on a class or on the `context.metadata` of a class that is still being defined. */
export function recordsToEdit(holder: object): ClassRecord[] {
  // A new class was never resolved, so loading ours, such as ProblemDetails, leaves no trace outside it.
  if (REGISTRY in globalThis) noteChange(holder);
  if ((holder as Class).length > 0) registry().hasRulesOnFactories = true;
  if (!Object.hasOwn(holder, RECORDS) && !Reflect.defineProperty(holder, RECORDS, { value: [], configurable: true })) {
    throw new JsonModelError(`${nameOf(holder)} is frozen, so it cannot hold rules. Use the converters option for it.`);
  }
  return own<ClassRecord[]>(holder, RECORDS)!;
}

/** What was said about this very class. Inheritance is left to the caller, since compilers disagree on it. */
export function recordsOf(type: Class): ClassRecord[] {
  const { sources, resolved } = registry();
  for (const source of sources.values()) source.prepare?.(type);
  resolved.add(type);
  return [own<object>(type, Symbol.metadata), type].flatMap((holder) => own<ClassRecord[]>(holder, RECORDS) ?? []);
}

/** Whether a mixin helper has copied other classes' statics into this one's ancestry. Only the last one's rules survive that. */
export function hasMixedInRules(type: Class): boolean {
  const parent: unknown = Object.getPrototypeOf(type);
  return typeof parent === 'object' && parent !== null && recordsOf(parent as Class).length > 0;
}

/** What was said about a class and its ancestors, the nearest last. */
export const allRecordsOf = (type: Class): ClassRecord[] => lineageOf(type).reverse().flatMap(recordsOf);

/** Whether a class is marked as a contract, or extends one, or is mapped from one. */
export const isContract = (type: Class): boolean =>
  allRecordsOf(type).some((record) => record.isContract ?? record.sources?.some(isContract));

/** Whether our decorators, `configure` or a mapped type say anything about a class. */
export const hasOwnRules = (type: Class): boolean =>
  allRecordsOf(type).length > 0 || lineageOf(type).some(hasMixedInRules);

/** The same, or another library's decorators that an integration knows. */
export const hasRules = (type: Class): boolean =>
  hasOwnRules(type) ||
  [...registry().sources.values()].some((source) => source.rulesFor(type, { declared: new Map() }));

/** In development, the class takes the place of an earlier one that has the same name and tag. */
export function registerSubclass(type: Class, tag: Tag): void {
  const ancestors = lineageOf(type).slice(1);
  if (ancestors.length === 0) {
    throw new JsonModelError(
      `${nameOf(type)} has a tag but extends no class. On a base, write @JsonDerivedType(() => Subclass, tag).`,
    );
  }
  // A built-in such as Error or EventTarget belongs to everyone.
  for (const ancestor of ancestors.filter((ancestor) => !isGlobalClass(ancestor))) {
    const records = recordsToEdit(ancestor);
    const earlier = records.find(({ descendant }) => descendant?.[1] === tag && descendant[0].name === type.name);
    // A hot reload runs a subclass's file again, and not its base's. A bundler writes the mode in place of this very
    // expression, and may leave no `process` to ask.
    if (earlier && orUndefined(() => process.env.NODE_ENV) === 'development') {
      records.splice(records.indexOf(earlier), 1);
      // Its instances may live on, and are still written with their tag.
      recordsToEdit(earlier.descendant![0]).push(earlier);
    }
    records.push({ descendant: [type, tag] });
  }
}

/** Call it before anything that was said about a class changes. */
export function noteChange(type: unknown): void {
  if (registry().resolved.has(type as Class)) registry().version++;
}

/** Adds a source, unless one of that name is there already. */
export function addMetadataSource(name: string, source: MetadataSource): void {
  const { sources } = registry();
  if (!sources.has(name)) sources.set(name, source);
  registry().version++;
}
