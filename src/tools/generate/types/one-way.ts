// An object may fit two branches of a union. What one of them does not read or write must not pass through the other.
import { cached, reachedFrom } from '../../../common/objects.js';
import { MAX_BORROWED } from '../limits.js';
import type { Builder } from './builder.js';
import { ANY, type ClassType, type Member, type Type, addedMember, descends, partsOf } from './model.js';
import { type Overlap, areApart } from './overlap.js';

const keepsUnlisted = (type: ClassType | undefined): boolean =>
  !!type && (!!type.extension || keepsUnlisted(type.parent));

/** A base reads its subclasses too. */
const subclassesOf = (type: Type): ClassType[] =>
  type.kind === 'class' ? (type.hierarchy?.classes.filter((one) => descends(one, type)) ?? []) : [];

export class OneWayMembers {
  readonly #inside = new Map<Type, Member[]>();
  readonly #lent = new Map<ClassType, Member[]>();
  readonly #borrowedCounts = new Map<ClassType, number>();
  readonly #warnedOf = new Set<Type>();

  constructor(readonly builder: Builder) {}

  /** Gives a one-way member's rule to the classes that overlap its own, and warns where it may pass all the same. */
  enforce(overlap: Overlap): void {
    const cases = new Map<Type, Type[]>();
    const casesOf = (type: Type): Type[] => cached(cases, type, () => [type, ...subclassesOf(type)]);
    for (const [winner, losers] of overlap.compared) {
      for (const loser of losers) {
        if (winner.kind === 'class' && loser.kind === 'class' && areApart(winner, loser)) continue;
        for (const a of casesOf(winner)) for (const b of casesOf(loser)) this.#compare(a, b);
      }
    }
  }

  #compare(winner: Type, loser: Type): void {
    if (winner.kind === 'class' && loser.kind === 'class') {
      if (areApart(winner, loser)) return;
      this.#borrow(winner, loser);
      this.#borrow(loser, winner);
    }
    // Here `Overlap` compares nothing further in, so the winner may hold as plain JSON what the loser would hide.
    const kinds = `${winner.kind} ${loser.kind}`;
    if (winner === ANY || /^(record class|tuple tuple|tuple list|list tuple)$/.test(kinds)) this.#warnOf(loser);
    else if (winner.kind === 'class' && keepsUnlisted(winner)) {
      const unlisted = loser.kind === 'class' ? loser.extension?.type : loser.kind === 'record' && loser;
      if (unlisted) this.#warnOf(unlisted);
    }
  }

  #borrow(type: ClassType, lender: ClassType): void {
    if (!keepsUnlisted(type)) return;
    for (const { wireName, type: own, ignore, isTag, oneWay } of this.#lentBy(lender)) {
      if (type.members.has(wireName)) continue;
      const count = this.#borrowedCounts.get(type) ?? 0;
      // A client takes over only what it may not send, since its program may send the rest as extension data.
      // A tag is always written.
      if (this.builder.isServer || (ignore === 'writing' && !isTag && count < MAX_BORROWED)) {
        const docs = 'Another branch of a union lists it, and its rules hold.';
        type.members.set(wireName, { ...addedMember(wireName, ignore ? ANY : own, docs), ignore, isBorrowed: true });
        this.#borrowedCounts.set(type, count + 1);
      } else if (!ignore) this.#warnOf(own);
      else if (!isTag) this.builder.warnings.add(oneWay!.keyword, oneWay!.place);
    }
  }

  /** Its members that go one way, or that hold one which is never written. */
  #lentBy(type: ClassType): Member[] {
    return cached(this.#lent, type, () =>
      [...type.members.values()].filter(
        (one) => !one.isBorrowed && (one.ignore || this.#unwrittenIn(one.type).length > 0),
      ),
    );
  }

  #unwrittenIn(type: Type): Member[] {
    return cached(this.#inside, type, () =>
      reachedFrom([type], (part) => [...partsOf(part), ...subclassesOf(part)])
        .flatMap((part) => (part.kind === 'class' ? [...part.members.values()] : []))
        .filter(({ ignore }) => ignore === 'writing'),
    );
  }

  #warnOf(type: Type): void {
    if (this.#warnedOf.has(type)) return;
    this.#warnedOf.add(type);
    for (const { oneWay, isTag } of this.#unwrittenIn(type))
      if (oneWay && !isTag) this.builder.warnings.add(oneWay.keyword, oneWay.place);
  }
}
