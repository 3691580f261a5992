import type { Builder } from './builder.js';
import { GenerateError, type Place } from '../error.js';
import { MAX_DEPTH } from '../limits.js';
import {
  ANY,
  type Alias,
  type ClassType,
  type Enum,
  NEVER,
  NULL,
  type Tag,
  type Tagged,
  type Type,
  type Union,
  coreOf,
  descends,
  othersIn,
  scalar,
  takesNull,
  valuesOf,
} from './model.js';
import { guardedInTurn } from './guards.js';
import { OneWayMembers } from './one-way.js';
import { Overlap } from './overlap.js';
import { keepPlainObjects } from './plain-objects.js';
import { giveTags, listedTags, markTags, taggedType } from './tags.js';

/** Refuses a union that is one of its own branches, which no reader could ever finish trying. */
export function checkCycles(starts: readonly (Alias | Union)[]): void {
  const isDone = new Map<Type, boolean>();
  const visit = (type: Type, place: Place, depth: number): void => {
    if (type.kind === 'nullable' || type.kind === 'limited') return visit(type.inner, place, depth);
    if ((type.kind !== 'alias' && type.kind !== 'union') || isDone.get(type)) return;
    if (isDone.has(type))
      throw new GenerateError(type.place, 'it is one of its own branches, so it describes nothing.');
    if (depth > 2 * MAX_DEPTH) throw new GenerateError(place, `its unions are more than ${MAX_DEPTH} deep.`);
    isDone.set(type, false);
    const inner = type.kind === 'alias' ? [type.type] : type.branches.map((branch) => branch.type);
    for (const one of inner) visit(one, type.place, depth + 1);
    isDone.set(type, true);
  };
  for (const start of starts) visit(start, start.place, 0);
}

/** Whether its branches can be told apart only by its own mapping, which flattening would lose. */
const needsItsTags = ({ discriminator, branches }: Union): boolean =>
  discriminator !== undefined &&
  branches.some(({ type }) => {
    const core = coreOf(type);
    return core.kind === 'class' && valuesOf(core.members.get(discriminator))?.length !== 1;
  });

/** The branches, and those of the unions among them, with the tags that mappings give them. */
function leavesOf(outer: Union): Map<Type, string[]> {
  const leaves = new Map<Type, string[]>();
  const seen = new Set<Type>();
  const visit = (union: Union, inherited: readonly string[]): void => {
    for (const { type, mapped } of union.branches) {
      const tags = (union.discriminator === outer.discriminator && mapped) || inherited;
      const core = coreOf(type);
      const isFlattened =
        core.kind === 'union' &&
        type.kind !== 'limited' &&
        (core.discriminator === outer.discriminator || !needsItsTags(core));
      if ((isFlattened || core.kind === 'class') && takesNull(type)) leaves.set(NULL, []);
      if ((isFlattened || core.kind === 'class') && othersIn(type)) visit(othersIn(type)!.type as Union, []);
      if (!isFlattened) {
        const leaf = core.kind === 'class' ? core : type;
        leaves.set(leaf, [...(leaves.get(leaf) ?? []), ...tags]);
      } else if (!seen.has(core)) {
        seen.add(core);
        visit(core, tags);
      }
    }
  };
  visit(outer, []);
  return leaves;
}

/** Text comes before the numbers that would also take it in quotes, and the narrow before the wide. */
const ORDER = [
  ...['null', 'closed', 'DateOnly', 'DateTime', 'Date', 'TimeOnly', 'TimeSpan', 'guid', 'Uint8Array', 'open', 'String'],
  ...['Boolean', 'Int32', 'integer', 'Int64', 'BigInt', 'Number', 'Double', 'DecimalString', 'JsonNumber'],
  ...['tuple', 'list', 'tagged', 'union', 'class', 'record', 'any'],
];
const A_LIST: Type = { kind: 'list', inner: ANY };
const TEXT = /^(Date|Time|guid|Uint8Array)/;

function nameOf(type: Type): string {
  const core = coreOf(type);
  return core.kind === 'scalar' ? core.name : core.kind === 'enum' ? (core.isOpen ? 'open' : 'closed') : core.kind;
}

