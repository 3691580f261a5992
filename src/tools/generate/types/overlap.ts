import { cached, reachedFrom } from '../../../common/objects.js';
import { MAX_DEPTH } from '../limits.js';
import {
  ANY,
  type ClassType,
  type Member,
  type Type,
  addedMember,
  coreOf,
  extensionOf,
  partsOf,
  valuesOf,
} from './model.js';

/** Whether no object can fit both, since they fix a property that one of them requires to different values. */
export function areApart(a: ClassType, b: ClassType): boolean {
  if (a.hierarchy && a.hierarchy === b.hierarchy) return true;
  for (const [name, member] of a.members) {
    const other = member.isTag ? b.members.get(name) : undefined;
    const [own, others] = other?.isTag ? [valuesOf(member), valuesOf(other)] : [];
    if (own && others && (member.isRequired || other!.isRequired) && !own.some((value) => others.includes(value)))
      return true;
  }
  return false;
}

const keepsUnlisted = (type: ClassType | undefined): boolean =>
  !!type && (!!type.extension || keepsUnlisted(type.parent));

const hasUnwritten = (type: Type): boolean =>
  type.kind === 'class' && [...type.members.values()].some(({ ignore }) => ignore === 'writing');

/** Sees to it that no branch of a union wins by dropping what another would keep. */
export class Overlap {
  readonly #compared = new Map<Type, Set<Type>>();
  readonly #oneWay = new Map<ClassType, Member[]>();
  readonly #holdsUnwritten = new Map<Type, boolean>();

  /** Gives extension data to each class in `winner` that lacks a property which `loser` has in the same place. */
  protect(winner: Type, loser: Type, depth = 0): void {
    const [a, b] = [coreOf(winner), coreOf(loser)];
    if (a === b || a.kind === 'scalar' || a.kind === 'enum' || depth > MAX_DEPTH) return;
    const compared = this.#compared.get(a) ?? new Set();
    if (compared.has(b)) return;
    this.#compared.set(a, compared.add(b));
    const protect = (one: Type, other: Type): void => this.protect(one, other, depth + 1);

    if (a.kind === 'union') a.branches.forEach(({ type }) => protect(type, b));
    else if (b.kind === 'union') b.branches.forEach(({ type }) => protect(a, type));
    else if (a.kind === 'list' || a.kind === 'record') {
      if (b === ANY || b.kind === a.kind) protect(a.inner, 'inner' in b ? b.inner : ANY);
    } else if (a.kind === 'class' && (b.kind === 'class' ? !areApart(a, b) : b === ANY || b.kind === 'record')) {
      const lacksSome =
        b.kind !== 'class' || !!b.extension || [...b.members.keys()].some((name) => !a.members.has(name));
      if (lacksSome && !a.refusesUnknown) a.extension ??= extensionOf(ANY);
      for (const [name, { type }] of a.members) {
        const other = b.kind === 'class' ? b.members.get(name)?.type : b.kind === 'record' ? b.inner : ANY;
        if (other) protect(type, other);
      }
    }
  }

  /** An object may fit two classes. What one of them does not read or write must not pass through the other's extension data. */
  hideOneWayMembers(): void {
    for (const [a, others] of this.#compared) {
      for (const b of others) {
        if (a.kind !== 'class' || b.kind !== 'class' || areApart(a, b)) continue;
        this.#borrow(a, b);
        this.#borrow(b, a);
      }
    }
  }

  /** Its members that go one way, or that hold one which is never written. */
  #oneWayIn(type: ClassType): Member[] {
    const holdsUnwritten = (own: Type): boolean =>
      cached(this.#holdsUnwritten, own, () => reachedFrom([own], partsOf).some(hasUnwritten));
    return cached(this.#oneWay, type, () =>
      [...type.members.values()].filter((one) => !one.isBorrowed && (one.ignore || holdsUnwritten(one.type))),
    );
  }

  #borrow(type: ClassType, lender: ClassType): void {
    if (!keepsUnlisted(type)) return;
    for (const { wireName, type: own, ignore } of this.#oneWayIn(lender)) {
      if (type.members.has(wireName)) continue;
      const member = addedMember(
        wireName,
        ignore ? ANY : own,
        'Another branch of a union lists it, and its rules hold.',
      );
      type.members.set(wireName, { ...member, ignore, isBorrowed: true });
    }
  }
}
