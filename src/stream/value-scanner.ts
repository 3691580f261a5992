import { isSpace } from '../text/characters.js';
import { Char } from '../values/char.js';

const BETWEEN = 0;
const STRING = 1;
const ESCAPE = 2;
const WORD = 3;
const SLASH = 4;
const LINE_COMMENT = 5;
const BLOCK_COMMENT = 6;
const STAR = 7;

/** Whether a value that starts with this character is a number, a literal or a mistake. */
export const startsWord = (code: number): boolean =>
  code !== Char.quote && code !== Char.openBracket && code !== Char.openBrace;

const endsWord = (code: number): boolean =>
  isSpace(code) || code === Char.comma || code === Char.closeBracket || code === Char.closeBrace || code === Char.slash;

/** Finds where a value ends, over any number of pieces of text. It checks nothing: the parser does that afterwards. */
export class ValueScanner {
  #state = BETWEEN;
  #depth = 0;

  constructor(readonly allowComments: boolean) {}

  /** The offset after the value that starts at `start`, or -1 if it may go on in the next piece. */
  begin(text: string, start: number): number {
    const code = text.charCodeAt(start);
    this.#depth = code === Char.openBracket || code === Char.openBrace ? 1 : 0;
    this.#state = code === Char.quote ? STRING : startsWord(code) ? WORD : BETWEEN;
    return this.resume(text, start + 1);
  }

  resume(text: string, at: number): number {
    const { length } = text;
    let state = this.#state;
    let depth = this.#depth;
    while (at < length) {
      if (state === STRING) {
        while (at < length) {
          const code = text.charCodeAt(at++);
          if (code === Char.quote) {
            if (depth === 0) return at;
            state = BETWEEN;
            break;
          }
          if (code === Char.backslash && ++at > length) state = ESCAPE;
        }
        continue;
      }
      const code = text.charCodeAt(at++);
      if (state === BETWEEN) {
        if (code === Char.quote) state = STRING;
        else if ((code | Char.lowerCaseBit) === Char.openBrace) depth++;
        else if ((code | Char.lowerCaseBit) === Char.closeBrace && --depth === 0) return at;
        else if (code === Char.slash && this.allowComments) state = SLASH;
      } else if (state === WORD) {
        if (endsWord(code)) return at - 1;
      } else {
        state = stateAfter(state, code);
      }
    }
    this.#state = state;
    this.#depth = depth;
    return -1;
  }
}

function stateAfter(state: number, code: number): number {
  if (state === ESCAPE) return STRING;
  if (state === SLASH) return code === Char.slash ? LINE_COMMENT : code === Char.star ? BLOCK_COMMENT : BETWEEN;
  if (state === LINE_COMMENT) return code === Char.lineFeed || code === Char.carriageReturn ? BETWEEN : LINE_COMMENT;
  return state === STAR && code === Char.slash ? BETWEEN : code === Char.star ? STAR : BLOCK_COMMENT;
}
