import { tooLarge } from '../errors/explanations.js';
import type { Explanation, JsonIssueCode } from '../errors/issue.js';
import { errorOf } from '../errors/json-error.js';
import { isSpace } from '../text/characters.js';
import { diagnose, truncated } from '../text/diagnose.js';
import { type Position, START, advance } from '../text/position.js';
import { TextBuilder, append } from '../text/text-builder.js';
import { Char } from '../values/char.js';
import type { ElementScanner, Path, Task } from './batch.js';
import type { ChunkDecoder } from './chunk-decoder.js';

export const END_OF_INPUT = -1;

const LINE_END = /[\n\r]/g;

/** A value's text that is being collected from several pieces. */
export interface Gathered {
  text: string;
  size: number;
  readonly path: Path;
  readonly position: Position;
}

/** A place in the input, of which only the current piece is held. */
export class Cursor {
  text = '';
  at = 0;
  /** How many pieces have been supplied. */
  pieces = 0;
  #hasEnded = false;
  #position = START;
  /** The offset at which `#position` holds. */
  #counted = 0;
  #builder = new TextBuilder();

  constructor(
    readonly decoder: ChunkDecoder,
    readonly settings: { readonly allowComments: boolean; readonly maxBytes: number },
    readonly direct?: ElementScanner,
  ) {}

  get position(): Position {
    this.#position = advance(this.#position, this.text.slice(this.#counted, this.at));
    this.#counted = this.at;
    return this.#position;
  }

  /** Takes the piece that a task paused for, or `undefined` at the end. */
  supply(piece: string | undefined): void {
    this.#position = this.position;
    this.pieces++;
    this.#hasEnded = piece === undefined;
    this.text = this.text.slice(this.at) + (piece ?? '');
    this.at = this.#counted = 0;
  }

  /** Waits for another piece, and says whether there was one. */
  *more(path: Path): Task<boolean> {
    if (!this.#hasEnded) yield;
    if (!this.#hasEnded) return true;
    const { fault } = this.decoder;
    return fault ? this.fail('encoding', fault, path, advance(this.position, this.text.slice(this.at))) : false;
  }

  /** Passes white space and comments, and gives the character after them. */
  *peek(path: Path): Task<number> {
    for (;;) {
      const { text } = this;
      while (this.at < text.length && isSpace(text.charCodeAt(this.at))) this.at++;
      if (this.at === text.length) {
        if (!(yield* this.more(path))) return END_OF_INPUT;
      } else if (text[this.at] !== '/' || !this.settings.allowComments) {
        return text.charCodeAt(this.at);
      } else if (text[this.at + 1] === '/') {
        yield* this.#passLineComment(path);
      } else if (text[this.at + 1] === '*') {
        yield* this.#passBlockComment(path);
      } else if (this.at + 1 < text.length || !(yield* this.more(path))) {
        return Char.slash;
      }
    }
  }

  /** Moves the text up to `end` into `gathered`, within `maxBytes`. */
  gather(gathered: Gathered, end: number): void {
    const { maxBytes } = this.settings;
    const { path, position } = gathered;
    const piece = this.text.slice(this.at, end);
    this.at = end;
    gathered.size += this.decoder.sizeOf(piece);
    if (gathered.size > maxBytes) {
      this.fail('limit', tooLarge(maxBytes, 'this value'), path, position);
    }
    if (!gathered.text) this.#builder = new TextBuilder();
    if (append(gathered.text, piece) === undefined)
      this.fail('limit', { reason: 'this value is larger than a string can hold.' }, path, position);
    gathered.text = this.#builder.add(piece);
  }

  /** Whether text of this length is within `maxBytes` in any encoding, so that it need not be measured. */
  surelyFits(length: number): boolean {
    return length * 3 <= this.settings.maxBytes;
  }

  unexpected(expected: string, path: Path): never {
    // The bracket stands for what came before.
    return this.fail('syntax', diagnose(`]${this.text.slice(this.at)}`, 1, expected), path);
  }

  fail(code: JsonIssueCode, explanation: Explanation, segments: Path, position: Position = this.position): never {
    throw errorOf([{ code, segments, ...explanation, ...position }]);
  }

  *#passLineComment(path: Path): Task {
    do {
      LINE_END.lastIndex = this.at;
      this.at = LINE_END.exec(this.text)?.index ?? this.text.length;
    } while (this.at === this.text.length && (yield* this.more(path)));
  }

  *#passBlockComment(path: Path): Task {
    const { position } = this;
    this.at += 2;
    let end: number;
    while ((end = this.text.indexOf('*/', this.at)) < 0) {
      this.at = Math.max(this.at, this.text.length - (this.text.endsWith('*') ? 1 : 0));
      if (!(yield* this.more(path))) this.fail('syntax', truncated('the end of this comment'), [], position);
    }
    this.at = end + 2;
  }
}
