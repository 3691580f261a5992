/** The texts that can be recognised in bytes: ASCII with no escapes, and well within the input's padding. */
const SPELLABLE = /^[ -[\]-~]{4,100}$/;

/** A piece of JSON text, as numbers to compare bytes with. */
export class Spelling {
  readonly length: number;
  /**
   * From eight bytes on they are doubles, which ASCII never makes NaN or zero, and else integers. The last overlaps those
   * before it.
   */
  readonly first: number = NaN;
  readonly middle: number[] = [];
  readonly last: number = NaN;

  constructor(json: string) {
    // No UTF-8 has this byte, so any other text matches nothing.
    const bytes = Uint8Array.from(SPELLABLE.test(json) ? json : '\xff'.repeat(4), (char) => char.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    const length = (this.length = bytes.length);
    const wordAt = (at: number): number => (length < 8 ? view.getInt32(at, true) : view.getFloat64(at, true));
    this.first = wordAt(0);
    this.last = wordAt(length - (length < 8 ? 4 : 8));
    for (let at = 8; at < length - 8; at += 8) this.middle.push(wordAt(at));
  }

  standsAt(view: DataView, at: number): boolean {
    const { length } = this;
    if (length < 8) return view.getInt32(at, true) === this.first && view.getInt32(at + length - 4, true) === this.last;
    if (view.getFloat64(at, true) !== this.first || view.getFloat64(at + length - 8, true) !== this.last) return false;
    return length <= 16 || this.#middleStandsAt(view, at);
  }

  #middleStandsAt(view: DataView, at: number): boolean {
    const { middle } = this;
    for (let index = 0; index < middle.length; index++)
      if (view.getFloat64((at += 8), true) !== middle[index]) return false;
    return true;
  }
}
