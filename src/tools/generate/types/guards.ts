import type { ClassType, NameList, Type } from './model.js';
import { type Overlap, areApart } from './overlap.js';

/** The property names of some classes, in an order that gives each tail of the classes a tail of the names. */
class Tails {
  readonly names: NameList;
  readonly #starts: number[] = [];

  constructor(readonly classes: readonly ClassType[]) {
    const names = new Set<string>();
    const counts = classes.toReversed().map(({ members }) => {
      for (const name of [...members.keys()].reverse()) names.add(name);
      return names.size;
    });
    this.names = [...names].reverse();
    this.#starts = counts.reverse().map((count) => names.size - count);
  }

  /** Where the names of these classes start, if they are its last ones. */
  startOf(tail: readonly ClassType[]): number | undefined {
    const offset = this.classes.length - tail.length;
    return tail.every((type, index) => type === this.classes[offset + index]) ? this.#starts[offset] : undefined;
  }
}

/**
 * A class with extension data takes any object that has its required members. So each is guarded against the objects that
 * show a sign of being meant for a later class. The guards share their lists, which keeps the module linear in size.
 */
export function guardedInTurn(classes: readonly ClassType[], overlap: Overlap): Type[] {
  const lists: Tails[] = [];
  return classes.map((type, at) => {
    if (!type.extension) return type;
    const required = [...type.members.values()].filter((member) => member.isRequired);
    const rivals = classes
      .slice(at + 1)
      .filter((other) => !areApart(type, other) && required.every(({ wireName }) => other.members.has(wireName)));
    if (rivals.every(({ members }) => [...members.keys()].every((name) => type.members.has(name)))) return type;
    // An object may show the signs of both, and then a rival wins.
    for (const rival of rivals) overlap.protect(rival, type);
    const tails = lists.find((one) => one.startOf(rivals) !== undefined) ?? lists[lists.push(new Tails(rivals)) - 1];
    return { kind: 'guarded', inner: type, names: tails.names, start: tails.startOf(rivals)! };
  });
}
