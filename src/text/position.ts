import { toIssue, type Problem } from '../errors/issue.js';
import { JsonError } from '../errors/json-error.js';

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
      if (code === 10 || (code === 13 && text[at] !== '\n')) {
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
  return new JsonError(place(text, problems, offsets).map(toIssue));
}
