import type { Problem } from '../errors/issue.js';
import { type JsonError, errorOf } from '../errors/json-error.js';
import { Char } from '../values/char.js';

/** A line and a column, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const START: Position = { line: 1, column: 1 };

/** The position of each offset, in one pass over the text. The offsets may come in any order. */
export function positionsOf(text: string, offsets: readonly number[]): Position[] {
  const positions = new Map<number, Position>();
  let line = 1;
  let lineStart = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  let at = 0;
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    while (at < offset) {
      const code = text.charCodeAt(at++);
      if (code === Char.lineFeed || (code === Char.carriageReturn && text[at] !== '\n')) {
        line++;
        lineStart = at;
      }
    }
    positions.set(offset, { line, column: Math.max(offset - lineStart, 0) + 1 });
  }
  return offsets.map((offset) => positions.get(offset)!);
}

/** Gives each problem the position of the offset with the same index. */
export function place(text: string, problems: readonly Problem[], offsets: readonly number[]): Problem[] {
  return positionsOf(text, offsets).map((position, index) => ({ ...problems[index], ...position }));
}

export function errorAt(text: string, problems: readonly Problem[], offsets: readonly number[]): JsonError {
  return errorOf(place(text, problems, offsets));
}

/** The position after `text`, which starts at `from` and does not end between a CR and its LF. */
export function advance(from: Position, text: string): Position {
  let { line } = from;
  let last = -1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++;
    last = at;
  }
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text[at + 1] === '\n') continue;
    line++;
    last = Math.max(last, at);
  }
  return { line, column: last < 0 ? from.column + text.length : text.length - last };
}

/** Turns a position in a piece of text that starts at `origin` into one in the whole input. */
export function shift(origin: Position, { line = 1, column = 1 }: Partial<Position>): Position {
  return { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column };
}
