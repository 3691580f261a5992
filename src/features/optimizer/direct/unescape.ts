import { firstSpecial, specialBytes } from '../../../text/characters.js';
import { Char } from '../../../values/char.js';
import type { Tokens } from './tokens.js';

/** A longer string is left to the native parser. */
const ROOM = 1 << 15;
const scratch = /* @__PURE__ */ new Uint8Array(ROOM + 8);
const words = /* @__PURE__ */ new DataView(scratch.buffer);
const decoder = /* @__PURE__ */ new TextDecoder();

/** What the byte after a backslash stands for, or 0. */
const MEANINGS = /* @__PURE__ */ new Uint8Array(256).map(
  (_, byte) => '"\\/\b\f\n\r\t'.charCodeAt('"\\/bfnrt'.indexOf(String.fromCharCode(byte))) || 0,
);

/**
 * Passes a string of ASCII whose escapes have two characters, and gives its value. This takes one pass where the native
 * parser takes two. Undefined, with nothing passed, for any other string.
 */
export function unescapeAscii(tokens: Tokens): string | undefined {
  const { bytes, view } = tokens;
  for (let at = tokens.at + 1, to = 0; to < ROOM;) {
    const first = view.getInt32(at, true);
    const second = view.getInt32(at + 4, true);
    words.setInt32(to, first, true);
    words.setInt32(to + 4, second, true);
    const early = specialBytes(first);
    const late = specialBytes(second);
    const plain = early !== 0 ? firstSpecial(early) : late !== 0 ? 4 + firstSpecial(late) : 8;
    at += plain;
    to += plain;
    if (plain === 8) continue;
    if (bytes[at] === Char.quote) {
      tokens.at = at + 1;
      return decoder.decode(scratch.subarray(0, to));
    }
    if (bytes[at] !== Char.backslash || (scratch[to++] = MEANINGS[bytes[at + 1]]) === 0) break;
    at += 2;
  }
  return undefined;
}
