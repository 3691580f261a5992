import { lineageOf } from '../../common/classes.js';
import type { Class } from '../../index.js';
import type { TransformOptions } from './dialect.js';

/** The options that `@Expose`, `@Exclude` and `@Transform` share. */
export interface Scope {
  readonly name?: string;
  readonly groups?: readonly string[];
  readonly since?: number;
  readonly until?: number;
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
}

export interface ScopeEntry {
  readonly options?: Scope;
}

export interface TransformEntry extends ScopeEntry {
  readonly transformFn: (params: {
    value: unknown;
    key: string;
    obj: object;
    type: number;
    options: object;
  }) => unknown;
}

export interface Discriminator {
  readonly property: string;
  readonly subTypes: readonly { readonly name: string | number; readonly value: Class }[];
}

export interface TypeEntry {
  readonly reflectedType?: unknown;
  readonly typeFunction?: (help?: { newObject: unknown; object: object; property: string }) => unknown;
  readonly options?: { readonly discriminator?: Discriminator; readonly keepDiscriminatorProperty?: boolean };
}

/** By class, then by member. A class's own decorator has no key. */
export type Table<T = unknown> = Map<unknown, Map<string | undefined, T>>;

/** Where class-transformer keeps what its decorators said. */
export interface Tables {
  readonly expose: Table<ScopeEntry>;
  readonly exclude: Table<ScopeEntry>;
  readonly type: Table<TypeEntry>;
  readonly transform: Table<TransformEntry[]>;
}

/** Shared by every copy of the package, since only one of them has its metadata source registered. */
export const adopted: Tables[] = ((globalThis as Record<symbol, Tables[] | undefined>)[
  Symbol.for('classwire.class-transformer')
] ??= []);

/** The decorators on one member of a class and its ancestors, from the base down. */
export interface Decorated {
  readonly exposes: Scope[];
  readonly excludes: Scope[];
  readonly transforms: TransformEntry[];
  type?: TypeEntry;
}

export function decoratedMembers(type: Class): Map<string, Decorated> {
  const members = new Map<string, Decorated>();
  const each = <T>(entries: Map<string | undefined, T> | undefined, add: (to: Decorated, entry: T) => void): void => {
    for (const [key, entry] of entries ?? []) {
      if (typeof key !== 'string') continue;
      if (!members.has(key)) members.set(key, { exposes: [], excludes: [], transforms: [] });
      add(members.get(key)!, entry);
    }
  };
  for (const owner of lineageOf(type).reverse()) {
    for (const tables of adopted) {
      each(tables.expose.get(owner), (to, { options }) => to.exposes.push({ ...options }));
      each(tables.exclude.get(owner), (to, { options }) => to.excludes.push({ ...options }));
      each(tables.type.get(owner), (to, entry) => (to.type = entry));
      // Decorators are applied from the bottom up, and transforms run from the top down.
      each(tables.transform.get(owner), (to, entries) => to.transforms.push(...entries.toReversed()));
    }
  }
  return members;
}

/** The members that have `@Expose` or `@Exclude`, in class-transformer's order: the parent's first, and the class's own last. */
export function scopesOf(type: Class, name: 'expose' | 'exclude'): [key: string, scope: Scope][] {
  const [own, ...ancestors] = lineageOf(type);
  return [...ancestors, own]
    .flatMap((owner) => adopted.flatMap((tables) => [...(tables[name].get(owner) ?? [])]))
    .flatMap(([key, { options }]): [string, Scope][] => (typeof key === 'string' ? [[key, { ...options }]] : []));
}

/** What `@Exclude()` or `@Expose()` on the class itself says. class-transformer does not inherit it. */
export function strategyOf(type: Class): 'excludeAll' | 'exposeAll' | undefined {
  const says = (name: 'expose' | 'exclude'): boolean =>
    adopted.some((tables) => tables[name].get(type)?.has(undefined));
  return says('exclude') === says('expose') ? undefined : says('exclude') ? 'excludeAll' : 'exposeAll';
}

export const appliesToClass = (scope: Scope): boolean => !scope.toPlainOnly || !!scope.toClassOnly;
export const appliesToPlain = (scope: Scope): boolean => !scope.toClassOnly || !!scope.toPlainOnly;

/** Whether a decorator counts under a call's groups and version. An empty list of groups counts only where none is asked for. */
export function isSelected({ groups, since, until }: Scope, { groups: asked, version }: TransformOptions): boolean {
  const isInGroup = !groups || (asked?.length ? groups.some((group) => asked.includes(group)) : groups.length === 0);
  return isInGroup && (version === undefined || ((!since || version >= since) && (!until || version < until)));
}
