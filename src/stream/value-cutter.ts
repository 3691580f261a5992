import { errorOf } from '../errors/json-error.js';
import { isSpace } from '../text/characters.js';
import { type ParseOptions, type Precision, parseJson } from '../text/parse.js';
import { advance } from '../text/position.js';
import type { Batch, Path, Task } from './batch.js';
import type { Cursor, Gathered } from './cursor.js';
import { type Fragment, parseFragment, problemsOfOpen } from './parse-fragment.js';
import { ValueScanner, startsWord } from './value-scanner.js';

/** A lost quote or bracket makes one value of all that follows, so a long one is checked each time it grows by a factor. */
const FIRST_CHECK = 1 << 18;
const CHECK_FACTOR = 8;
/** How far the parser looks to explain a mistake. */
const LOOKAHEAD = 64;
const SEAM = /^}\s*,\s*{\s*"[^"]*":/;

/** Cuts values out of the input at the cursor, and parses them. */
export class ValueCutter {
  readonly #scanner: ValueScanner;
  /** How many elements are still to go one at a time, since one of them does not parse. */
  #singles = 0;
  /** The text around the comma between two objects, such as `},{"id":`. Empty once it has misled. */
  #boundary: string | undefined;
  #searched = 0;

  constructor(
    readonly cursor: Cursor,
    readonly options: ParseOptions,
  ) {
    this.#scanner = new ValueScanner(options.allowComments);
  }

  /** Whether the value ends in the current piece, and needs no measuring. */
  isAtHand(): boolean {
    const { cursor } = this;
    const end = this.#scanner.begin(cursor.text, cursor.at);
    return end >= 0 && cursor.surelyFits(end - cursor.at);
  }

  /** One value, however many pieces it takes. */
  *value(path: Path, precision: Precision = 'value'): Task<Fragment & { json: unknown }> {
    const { cursor, options } = this;
    const gathered: Gathered = { text: '', size: 0, path, position: cursor.position };
    let check = FIRST_CHECK;
    let end = this.#scanner.begin(cursor.text, cursor.at);
    while (end < 0) {
      cursor.gather(gathered, cursor.text.length);
      if (gathered.text.length > check) {
        check *= CHECK_FACTOR;
        this.#checkUnfinished(gathered);
      }
      if (!(yield* cursor.more(path))) {
        // Only a number or a literal at the root can end with the input.
        if (path.length === 0) break;
        throw errorOf(problemsOfOpen(gathered, options));
      }
      end = this.#scanner.resume(cursor.text, 0);
    }
    cursor.gather(gathered, Math.max(end, 0));
    try {
      return { ...gathered, json: parseFragment(gathered, options, precision)[0] };
    } catch (error) {
      if (!startsWord(gathered.text.charCodeAt(0))) throw error;
      // The message may name what follows a broken word.
      const text = gathered.text + cursor.text.slice(cursor.at, cursor.at + LOOKAHEAD);
      const problems = problemsOfOpen({ ...gathered, text }, options);
      throw problems.length > 0 ? errorOf(problems) : error;
    }
  }

  /** The next element, with those after it that end in the same piece, parsed in one call. */
  *elements(path: Path, first: number, precision: Precision): Task<Batch> {
    const { cursor } = this;
    // Once in a piece, since the search runs from its end.
    const guessed = this.#searched === cursor.pieces ? undefined : this.#upToLastSeam(path, first, precision);
    if (guessed) return guessed;
    const bounds = this.#singles > 0 ? [] : this.#boundsIn(cursor.text, cursor.at);
    if (bounds.length > 0) {
      const { position, at } = cursor;
      const text = cursor.text.slice(at, at + bounds.at(-1)!);
      try {
        const values = parseFragment({ text, path: [...path, first], position }, this.options, precision);
        cursor.at += text.length;
        if (bounds.length > 2) this.#boundary ??= SEAM.exec(text.slice(bounds[1] - 1, bounds[1] + LOOKAHEAD))?.[0];
        return { values, path, first, text, position, bounds: () => bounds };
      } catch {
        this.#singles = bounds.length / 2;
      }
    }
    if (this.#singles > 0) this.#singles--;
    const { json, text, position } = yield* this.value([...path, first], precision);
    return { values: [json], path, first, text, position, bounds: () => [0, text.length] };
  }

  /** Saves the scan. If the text up to a boundary parses as a list, the boundary is truly between two elements. */
  #upToLastSeam(path: Path, first: number, precision: Precision): Batch | undefined {
    const { cursor, options } = this;
    if (!this.#boundary || options.allowComments || !cursor.surelyFits(cursor.text.length)) return undefined;
    const end = cursor.text.lastIndexOf(this.#boundary) + 1;
    this.#searched = cursor.pieces;
    if (end <= cursor.at) return undefined;
    const { position } = cursor;
    const text = cursor.text.slice(cursor.at, end);
    try {
      const scanned = cursor.direct?.many(`[${text}]`, path.length);
      const values =
        scanned ?? parseJson(`[${text}]`, { ...options, maxDepth: options.maxDepth - path.length }, precision);
      cursor.at = end;
      return {
        values: values as unknown[],
        isScanned: !!scanned,
        path,
        first,
        text,
        position,
        bounds: () => this.#boundsIn(text, 0),
      };
    } catch {
      this.#boundary = '';
      return undefined;
    }
  }

  #boundsIn(text: string, origin: number): number[] {
    const { cursor } = this;
    const bounds: number[] = [];
    const passSpace = (at: number): number => {
      while (at < text.length && isSpace(text.charCodeAt(at))) at++;
      return at;
    };
    for (let start = origin; start < text.length && !',]/'.includes(text[start]);) {
      const end = this.#scanner.begin(text, start);
      if (end < 0 || !cursor.surelyFits(end - start)) break;
      bounds.push(start - origin, end - origin);
      const comma = passSpace(end);
      if (text[comma] !== ',') break;
      start = passSpace(comma + 1);
    }
    return bounds;
  }

  #checkUnfinished(fragment: Fragment): void {
    const problems = problemsOfOpen(fragment, this.options);
    const last = problems.at(-1);
    if (!last || last.facts?.awaited) return;
    const sure = advance(fragment.position, fragment.text.slice(0, -LOOKAHEAD));
    if ((last.line! - sure.line || last.column! - sure.column) < 0) throw errorOf(problems);
  }
}
