import type { Codec } from '../../../codecs/codec.js';
import type { TextScanner } from '../../../codecs/features.js';
import { precisionOf } from '../../../codecs/unwrap.js';
import { cached } from '../../../common/objects.js';
import { isStackOverflow } from '../../../errors/json-error.js';
import type { ParseOptions } from '../../../text/parse.js';
import { Char } from '../../../values/char.js';
import type { Compiler } from '../compile/compiler.js';
import { hasLinks } from '../has-links.js';
import { pacing } from '../pacing.js';
import { type Guide, guideFor } from './guides.js';
import { load } from './input.js';
import { Scanner } from './scanner.js';
import { GIVE_UP } from './tokens.js';

/** A type's first characters go to the parsers, which are native and so need no warming up. */
const WARM_UP = 1 << 18;
/** After a text that did not suit the scanner, so many times its length goes to the parsers. */
const REST = 32;

/** The bytes of a longer text would take more memory than the time that they save is worth. */
const LONGEST = 1 << 25;

/** An absent member is a hole in its draft, through which a polluted prototype would show. */
function isPolluted(): boolean {
  for (const _ in Array.prototype as object) return true;
  return false;
}

interface Root {
  /** How many characters are still to go to the parsers. */
  wait: number;
  guide?: Guide;
  keepsDigits?: boolean;
  hasLinks?: boolean;
}

/** Reads texts without the parsers, for each type as long as that is quicker. */
export class DirectReader implements TextScanner {
  readonly #roots = new WeakMap<Codec, Root>();

  constructor(
    readonly compiler: Compiler,
    readonly options: ParseOptions,
  ) {}

  scan(text: string, codec: Codec, depth: number = 0, isCut: boolean = false): unknown {
    const root = cached(this.#roots, codec, () => ({ wait: WARM_UP }));
    if ((root.wait > 0 && pacing.isOn) || text.length > LONGEST || isPolluted()) {
      root.wait -= text.length;
      return undefined;
    }
    if ((root.hasLinks ??= hasLinks(codec))) return undefined;
    root.wait = text.length * REST;
    root.keepsDigits ??= ['digits', 'order'].includes(precisionOf([codec]));
    root.guide ??= guideFor(codec, this.compiler);
    try {
      const input = load(text);
      if (isCut) [input.bytes[0], input.bytes[input.length - 1]] = [Char.openBracket, Char.closeBracket];
      const scanner = new Scanner(text, input, this.options, root.keepsDigits);
      scanner.isLarge ||= isCut;
      const json = scanner.document(root.guide, this.options.maxDepth - depth);
      if (scanner.waste * 2 < scanner.length) root.wait = 0;
      return json;
    } catch (error) {
      if (error === GIVE_UP || error instanceof SyntaxError || isStackOverflow(error)) return undefined;
      throw error;
    }
  }
}
