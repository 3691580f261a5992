import { MAX_DEPTH } from '../limits.js';
import { ANY, type ClassType, type Type, coreOf, extensionOf, valuesOf } from './model.js';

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

/** Sees to it that no branch of a union wins by dropping what another would keep. */
export class Overlap {
  /** Each type that may read a value, with those that a later branch has in the same place. */
  readonly compared = new Map<Type, Set<Type>>();

  /** Gives extension data to each class in `winner` that lacks a property which `loser` has in the same place. */
  protect(winner: Type, loser: Type, depth = 0): void {
    const [a, b] = [coreOf(winner), coreOf(loser)];
    if (a === b || (a.kind === 'scalar' && a !== ANY) || a.kind === 'enum' || depth > MAX_DEPTH) return;
    const compared = this.compared.get(a) ?? new Set();
    if (compared.has(b)) return;
    this.compared.set(a, compared.add(b));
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
}
