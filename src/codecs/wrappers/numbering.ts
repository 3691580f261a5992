import { isPlainObject } from '../../common/objects.js';
import { isJsonNumber, toExactNumber } from '../../values/json-number.js';

/** V8 hashes a longer string by its length alone, so such a text is numbered in pieces. */
const LONGEST_HASHED = 16_383;
const PIECE = 16_000;

/** Gives equal JSON the same number. Each container is looked at once, however often it is shared. */
export class Numbering {
  readonly #byText = new Map<string, number>();
  readonly #byObject = new Map<object, number>();

  constructor(readonly hasReferences: boolean) {}

  of(json: unknown): number {
    if (typeof json !== 'object' || json === null || isJsonNumber(json)) return this.#intern(scalarText(json));
    let number = this.#byObject.get(json);
    if (number !== undefined) return number;
    // Whatever leads back to it, and an instance that shows no JSON, is equal only to itself.
    this.#byObject.set(json, (number = -1 - this.#byObject.size));
    const text = this.#textOf(json);
    if (text !== undefined) this.#byObject.set(json, (number = this.#intern(text)));
    return number;
  }

  #textOf(json: object): string | undefined {
    if (Array.isArray(json)) return `[${json.map((item) => this.of(item)).join()}`;
    if (!isPlainObject(json)) return json instanceof Date ? scalarText(json.toJSON()) : undefined;
    const keys = Object.keys(json).filter((key) => json[key] !== undefined && !(this.hasReferences && key === '$id'));
    return `{${keys
      .sort()
      .map((key) => `${this.of(key)}:${this.of(json[key])}`)
      .join()}`;
  }

  #intern(text: string): number {
    if (text.length > LONGEST_HASHED) {
      const pieces: number[] = [];
      for (let at = 0; at < text.length; at += PIECE) pieces.push(this.#intern(`~${text.slice(at, at + PIECE)}`));
      return this.#intern(`+${pieces.join()}`);
    }
    if (!this.#byText.has(text)) this.#byText.set(text, this.#byText.size);
    return this.#byText.get(text)!;
  }
}

function scalarText(json: unknown): string {
  if (typeof json === 'string') return `"${json}`;
  return String(isJsonNumber(json) ? (toExactNumber(json.text) ?? json.text) : json);
}
