/** The same sequence as the peer's Dice.cs, so that each side builds the random values by itself. */
export class Dice {
  #state;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 2654435761) >>> 0;
  }

  below(limit: number) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return (this.#state >>> 8) % limit;
  }

  pick<T>(items: ArrayLike<T>) {
    return items[this.below(items.length)];
  }

  times<T>(length: number, make: () => T) {
    return Array.from({ length }, make);
  }
}
