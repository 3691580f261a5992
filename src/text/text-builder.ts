const MOST_PIECES = 1024;
const LONG = 1024;

/** Joins any number of pieces. With `+=` alone, each piece would keep dozens of bytes, however short it is. */
export class TextBuilder {
  text = '';
  /** The text before `#pieces`. */
  #settled = '';
  #pieces: string[] = [];

  /** Returns the text so far. */
  add(piece: string): string {
    if (piece.length < LONG && this.#pieces.length < MOST_PIECES) {
      this.#pieces.push(piece);
      this.text += piece;
    } else {
      this.text = this.#settled += this.#pieces.join('') + piece;
      this.#pieces = [];
    }
    return this.text;
  }
}

/** Joins two texts. `undefined` means that no string can be so long. */
export function append(text: string, piece: string): string | undefined {
  try {
    return text + piece;
  } catch {
    return undefined;
  }
}
