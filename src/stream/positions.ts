import type { Position } from '../text/position.js';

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
