import { inheritedProperty } from '../../common/classes.js';
import { nameOf } from '../../errors/wording.js';
import { type Class, JsonModelError, type JsonType, type PropertyRules, optional } from '../../index.js';
import { type MetadataSource, addMetadataSource, noteChange } from '../../seam/index.js';
import { emitted } from '../foreign/decorated-fields.js';
import { recogniseForeignClasses } from '../foreign/recognise.js';
import { type ModuleCache, loadedTables } from './copies.js';
import {
  CLASS_TO_CLASS,
  type Dialect,
  PLAIN_TO_CLASS,
  type TransformOptions,
  dialectOf,
  hasExcludedPrefix,
} from './dialect.js';
import { Loose } from './loose.js';
import { memberType } from './member-type.js';
import {
  type Decorated,
  type Scope,
  type Table,
  type Tables,
  type TransformEntry,
  adopted,
  appliesToClass,
  appliesToPlain,
  decoratedMembers,
  isSelected,
  strategyOf,
} from './tables.js';
import { transformConverter, transformedBy } from './transform.js';

/**
 * The members that lose a wire name to another. As in class-transformer, reading gives it to the first member that was
 * renamed to it, and writing to the last that has it. The members that are given all count in this call.
 */
export function losersAmong(
  members: readonly (readonly [string, PropertyRules])[],
  isReading: boolean,
): (key: string) => boolean {
  const winners = new Map<string, string>();
  const names = new Map(members.map(([key, { name }]) => [key, name]));
  for (const [key, { name }] of members) {
    const earlier = winners.get(name ?? key);
    if (!isReading || earlier === undefined || (name && !names.get(earlier))) winners.set(name ?? key, key);
  }
  return (key) => (winners.get(names.get(key) ?? key) ?? key) !== key;
}

/** A copy goes from key to key, so nothing that shapes the wire applies to it. */
const COPIED: PropertyRules = { type: Loose, converter: undefined, flatten: false, extensionData: false, aliases: [] };

interface Owner {
  readonly type: Class;
  readonly isAllowList: boolean;
  readonly isContract: boolean;
  readonly dialect: Dialect | undefined;
}

/** What either library hides stays hidden. */
function ignoreRule(label: string, isRead: boolean, isWritten: boolean, own: PropertyRules['ignore']): PropertyRules {
  if ((isRead && isWritten) || own === true) return {};
  if (isWritten && own && own !== 'reading' && own !== 'writing' && own !== 'never') {
    throw new JsonModelError(`${label} is both write-only and ignored on a condition. Keep one of them.`);
  }
  const reads = isRead && own !== 'reading';
  return { ignore: reads ? 'writing' : isWritten && own !== 'writing' ? 'reading' : true };
}

function rulesFor(
  { type, isAllowList, isContract, dialect }: Owner,
  key: string,
  said: Decorated,
  own?: PropertyRules,
): PropertyRules {
  const label = `${nameOf(type)}.${key}`;
  const { exposes, excludes } = said;
  // A mapped type brings what its source's decorators said as rules of ours, and a subclass may add to that.
  const borrowed = transformedBy(own?.converter)?.transforms;
  const isRestated = (entry: TransformEntry): boolean =>
    said.transforms.some((other) => other.transformFn === entry.transformFn);
  const transforms = [...(borrowed?.filter((entry) => !isRestated(entry)) ?? []), ...said.transforms];
  const ownKind = (own?.type as Partial<JsonType> | undefined)?.kind;
  const ownType = said.type && (ownKind === 'Type' || ownKind === 'Loose') ? undefined : own?.type;
  const isCopy = dialect?.operation === CLASS_TO_CLASS;
  const inherited = inheritedProperty(type, key);
  const isMethod = typeof inherited?.value === 'function';
  const isExposed = { toClass: exposes.some(appliesToClass), toPlain: exposes.some(appliesToPlain) };
  const isRead = !isMethod && !excludes.some(appliesToClass) && (isExposed.toClass || !!own || !isAllowList);
  const isWritten = !excludes.some(appliesToPlain) && (isExposed.toPlain || !!own || !(isAllowList || inherited));

  const { name, groups, since, until } = exposes.at(-1) ?? {};
  const isPlaced = own?.name ?? own?.path ?? own?.flatten ?? own?.extensionData;
  const hasConverter = (!!own?.converter && !borrowed) || ownKind === 'converter' || !!own?.extensionData;
  if (hasConverter && transforms.length > 0) {
    throw new JsonModelError(`${label} has both @Transform and a converter or extension data. Keep one of them.`);
  }
  const declared =
    said.type && !hasConverter && memberType({ label, key, entry: said.type, isTransformed: transforms.length > 0 });
  // The compiler emits Object for a union, of which an initial value shows only one side.
  const isUnion = dialect && !hasConverter && emitted('design:type', type.prototype, key) === Object;
  const isTyped = !!(ownType ?? declared);
  const entry = ownType ? undefined : said.type;
  const mayBeUnset = dialect && isExposed.toClass && !hasConverter && !own?.flatten && !own?.required && !isContract;
  const isAdapted = transforms.length > 0 || isMethod || mayBeUnset;
  return {
    ...(name && !isPlaced && !isCopy && { name }),
    groups: own?.groups ?? groups,
    since: own?.since ?? (since || undefined),
    until: own?.until ?? (until || undefined),
    ...(!ownType && (declared || isUnion) && { type: declared || Loose }),
    ...(isAdapted && {
      converter: transformConverter({ label, key, transforms, isExposed, isMethod, isTyped, entry }),
    }),
    ...ignoreRule(label, isRead, isWritten, own?.ignore),
  };
}

