import { JsonError } from '../errors/json-error.js';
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

/** The parser takes a line for a whole document, and says so. */
function rewordForLine(message: string): string {
  if (message.includes('more than one document')) return 'the line holds more than one value.';
  return message.replace(
    'the end of the input. The document seems to be truncated.',
    'the end of the line. It is truncated, or the input is not NDJSON.',
  );
}

/** Parses one element that is a document of its own. */
export function parsePiece(
  { text, path, position }: Gathered,
  options: ParseOptions,
  precision: Precision,
  reword: (message: string) => string,
): unknown {
  try {
    return parseJson(text, options, precision);
  } catch (error) {
    throw new JsonError(
      (error as JsonError).issues.map((issue) => ({
        ...issue,
        path: `$[${path[0]}]${issue.path.slice(1)}`,
        message: reword(issue.message),
        ...shift(position, issue),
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
    const values = [scanned ?? parsePiece(line, options, precision(), rewordForLine)];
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
