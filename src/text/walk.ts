import type { PathSegment } from '../errors/path.js';
import { Char } from '../values/char.js';
import { commentEnd } from './characters.js';

/** An array or an object that a walk is inside. */
export interface Open<T> {
  readonly start: number;
  readonly isArray: boolean;
  /** How many commas it has had, which is the index of the current child. */
  index: number;
  /** Where the name of the current property starts. */
  name: number;
  /** What the visitor gave for it. */
  readonly data: T;
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  for (let code; at < text.length && (code = text.charCodeAt(at++)) !== Char.quote;) if (code === Char.backslash) at++;
  return at;
}

/** The name or the index of the child at which a walk stands. */
export function stepIn(text: string, { isArray, index, name }: Open<unknown>): PathSegment {
  try {
    return isArray ? index : (JSON.parse(text.slice(name, stringEnd(text, name))) as string);
  } catch {
    return '';
  }
}

/**
 * Goes through the values of a text and builds nothing. It checks no syntax, and passes over comments and trailing commas.
 * `visit` gets the start of each value and the containers around it, and `leave` each container that has ended.
 */
export function walkValues<T>(
  text: string,
  visit: (start: number, open: readonly Open<T>[]) => T,
  leave?: (data: T) => void,
): void {
  const open: Open<T>[] = [];
  let expects: 'value' | 'name' | undefined = 'value';
  for (let at = 0; at < text.length;) {
    const start = at;
    const code = text.charCodeAt(at++);
    if (code <= Char.space || code === 0xfeff) continue;
    if (code === Char.quote) at = stringEnd(text, start);
    const top = open.at(-1);
    if (code === Char.slash) {
      at = commentEnd(text, start);
      // No parser goes past a slash that starts no whole comment.
      if (at <= start) return;
    } else if (top && (code === Char.closeBracket || code === Char.closeBrace)) {
      open.pop();
      leave?.(top.data);
      expects = undefined;
    } else if (top && code === Char.comma) {
      top.index++;
      expects = top.isArray ? 'value' : 'name';
    } else if (code === Char.colon) {
      expects = 'value';
    } else if (expects === 'name') {
      top!.name = start;
      expects = undefined;
    } else if (expects) {
      const data = visit(start, open);
      expects = code === Char.openBracket ? 'value' : code === Char.openBrace ? 'name' : undefined;
      if (expects) open.push({ start, isArray: expects === 'value', index: 0, name: 0, data });
    }
  }
}