/** Makes one enum of those that are written in place, and leaves out what another branch takes with less change. */
function simplified(types: readonly Type[]): Type[] {
  const isJoinable = (type: Type): type is Enum =>
    type.kind === 'enum' &&
    !type.constants &&
    !type.isFlags &&
    typeof type.values[0] === 'string' &&
    type.values.every((value) => typeof value === 'string');
  const hasAnyText = types.some((type) => type.kind === 'scalar' && type.name === 'String');
  const names = new Set(types.map(nameOf));
  const enums = types.filter(isJoinable);
  const values = [...new Set(enums.flatMap((one) => one.values))];
  const joined: Type[] =
    enums.length > 0 ? [{ kind: 'enum', values, isOpen: hasAnyText || enums.some((one) => one.isOpen) }] : [];
  const seen = new Set<string>(hasAnyText && enums.length > 0 ? ['String'] : []);
  const rest = types.flatMap((type): Type[] => {
    if (isJoinable(type) || type === NEVER || (hasAnyText && TEXT.test(nameOf(type)))) return [];
    if (type.kind !== 'scalar' || type.range) return [type];
    if (seen.has(type.name)) return [];
    seen.add(type.name);
    // On writing, nothing else would tell a decimal from text.
    if (type.name === 'DecimalString' && (names.has('String') || enums.length > 0)) return [scalar('JsonNumber')];
    // A DateOnly would also take a date-time at midnight.
    const needsLength = type.name === 'DateOnly' && (names.has('DateTime') || names.has('Date'));
    return [needsLength ? { kind: 'limited', inner: type, limits: { maxLength: 10 } } : type];
  });
  return [...joined, ...rest];
}

const requiredIn = ({ members }: ClassType): number =>
  [...members.values()].filter((member) => member.isRequired).length;

const bySpecificity = (a: ClassType, b: ClassType): number =>
  requiredIn(b) - requiredIn(a) || b.members.size - a.members.size;

/** Decides how each union chooses among its branches. */
export function settleUnions(builder: Builder): void {
  const { unions, options, takesNewTags } = builder;
  const plans = unions.map((union) => {
    const leaves = leavesOf(union);
    const all = [...leaves.keys()].filter((type) => type.kind === 'class');
    // A base reads its subclasses itself.
    const classes = all.filter(
      (type) => !type.hierarchy || !all.some((base) => base.hierarchy === type.hierarchy && descends(type, base)),
    );
    const specific = classes.toSorted(bySpecificity);
    const tagged = taggedType(union, new Map(classes.map((type) => [type, leaves.get(type)!])));
    const rivals = tagged ? byTag(tagged) : new Map([['', specific]]);
    rivals.forEach((some) => markTags(some));
    const others = simplified([...leaves.keys()].filter((type) => type.kind !== 'class'));
    const pairs = tagged && [...rivals].flatMap(([tag, some]) => some.map((type) => [tag, type] as const));
    const listed = tagged ? undefined : listedTags(union, specific);
    return {
      union,
      specific,
      listed,
      tagged: tagged && { ...tagged, pairs: pairs! },
      rivals: [...rivals.values()],
      others,
    };
  });

  giveTags(plans.flatMap(({ tagged, listed }) => tagged ?? listed ?? []));

  const overlap = new Overlap();
  const byRank = (a: Type, b: Type): number => ORDER.indexOf(nameOf(a)) - ORDER.indexOf(nameOf(b));
  for (const { rivals, others } of plans) {
    for (const classes of rivals) {
      const tried = [...others, ...classes].sort(byRank);
      tried.forEach((type, at) => tried.slice(at + 1).forEach((later) => overlap.protect(type, later)));
    }
  }
  // A union that took every tag would leave nothing to the branches after it.
  const nested = new Set(plans.flatMap(({ others }) => others.map(coreOf)));
  for (const { union, specific, tagged, listed, others } of plans) {
    const isOpen = takesNewTags && !nested.has(union) && !others.some((type) => byRank(type, A_LIST) > 0);
    const first = tagged
      ? [{ ...tagged, isOpen: isOpen && typeof tagged.pairs[0][0] !== 'boolean' }]
      : guardedInTurn(specific, overlap);
    const fallbacks: Type[] = specific.filter((_, at) => first[at]?.kind === 'guarded');
    if (isOpen && listed) {
      for (const { members } of specific) members.get(listed.discriminator)!.isTag = true;
      fallbacks.push({ ...listed, isOpen });
    }
    const isBefore = (type: Type): boolean => byRank(type, { kind: 'record', inner: ANY }) < 0;
    const sorted = others.toSorted(byRank);
    union.choices = [...sorted.filter(isBefore), ...first, ...fallbacks, ...sorted.filter((type) => !isBefore(type))];
    if (union.choices.length === 0) union.choices = [NEVER];
  }
  if (options.side) new OneWayMembers(builder).enforce(overlap);
  keepPlainObjects(unions);
}

/** The classes under each tag, in the order in which to try them. */
function byTag({ pairs }: Tagged): Map<Tag, ClassType[]> {
  const classes = new Map<Tag, ClassType[]>();
  for (const [tag, type] of pairs) classes.set(tag, [...(classes.get(tag) ?? []), type].sort(bySpecificity));
  return classes;
}
