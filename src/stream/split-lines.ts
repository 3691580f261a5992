import type { Explanation, Problem } from '../errors/issue.js';
import { errorOf, problemsOf } from '../errors/json-error.js';
import { commentEnd, isSpace } from '../text/characters.js';
import { type ParseOptions, type Precision, parseJson } from '../text/parse.js';
import { shift } from '../text/position.js';
import type { Task } from './batch.js';
import type { Cursor, Gathered } from './cursor.js';

export function isBlank(line: string, allowComments: boolean): boolean {
  for (let at = 0; at < line.length;) {
    const next = isSpace(line.charCodeAt(at)) ? at + 1 : allowComments ? commentEnd(line, at) : at;
    if (next <= at) return false;
    at = next;
  }
  return true;
}

/** How to speak of the text of one element, which the parser takes for a whole document. */
export interface Piece {
  /** What holds the element, such as `the line`. */
  readonly holder: string;
  /** What ends with the element. */
  readonly frame: string;
  readonly truncationRemedy?: string;
  /** For a syntax error that has no remedy of its own. */
  readonly remedy?: string;
}

const LINE: Piece = {
  holder: 'the line',
  frame: 'the line',
  truncationRemedy: 'It is truncated, or the input is not NDJSON.',
};

function explainIn({ holder, frame, truncationRemedy }: Piece, { facts }: Problem): Explanation | undefined {
  if (facts?.isSecondValue) return { reason: `${holder} holds more than one value.`, remedy: undefined };
  if (!facts?.awaited) return undefined;
  return { reason: `expected ${facts.awaited}, found the end of ${frame}.`, remedy: truncationRemedy };
}

/** Parses one element that is a document of its own. */
export function parsePiece(
  { text, path, position }: Gathered,
  options: ParseOptions,
  precision: Precision,
  piece: Piece,
): unknown {
  try {
    return parseJson(text, options, precision);
  } catch (error) {
    throw errorOf(
      problemsOf(error).map((problem) => ({
        remedy: piece.remedy,
        ...problem,
        ...explainIn(piece, problem),
        segments: [path[0], ...problem.segments],
        ...shift(position, problem),
      })),
    );
  }
}

/** Hands out the value on each line. Lines are parsed one by one: joined by commas, two halves could make a whole. */
export function* splitLines(cursor: Cursor, options: ParseOptions, precision: () => Precision): Task {
  for (let index = 0, hasEnded = false; !hasEnded;) {
    const line: Gathered = { text: '', size: 0, path: [index], position: cursor.position };
    let feed: number;
    while (!hasEnded && (feed = cursor.text.indexOf('\n', cursor.at)) < 0) {
      cursor.gather(line, cursor.text.length);
      hasEnded = !(yield* cursor.more(line.path));
    }
    if (!hasEnded) {
      const end = cursor.text[feed! - 1] === '\r' ? feed! - 1 : feed!;
      if (line.size === 0 && cursor.surelyFits(end - cursor.at)) line.text = cursor.text.slice(cursor.at, end);
      else cursor.gather(line, end);
      cursor.at = feed! + 1;
    }
    const { text, position } = line;
    if (isBlank(text, options.allowComments)) continue;
    const scanned = cursor.direct?.one(text);
    const values = [scanned ?? parsePiece(line, options, precision(), LINE)];
    yield {
      values,
      isScanned: scanned !== undefined,
      path: [],
      first: index++,
      text,
      position,
      bounds: () => [0, text.length],
    };
  }
}
