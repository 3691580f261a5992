import { cached } from '../../../common/objects.js';
import { isUsableDiscriminator } from './families.js';
import {
  type ClassType,
  JS_TYPES,
  type Member,
  type Tag,
  type Tagged,
  type Type,
  type Union,
  coreOf,
  descends,
  rememberTag,
  tagFor,
  valuesOf,
} from './model.js';

/** A class in a union, with the tags that a mapping gives it. */
export type Cases = ReadonlyMap<ClassType, readonly string[]>;

/** The wire names of the enums that differ between the classes, those that differ most first. */
function tellingNames(classes: readonly ClassType[]): string[] {
  const spellings = new Map<string, Set<string>>();
  for (const member of classes.flatMap(({ members }) => [...members.values()])) {
    const spelling = valuesOf(member)?.map(String).sort().join('\0');
    if (spelling !== undefined)
      spellings.set(member.wireName, (spellings.get(member.wireName) ?? new Set<string>()).add(spelling));
  }
  return [...spellings]
    .filter(([, all]) => all.size > 1)
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([name]) => name);
}

/** Marks the enums that choose among classes which are tried in turn. */
export function markTags(classes: readonly ClassType[]): void {
  const telling = tellingNames(classes);
  // One enum that tells all apart leaves the others free to grow.
  const listing = classes.filter(({ members }) => telling.some((name) => valuesOf(members.get(name))));
  const best = telling.find((name) => isFixedBy(listing, name) && isDisjoint(listing, name));
  for (const name of best === undefined ? telling : [best]) {
    for (const { members } of classes) if (valuesOf(members.get(name))) members.get(name)!.isTag = true;
  }
}

const isFixedBy = (classes: readonly ClassType[], name: string): boolean =>
  classes.every(({ members }) => {
    const member = members.get(name);
    return member?.isListedAsRequired && !mayBeNull(member.type) && valuesOf(member);
  });

const mayBeNull = (type: Type): boolean => type.kind === 'nullable' || (type.kind === 'alias' && mayBeNull(type.type));

function isDisjoint(classes: readonly ClassType[], name: string): boolean {
  const all = classes.flatMap(({ members }) => valuesOf(members.get(name))!);
  return new Set(all).size === all.length;
}

const isBase = (type: ClassType): boolean => !!type.hierarchy?.classes.some((other) => descends(other, type));

function tagsOf(
  type: ClassType,
  mapped: readonly string[],
  property: string,
  claimed: ReadonlySet<string>,
): readonly Tag[] {
  if (type.hierarchy?.discriminator === property) return type.tags;
  const member = type.members.get(property);
  const values = valuesOf(member) as readonly Tag[] | undefined;
  if (!values) {
    const texts = mapped.length > 0 || type.impliedTag === undefined ? mapped : [type.impliedTag];
    return texts.map((text) => tagFor(text, member));
  }
  const own = values.filter((value) => mapped.includes(String(value)) || !claimed.has(String(value)));
  return own.length > 0 ? own : values;
}

/** The classes as a `taggedUnion`, if one property is sure to choose among them. */
export function taggedType(union: Union, cases: Cases): Tagged | undefined {
  const classes = [...cases.keys()];
  const { discriminator: stated } = union;
  const property = stated ?? tellingNames(classes).find((name) => isFixedBy(classes, name));
  if (property === undefined || classes.length === 0 || !isUsableDiscriminator(property) || classes.some(isBase))
    return undefined;
  const members = classes.map(({ members }) => members.get(property));
  if (members.some((member) => typeof valuesOf(member)?.[0] === 'bigint')) return undefined;
  // Documents name a discriminator that some of their objects leave out. Those can be told only by trying them.
  const isOptional =
    !union.isTagRequired && members.some((member) => !member?.isListedAsRequired || mayBeNull(member.type));
  const isSelfEvident =
    members.every((member) => valuesOf(member)) && new Set(members.map((member) => valuesOf(member)!.join())).size > 1;
  if (isOptional && isSelfEvident) return undefined;

  const texts = (type: ClassType): readonly string[] => {
    const isNamed = valuesOf(type.members.get(property))?.includes(type.impliedTag!);
    return cases.get(type)!.length === 0 && isNamed ? [type.impliedTag!] : cases.get(type)!;
  };
  const claimed = new Set(classes.flatMap(texts));
  const tags = classes.map((type) => tagsOf(type, texts(type), property, claimed));
  if (tags.some((some) => some.length === 0)) return undefined;
  for (const member of members) if (member) member.isTag = true;
  classes.forEach((type, index) => rememberTag(type, property, tags[index]));
  const pairs = classes.flatMap((type, index) => tags[index].map((tag) => [tag, type] as const));
  return { kind: 'tagged', discriminator: property, pairs };
}

/** For classes that are tried in turn, since some may leave out the discriminator: the tags that they list. */
export function listedTags({ discriminator }: Union, classes: readonly ClassType[]): Tagged | undefined {
  if (discriminator === undefined || !isUsableDiscriminator(discriminator) || classes.some(isBase)) return undefined;
  const members = classes.map(({ members }) => members.get(discriminator));
  if (classes.length === 0 || members.some((member) => !/string|number/.test(typeof valuesOf(member)?.[0])))
    return undefined;
  const pairs = classes.flatMap((type, index) => valuesOf(members[index])!.map((tag) => [tag as Tag, type] as const));
  return { kind: 'tagged', discriminator, pairs };
}

/** Optional text is no sure sign of a tag: an object that was read without it must be written without it. */
function takesTag(member: Member, tag: Tag): boolean {
  const core = coreOf(member.type);
  if (core.kind === 'scalar') return member.isListedAsRequired && JS_TYPES[core.name] === typeof tag;
  return !!valuesOf(member)?.includes(tag);
}

/** A new instance of a branch starts with its tag, so that it has one where it is written alone. All its unions must agree. */
export function giveTags(unions: readonly Tagged[]): void {
  const tags = new Map<Member, Set<Tag>>();
  for (const { discriminator, pairs } of unions) {
    // Of several tags, a class is written with its first.
    for (const [type, tag] of new Map(pairs.toReversed().map(([tag, type]) => [type, tag]))) {
      const member = type.hierarchy?.discriminator === discriminator ? undefined : type.members.get(discriminator);
      if (member) cached(tags, member, () => new Set()).add(tag);
    }
  }
  for (const [member, [tag, other]] of tags) if (other === undefined && takesTag(member, tag)) member.initial = tag;
}
