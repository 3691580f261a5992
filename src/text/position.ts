import type { Problem } from '../errors/issue.js';
import { type JsonError, errorOf } from '../errors/json-error.js';

/** A line and a column, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const START: Position = { line: 1, column: 1 };

/** Gives each problem the position of the offset with the same index, in one pass. The offsets may come in any order. */
export function place(text: string, problems: readonly Problem[], offsets: readonly number[]): Problem[] {
  const positions = new Map<number, Position>();
  let [position, at] = [START, text.charCodeAt(0) === 0xfeff ? 1 : 0];
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    positions.set(offset, (position = advance(position, text.slice(at, offset))));
    at = Math.max(at, offset);
  }
  return offsets.map((offset, index) => ({ ...problems[index], ...positions.get(offset) }));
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
