import { pathTo } from '../codecs/container.js';
import type { IdReader, Place, Referable, References } from '../codecs/features.js';
import type { Path } from './batch.js';

interface Definitions {
  readonly places: readonly Place[];
  /** The path of the element that holds them. */
  readonly path: Path;
}

/** The same place, with a way back to the document's root and not just to its element. */
function placeUnder(path: Path, place: Place): Place {
  const { json } = place;
  return [...path, ...pathTo(place)].reduce<Place>((parent, key) => ({ json, parent, key }), { json });
}

/** The ids of a streamed array. Only those in parts that the model has ignored keep their JSON, for a later `$ref`. */
export class ArrayIds {
  readonly reader: IdReader;
  readonly #unread = new Map<string, Definitions>();
  #current: string[] = [];
  #array: unknown[] | undefined;

  constructor(readonly references: References) {
    this.reader = references.reader((id) => {
      const found = this.#unread.get(id);
      return found ? found.places.map((place) => placeUnder(found.path, place)) : [];
    });
  }

  /** Lets elements refer to their own array, which then grows as they arrive. */
  identifyArray(id: string, codec: Referable): void {
    this.reader.adopt({ $id: id }, (this.#array = []), codec);
  }

  enter(json: unknown, path: Path): void {
    const index = this.references.indexIds(json, false);
    this.#current = [...index.keys()];
    for (const [id, places] of index) {
      // Two places are enough to make it an issue.
      const earlier = this.#unread.get(id)?.places.slice(0, 1) ?? [];
      this.#unread.set(id, { places: [...places, ...earlier], path });
    }
  }

  leave(value: unknown): void {
    this.#array?.push(value);
    for (const id of this.#current) if (this.reader.valueFor(id)) this.#unread.delete(id);
  }
}
