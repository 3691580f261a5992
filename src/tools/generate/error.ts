/** A value's place: a file, as the user would name it, and a JSON pointer into it. */
export interface Place {
  readonly file: string;
  readonly pointer: string;
}

export const pointerTo = (pointer: string, key: string | number): string =>
  `${pointer}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;

export const under = ({ file, pointer }: Place, key: string | number): Place => ({
  file,
  pointer: pointerTo(pointer, key),
});

/** Spells out what a terminal or an editor would act on, or would not show. */
export const visible = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, (found) =>
        found === ' '
          ? found
          : found.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
      );

const placeText = ({ file, pointer }: Place): string => visible(pointer ? `${file}#${pointer}` : file);

/**
 * A document that cannot be used, or an output file that is stale or may not be replaced.
 *
 * @example
 * ```ts
 * const error = await generate('missing.yaml').catch((thrown: unknown) => thrown);
 * error instanceof GenerateError && error.file; // 'missing.yaml'
 * ```
 *
 * @group Errors
 */
export class GenerateError extends Error {
  /** The name of the class, also after minifying. */
  override readonly name = 'GenerateError';
  /** The file that is at fault. */
  readonly file: string;
  /** The JSON pointer to the fault, which is empty for the whole file. */
  readonly pointer: string;

  /** @internal */
  constructor(place: Place, reason: string) {
    super(`${placeText(place)}: ${visible(reason)}`);
    this.file = place.file;
    this.pointer = place.pointer;
  }
}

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