/** The decorators as the call's options change them. */
function underOptions(type: Class, options: TransformOptions): Map<string, Decorated> {
  const members = decoratedMembers(type);
  for (const { target, properties } of options.targetMaps ?? []) {
    for (const [key, mapped] of target === type ? Object.entries(properties) : []) {
      const said = members.get(key) ?? { exposes: [], excludes: [], transforms: [] };
      members.set(key, { type: { typeFunction: () => mapped }, ...said });
    }
  }
  for (const [key, said] of options.ignoreDecorators ? members : []) {
    const listed = options.excludeExtraneousValues ? [...said.exposes, ...said.excludes] : [];
    const exposes = listed.map(({ toClassOnly, toPlainOnly }) => ({ toClassOnly, toPlainOnly }));
    members.set(key, { ...said, exposes, excludes: [] });
  }
  return members;
}

const foreignRules: MetadataSource['rulesFor'] = (type, { declared: own, isContract = false }, given) => {
  const dialect = dialectOf({ dialect: given });
  const options = dialect?.options ?? {};
  const decorated = underOptions(type, options);
  const strategy = strategyOf(type) ?? options.strategy;
  if (!dialect && !strategy && decorated.size === 0) return undefined;

  const isAllowList = strategy === 'excludeAll' || !!options.excludeExtraneousValues;
  const members = new Map<string, PropertyRules>();
  const copied = isContract ? { ...COPIED, type: optional(Loose) } : COPIED;
  if (dialect?.operation === CLASS_TO_CLASS) for (const id of own.keys()) members.set(id, { ...copied, name: id });
  for (const [key, said] of decorated) {
    const ownRules = own.has(key) ? { ...own.get(key)!.rules, ...members.get(key) } : undefined;
    members.set(key, {
      ...members.get(key),
      ...rulesFor({ type, isAllowList, isContract, dialect }, key, said, ownRules),
    });
  }
  const sourceKey = (key: string): string => (dialect?.operation === PLAIN_TO_CLASS && members.get(key)?.name) || key;
  const isReading = dialect?.operation === PLAIN_TO_CLASS;
  const counts = ([key, { ignore, ...scope }]: [string, PropertyRules]): boolean =>
    !own.has(key) && ignore !== true && ignore !== (isReading ? 'reading' : 'writing') && isSelected(scope, options);
  // What classwire's decorators name is not lost to another member in silence.
  const loses = losersAmong(dialect ? [...members].filter(counts) : [], isReading);
  const isUncounted = (key: string): boolean => own.has(key) || (members.has(key) && !counts([key, members.get(key)!]));
  // To the engine, an empty list of groups is no list.
  const groupsOf = (key: string): Scope => ({
    groups: decorated.get(key)?.exposes.at(-1)?.groups && members.get(key)!.groups,
  });
  return {
    members: Array.from(members, ([key, rules]) => ({ key, rules })),
    isAllowList,
    hides: (key, { groups }) =>
      hasExcludedPrefix(options, sourceKey(key)) ||
      !isSelected(groupsOf(key), { groups }) ||
      (loses(key) && !isUncounted(key)),
  };
};

export function registerSource(): void {
  addMetadataSource('class-transformer', { rulesFor: foreignRules });
}

/** A decorator asks `has` before it adds to a table, and no lookup does, so this notices one on a class in use. */
function watch(table: Table): void {
  table.has = (type) => {
    noteChange(type);
    return Map.prototype.has.call(table, type);
  };
}

const isNew = (tables: Tables): boolean => !adopted.some(({ expose }) => expose === tables.expose);

export function adoptTables(tables: Tables): void {
  if (isNew(tables)) {
    adopted.push(tables);
    Object.values(tables).forEach(watch);
  }
  registerSource();
  recogniseForeignClasses();
}

let isLookingForCopies = false;

/** Adopts each copy of class-transformer that is loaded. One may load later, so it looks again for each new class. */
export function adoptCopiesIn(cache: ModuleCache): void {
  const look = (): void => loadedTables(cache).filter(isNew).forEach(adoptTables);
  look();
  if (isLookingForCopies) return;
  isLookingForCopies = true;
  const seen = new WeakSet<Class>();
  const prepare = (type: Class): void => {
    if (seen.has(type)) return;
    seen.add(type);
    look();
  };
  addMetadataSource('class-transformer-copies', { prepare, rulesFor: () => undefined });
}
