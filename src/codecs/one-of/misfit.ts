import { type Class, classOf, isSubclass, lineageOf } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import type { Codec, Direction } from '../codec.js';
import type { ClassCodec } from '../objects/class-codec.js';
import { openMembers } from '../objects/is-value-of.js';
import type { ReadPlan } from '../objects/read-plan.js';
import { nearestCase } from '../polymorphism/cases.js';
import { findTag } from '../polymorphism/find-tag.js';
import { isScalar, unwrap } from '../unwrap.js';
import { claimants } from './claims.js';
import { MOST_UNIONS, measureItems, visit } from './walk.js';

/** The value is not of the kind, or the branch keeps whatever it does not know, so there is nothing to compare. */
const NO_SAY = NaN;

/** What one key that is left out counts for: more than any distance between classes. */
const A_KEY = 2 ** 32;

const holding = new WeakMap<Codec, boolean>();

/** Whether a type has a class or a shape in it. It stops at the first, whose own parts may be ones that only writing supports. */
function holdsObjects(codec: Codec): boolean {
  let holds = holding.get(codec);
  if (holds !== undefined) return holds;
  const reached = new Set([codec]);
  for (const part of reached) {
    holds = part.kind === 'class' || part.kind === 'polymorphic' || (part.kind === 'converter' && !!part.replaced.type);
    if (holds) break;
    for (const inner of part.parts?.() ?? []) reached.add(inner);
  }
  holding.set(codec, holds!);
  return holds!;
}

function distance(instance: object, type: Class<unknown>): number {
  return instance instanceof type ? Math.max(0, lineageOf(classOf(instance)).indexOf(type as Class)) : NO_SAY;
}

function lacksRequired({ bindings, table }: ReadPlan, json: JsonObject): boolean {
  const { values } = table.match(json);
  return bindings.some(({ member }, index) => member.required && !member.flatten && values[index] === undefined);
}

/** The members by which two uses of one class, or two shapes, may differ. Any other class says by itself what they are. */
function partsMisfit(object: ClassCodec, record: JsonObject, direction: Direction, unions: number): number {
  const side = direction === 'read' ? 'name' : 'key';
  return sum(openMembers(object).map(({ member, codec }) => misfit(codec, record[member[side]], direction, unions)));
}

