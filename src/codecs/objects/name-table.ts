import { remember } from '../../common/key-cache.js';
import type { PathSegment } from '../../errors/path.js';
import type { Member } from '../../model/member.js';
import { foldCase } from '../../model/naming.js';
import { type JsonObject, isJsonObject } from '../../common/objects.js';

/** A property that gave no member its value. */
export interface Leftover {
  /** The keys of the nested objects around it, and its own last. */
  readonly path: readonly string[];
  readonly value: unknown;
  /** `repeated` lost to another spelling of its name; `misplaced` stands where a path needs an object. */
  readonly reason: 'unknown' | 'repeated' | 'misplaced';
}

/** An object's properties, sorted into numbered places. */
export interface Match {
  readonly values: unknown[];
  /** The key of each place, where it was not spelled as declared. */
  keys: (string | undefined)[] | undefined;
  leftovers: Leftover[] | undefined;
}

/** Whether a key that spells a member's name in another case is still not that member. */
export type IsOtherName = (key: string, value: unknown, json: JsonObject) => boolean;

/** Where a class keeps its `IsOtherName`. Only `ProblemDetails` has one. */
export const IS_OTHER_NAME = Symbol.for('classwire.isOtherName');

export const otherNamesOf = (type: object): IsOtherName | undefined =>
  (type as Record<symbol, IsOtherName>)[IS_OTHER_NAME];

interface Name {
  readonly key: string;
  readonly place: number;
  /** The lower wins: the name itself, an alias, then either in another case. */
  readonly rank: number;
}

const SKIPPED = -1;
const NO_PARENTS: readonly string[] = [];

/** The names of one object: the class's own, or a nested one on a member's `path`. */
class Level {
  readonly exact = new Map<string, Name>();
  readonly folded = new Map<string, Name>();
  /** Other keys seen before, so that each is folded once. */
  readonly #spellings = new Map<string, Name | null>();
  readonly nested = new Map<number, Level>();
  /** The members' own names, by place. Keys mostly come in this order, which saves looking them up. */
  readonly inOrder: (Name | undefined)[] = [];

  add(name: string, place: number, rank: number): void {
    if (!this.exact.has(name)) this.exact.set(name, { key: name, place, rank });
    const folded = foldCase(name);
    if (!this.folded.has(folded)) this.folded.set(folded, { key: name, place, rank: 2 });
  }

  findFolded(key: string): Name | null {
    const known = this.#spellings.get(key);
    return known === undefined ? remember(this.#spellings, key, this.folded.get(foldCase(key)) ?? null) : known;
  }
}

/** Matches the keys of the input to a class's members. */
export class NameTable {
  readonly #root = new Level();
  /** The places along each member's path. A member's own place is its index. */
  readonly #routes: number[][];
  #size: number;

  /** `skipped` are known keys that are not read: those of ignored members, and metadata. */
  constructor(
    readonly members: readonly Pick<Member, 'path' | 'aliases'>[],
    skipped: readonly (readonly string[])[],
    readonly caseInsensitive: boolean,
    readonly isOtherName?: IsOtherName,
  ) {
    this.#size = members.length;
    this.#routes = members.map(({ path, aliases }, place) => {
      if (path.length === 0) return [];
      const [level, route] = this.#levelOf(path);
      level.add(path.at(-1)!, place, 0);
      level.inOrder[place] = level.exact.get(path.at(-1)!);
      for (const alias of aliases) level.add(alias, place, 1);
      return [...route, place];
    });
    for (const path of skipped) this.#levelOf(path)[0].add(path.at(-1)!, SKIPPED, 0);
  }

  #levelOf(path: readonly string[]): [Level, number[]] {
    let level = this.#root;
    const route = path.slice(0, -1).map((segment) => {
      level.add(segment, this.#size, 0);
      const { place } = level.exact.get(segment)!;
      if (place === this.#size) level.nested.set(this.#size++, new Level());
      level = level.nested.get(place) ?? new Level();
      return place;
    });
    return [level, route];
  }

  /** The declared names of the class's own object, or of a nested one. */
  names(parents: readonly string[] = []): string[] {
    const level = parents.reduce(
      (outer, key) => outer.nested.get(this.#find(outer, key)?.place ?? SKIPPED) ?? outer,
      this.#root,
    );
    return [...level.exact].filter(([, name]) => name.place !== SKIPPED).map(([key]) => key);
  }

  /** The index of the member that a key gives. Any other key has a place that is no member's index, or none. */
  placeOf(key: string): number | undefined {
    return this.#find(this.#root, key)?.place;
  }

  /** Whether the key is read, is known but skipped, or is unknown. */
  roleOf(key: string): 'read' | 'skipped' | undefined {
    const place = this.placeOf(key);
    return place === undefined ? place : place === SKIPPED ? 'skipped' : 'read';
  }

  #find(level: Level, key: string): Name | null {
    return level.exact.get(key) ?? (this.caseInsensitive ? level.findFolded(key) : null);
  }

  match(json: JsonObject): Match {
    const match: Match = { values: new Array(this.#size), keys: undefined, leftovers: undefined };
    this.#gather(this.#root, json, match, NO_PARENTS);
    return match;
  }

  /** The path of a member as the input spells it. */
  pathOf(index: number, { keys }: Match): readonly PathSegment[] {
    return this.members[index].path.map((segment, at) => keys?.[this.#routes[index][at]] ?? segment);
  }

  #gather(level: Level, json: JsonObject, match: Match, parents: readonly string[]): void {
    const { values } = match;
    const { inOrder } = level;
    let next = 0;
    for (const key in json) {
      if (!Object.prototype.hasOwnProperty.call(json, key)) continue;
      const value = json[key];
      if (value === undefined) continue;
      const likely = next < inOrder.length ? inOrder[next] : undefined;
      const name = likely !== undefined && likely.key === key ? likely : this.#find(level, key);
      if (!name || (name.rank > 1 && level === this.#root && this.isOtherName?.(key, value, json))) {
        (match.leftovers ??= []).push({ path: [...parents, key], value, reason: 'unknown' });
      } else if (name.place !== SKIPPED) {
        if (values[name.place] !== undefined && !this.#settleRepeat(level, key, value, match, parents)) continue;
        values[name.place] = value;
        next = name.place + 1;
        if (name.rank > 0 || match.keys) (match.keys ??= [])[name.place] = key;
      }
    }
    if (level.nested.size === 0) return;
    for (const [place, nested] of level.nested) {
      const value = values[place];
      const path = [...parents, this.#keyOf(level, place, match)];
      if (isJsonObject(value)) this.#gather(nested, value, match, path);
      else if (value !== undefined && value !== null)
        (match.leftovers ??= []).push({ path, value, reason: 'misplaced' });
    }
  }

  #keyOf(level: Level, place: number, match: Match): string {
    return match.keys?.[place] ?? [...level.exact].find(([, name]) => name.place === place)![0];
  }

  /** Sets aside the loser of two keys for one place, and says whether the new key won. */
  #settleRepeat(level: Level, key: string, value: unknown, match: Match, parents: readonly string[]): boolean {
    const { place, rank } = this.#find(level, key)!;
    const earlier = this.#keyOf(level, place, match);
    const wins = rank <= this.#find(level, earlier)!.rank;
    const path = [...parents, wins ? earlier : key];
    (match.leftovers ??= []).push({ path, value: wins ? match.values[place] : value, reason: 'repeated' });
    return wins;
  }
}
