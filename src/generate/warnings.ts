import { type Place, placeText } from './error.js';

/** Counts the schemas in which each keyword is not enforced. */
export class Warnings {
  readonly #places = new Map<string, Set<Place>>();

  add(keyword: string, place: Place): void {
    this.#places.set(keyword, (this.#places.get(keyword) ?? new Set<Place>()).add(place));
  }

  list(): string[] {
    return [...this.#places.keys()].sort().map((keyword) => {
      const places = this.#places.get(keyword)!;
      const [first] = places;
      const count = places.size === 1 ? '1 schema, at' : `${places.size} schemas, the first at`;
      return `"${keyword}" is not enforced in ${count} ${placeText(first)}`;
    });
  }
}