function objectMisfit(codec: ClassCodec, value: object, direction: Direction, unions: number): number {
  const { model, reader } = codec;
  const { isShape, declared } = model.declaration;
  const record = value as JsonObject;
  const keys = (): string[] => Object.keys(record).filter((key) => record[key] !== undefined);
  if (direction === 'write') {
    // A plain object does not say which class it is, and the larger one might reveal what the smaller leaves out.
    const own = !isShape
      ? distance(value, codec.type)
      : isJsonObject(value)
        ? keys().filter((key) => !declared.has(key)).length * A_KEY
        : NO_SAY;
    return own < A_KEY ? own + partsMisfit(codec, record, direction, unions) : own;
  }
  if (!isPlainObject(value)) return NO_SAY;
  const isLost = (plans: ReadPlan[]) => (key: string) =>
    !plans.some(
      ({ table, members }) =>
        table.roleOf(key) && !members.some(({ name, isRead, isWritten }) => name === key && !isRead && !isWritten),
    );
  const plans = reader.flatPlans();
  const undeclared = keys().filter(isLost(plans));
  const lost = undeclared.length > 0 ? undeclared.filter(isLost(reader.flatPlans('widestPlan'))).length : 0;
  if (lost > 0) return plans.some(({ extension }) => extension) ? NO_SAY : lost * A_KEY;
  return lacksRequired(reader.plan, record) ? NO_SAY : partsMisfit(codec, record, direction, unions);
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

/**
 * How much of a value a branch of `oneOf` would leave out: 0 for nothing, the steps from an instance's class up to the
 * branch's, or far more for each key that the branch does not know. It converts nothing.
 */
function misfit(codec: Codec, value: unknown, direction: Direction, unions: number): number {
  return typeof value === 'object' && holdsObjects(codec) ? visit(measure, codec, value, direction, unions) : 0;
}

function measure(codec: Codec, value: object, direction: Direction, unions: number): number {
  const { core, converter } = unwrap(codec, direction);
  if (converter && direction === 'write')
    return converter.replaced.type ? distance(value, converter.replaced.type) : NO_SAY;
  if (isScalar(core)) return NO_SAY;
  const of = (part: Codec, item: unknown): number => misfit(part, item, direction, unions);
  switch (core.kind) {
    case 'class':
      return objectMisfit(core, value, direction, unions);
    case 'polymorphic': {
      const { cases, settings } = core;
      if (!isPlainObject(value))
        return direction === 'write' && core.holds(value)
          ? distance(value, nearestCase(cases, value).codec.type)
          : NO_SAY;
      const chosen = cases.contract.style === 'internal' && cases.find(findTag(value, cases, settings).tag);
      return chosen ? objectMisfit(chosen.codec, value, direction, unions) : NO_SAY;
    }
    case 'list':
    case 'tuple':
    case 'dictionary': {
      const items = measureItems(core, value, direction, of);
      if (!items) return NO_SAY;
      const total = sum(items);
      // Such a list takes what does not fit by dropping it.
      return core.kind === 'list' && core.skipInvalid && direction === 'read' && Number.isNaN(total) ? Infinity : total;
    }
    case 'oneOf': {
      const misfits =
        unions >= MOST_UNIONS
          ? [0]
          : core.branches
              .filter(holdsObjects)
              .map((branch) => misfit(branch, value, direction, unions + 1))
              .filter((one) => one >= 0);
      return misfits.length > 0 ? Math.min(...misfits) : NO_SAY;
    }
    case 'taggedUnion': {
      const chosen = isJsonObject(value) && (direction === 'read' ? core.choose(value) : core.chooseFor(value));
      return chosen ? of(chosen, value) : NO_SAY;
    }
    case 'toJSON':
      return of(core.inner, value);
    case 'any':
    case 'unknown':
    case 'custom':
    case 'unsupported':
      return NO_SAY;
  }
}

function extendsBranch(branch: Codec, base: Codec): boolean {
  const [one, other] = [branch, base]
    .map((codec) => unwrap(codec).core)
    .map((core) => (core.kind === 'list' ? unwrap(core.element).core : core));
  return one.kind === 'class' && other.kind === 'class' && other.type !== Object && isSubclass(one.type, other.type);
}

/** Looks no further than it is asked to, since the first branch that drops nothing mostly fits. */
function* passingLossy(
  branches: readonly Codec[],
  keepsAllOf: (one: Codec, other: Codec) => boolean,
  misfitOf: (branch: Codec) => number,
  claimantsAt: (index: number) => readonly Codec[],
): Generator<Codec> {
  for (const [index, branch] of branches.entries()) {
    const own = misfitOf(branch);
    const others = claimantsAt(index);
    if (own > 0 || others.length > 0) {
      const rest = branches.slice(index);
      const misfits = [own, ...rest.slice(1).map(misfitOf)];
      // A branch that also drops keys may drop others, or on writing reveal them, unless it is a subclass.
      const isBetter = (at: number): boolean =>
        misfits[at] < own && (misfits[at] < A_KEY || keepsAllOf(rest[at], branch) || extendsBranch(rest[at], branch));
      const better = [...rest.keys()].filter(isBetter).sort((a, b) => misfits[a] - misfits[b]);
      return yield* new Set([...better.map((at) => rest[at]), ...others, ...rest]);
    }
    yield branch;
  }
}

/** Whether `one` has a member for each key of `json` that `other` has one for, also in the items of a collection. */
function readsAllOf(one: Codec, other: Codec, json: unknown): boolean {
  const [mine, theirs] = [unwrap(one).core, unwrap(other).core];
  if (typeof json !== 'object' || json === null) return true;
  if (mine.kind === 'class' && theirs.kind === 'class') {
    const reads = ({ reader }: ClassCodec, key: string): boolean =>
      reader.flatPlans('widestPlan').some(({ table }) => table.roleOf(key) === 'read');
    return Object.keys(json).every((key) => reads(mine, key) || !reads(theirs, key));
  }
  const [item, otherItem] = [mine, theirs].map((core) =>
    core.kind === 'list' ? core.element : core.kind === 'dictionary' ? core.value : undefined,
  );
  return !!item && !!otherItem && Object.values(json).every((child) => readsAllOf(item, otherItem, child));
}

/** Whether reading as `one` would keep all that reading as `other` keeps of `json`, and more. */
export function keepsMore(one: Codec, other: Codec, json: unknown): boolean {
  if (!holdsObjects(one) || !holdsObjects(other)) return false;
  const lost = misfit(other, json, 'read', 0);
  return lost >= A_KEY && misfit(one, json, 'read', 0) < lost && readsAllOf(one, other, json);
}

/** The order in which to try branches. A value also fits its base class, or a smaller shape, and would lose members there. */
export function bestFirst(branches: readonly Codec[], value: unknown, direction: Direction): Iterable<Codec> {
  if (branches.length < 2 || typeof value !== 'object' || value === null) return branches;
  const misfitOf = (branch: Codec): number => (holdsObjects(branch) ? misfit(branch, value, direction, 0) : NO_SAY);
  // An instance goes to its own class before all else.
  const isInstance = direction === 'write' && !isPlainObject(value) && isJsonObject(value);
  const ordered = isInstance
    ? [...new Set([...branches.filter((branch) => misfitOf(branch) === 0), ...branches])]
    : branches;
  const count = branches.filter(holdsObjects).length;
  if (count === 0 || branches.filter((branch) => !branch.scalar).length < 2) return ordered;
  return passingLossy(
    ordered,
    (one, other) => direction === 'read' && readsAllOf(one, other, value),
    count < 2 ? () => NO_SAY : misfitOf,
    (index) => (isInstance ? [] : claimants(ordered, index, value, direction)),
  );
}
