import { Scope, memberName } from '../names.js';
import type { Builder } from './builder.js';
import {
  ANY,
  JS_TYPES,
  type ClassType,
  type Hierarchy,
  type Member,
  type Type,
  type Value,
  coreOf,
  descends,
  membersOf,
  othersIn,
  rememberTag,
  tagFor,
  takesNull,
} from './model.js';

/** Gives the classes of each family their hierarchy and their tags. */
export function linkHierarchies({ families, declared, isServer, takesNewTags }: Builder): void {
  for (const family of new Set(families.values())) {
    const root = declared.get(family.root) as ClassType | undefined;
    if (!root) continue;
    const { discriminator } = family;
    // A base can stand for a new tag only if it has a member to keep that tag in.
    const isAbstract = family.isAbstract && !(takesNewTags && root.members.has(discriminator));
    const takesUnknownTags = !isServer && !isAbstract;
    const hierarchy: Hierarchy = { root, discriminator, isAbstract, takesUnknownTags, classes: [] };
    for (const [schema, tags] of family.tags) {
      const type = declared.get(schema) as ClassType;
      type.hierarchy = hierarchy;
      type.tags = tags
        .map((tag) => tagFor(tag, type.members.get(discriminator)))
        .map((tag) => (typeof tag === 'boolean' ? String(tag) : tag));
      rememberTag(type, discriminator, type.tags);
      hierarchy.classes.push(type);
    }
    const mapped = [...family.root.discriminator!.mapping.values()];
    // .NET writes no tag for a base that the mapping leaves out, although NSwag says that one is required.
    if (!isServer && !family.isAbstract && mapped.length > 0 && !mapped.includes(family.root)) {
      root.tags = [];
      const member = root.members.get(discriminator);
      if (member) member.isRequired = false;
    }
    for (const type of hierarchy.classes) {
      const member = type.members.get(discriminator);
      if (!member) continue;
      member.ignore = undefined;
      const isLeaf = !hierarchy.classes.some((other) => descends(other, type));
      const own: Type = { kind: 'enum', values: type.tags, isOpen: false };
      if (type.tags.length === 0 || !fits(own, member.type)) continue;
      if (isLeaf) Object.assign(member, { type: own, isTag: true });
      if (member.isRequired) member.initial = type.tags[0];
    }
  }
}

/** Whether TypeScript is sure to take one type for the other. */
function fits(narrow: Type, wide: Type): boolean {
  const [a, b] = [coreOf(narrow), coreOf(wide)];
  if (narrow === wide || b === ANY) return true;
  if (takesNull(narrow) && !takesNull(wide)) return false;
  if (othersIn(narrow) && othersIn(narrow) !== othersIn(wide)) return false;
  if (a === b) return true;
  if (a.kind === 'enum') {
    const takes = (value: Value): boolean =>
      b.kind === 'enum'
        ? b.isOpen
          ? b.values.some((one) => typeof one === typeof value)
          : !a.isOpen && !a.isFlags && b.values.includes(value)
        : b.kind === 'scalar' && JS_TYPES[b.name] === typeof value;
    return a.values.every(takes);
  }
  if (a.kind === 'scalar') return b.kind === 'scalar' && JS_TYPES[a.name] === JS_TYPES[b.name];
  // Only one level is looked into, since a list may hold itself.
  const isSameContainer = (a.kind === 'list' || a.kind === 'record') && b.kind === a.kind;
  return isSameContainer && (a.inner === b.inner || (!('inner' in coreOf(a.inner)) && fits(a.inner, b.inner)));
}

function closeTag(member: Member): void {
  const core = coreOf(member.type);
  member.ignore = undefined;
  if (core.kind !== 'enum' || !core.isOpen) return;
  const closed = { ...core, isOpen: false };
  member.type = takesNull(member.type) ? { kind: 'nullable', inner: closed } : closed;
}

const counterpart = (member: Member, owner: ClassType, other: ClassType): Member | undefined =>
  member === owner.extension ? other.extension : other.members.get(member.wireName);

function inherit(type: ClassType, parent: ClassType): void {
  if (parent.extension && !type.extension) type.extension = { ...parent.extension, widenings: [] };
  const pairs = membersOf(type).flatMap((member) => {
    const base = counterpart(member, type, parent);
    return base ? [[member, base] as const] : [];
  });
  const misfits = pairs.filter(([member, base]) => !fits(member.type, base.type));
  const isLooser = pairs.some(([member, base]) => isAlwaysThere(base) && !isAlwaysThere(member));
  const isCase = !!type.hierarchy && type.hierarchy === parent.hierarchy;
  if (!isCase && (misfits.length > 0 || isLooser)) return void (type.parent = undefined);
  for (const [member] of misfits) {
    for (let above: ClassType | undefined = parent; above; above = above.parent)
      counterpart(member, type, above)?.widenings.push(member.type);
  }
  for (const [member, base] of pairs) {
    member.key = base.key;
    if (isAlwaysThere(base) && !isAlwaysThere(member)) Object.assign(member, { isRequired: true, ignore: base.ignore });
    if (base.ignore) member.ignore ??= false;
    const isSameType = member.type === base.type || (member === type.extension && fits(base.type, member.type));
    const isSame = isSameType && member.isRequired === base.isRequired && member.ignore === base.ignore;
    member.origin = isSame && (member.initial ?? base.initial) === base.initial ? 'inherited' : 'override';
  }
  // Its own subclasses must see them, to lift their rule.
  for (const [name, base] of parent.members)
    if (base.isBorrowed && !type.members.has(name)) type.members.set(name, { ...base, origin: 'inherited' });
}

/** Whether it is declared without a `?`. */
export const isAlwaysThere = (member: Member): boolean => member.isRequired && member.ignore !== 'reading';

function onlyValueOf(type: Type): Value | undefined {
  const core = coreOf(type);
  if (core.kind === 'union') return core.choices.length === 1 ? onlyValueOf(core.choices[0]) : undefined;
  const isFixed = core.kind === 'enum' && (!core.isOpen || core.isPicked) && !core.isFlags && core.values.length === 1;
  return isFixed ? core.values[0] : undefined;
}

/** Settles what each class inherits, and names its members. A class that cannot extend its parent has copies. */
export function settleClasses({ classes, isServer }: Builder): void {
  const settled = new Set<ClassType>();
  const settle = (type: ClassType): void => {
    if (settled.has(type)) return;
    settled.add(type);
    if (type.parent) settle(type.parent);
    for (const member of type.members.values()) {
      if (member.isTag || type.parent?.members.get(member.wireName)?.isTag)
        closeTag(Object.assign(member, { isTag: true }));
      if (isAlwaysThere(member) && !takesNull(member.type)) member.initial = onlyValueOf(member.type) ?? member.initial;
    }
    if (type.parent) inherit(type, type.parent);

    const scope = new Scope(type.parent && membersOf(type.parent).map(({ key }) => key));
    const own = [...type.members.values()].filter(({ origin }) => origin === 'own');
    // Programs use the names that a client's members have without the borrowed ones.
    const late = own.filter(({ isBorrowed }) => isBorrowed && !isServer);
    for (const some of [own.filter((member) => !late.includes(member)), late]) {
      const names = some.map(({ wireName }) => wireName);
      scope.takeAll(names, memberName).forEach((key, index) => (some[index].key = key));
    }
    if (type.extension?.origin === 'own') type.extension.key = scope.take('additionalProperties');
  };
  classes.forEach(settle);
}
