import { tooDeep, tooWide } from '../errors/explanations.js';
import type { Explanation } from '../errors/issue.js';
import { Char } from '../values/char.js';
import { commentEnd } from './characters.js';
import { errorAt } from './position.js';

/** V8 ends the process when an array grows past about 112 million elements. */
export const MOST_ELEMENTS = 100_000_000;
/** Past 2^23 properties, V8 renumbers them all for each one that is added. */
export const MOST_PROPERTIES = 8_000_000;

/** No shorter text has room for so many different names. */
const LEAST_LENGTH = MOST_PROPERTIES * 7;

interface Open {
  readonly start: number;
  readonly isArray: boolean;
  commas: number;
  /** Where the current property's name starts. */
  name: number;
}

/** Several times quicker than the walk, which it spares most documents. */
function hasCommas(text: string, count: number): boolean {
  for (let at = -1; count > 0; count--) if ((at = text.indexOf(',', at + 1)) < 0) return false;
  return true;
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  for (let code; at < text.length && (code = text.charCodeAt(at++)) !== Char.quote;) if (code === Char.backslash) at++;
  return at;
}

function stepInto(text: string, { isArray, commas, name }: Open): string | number {
  try {
    return isArray ? commas : (JSON.parse(text.slice(name, stringEnd(text, name))) as string);
  } catch {
    return '';
  }
}

/** Refuses an array or an object that the engine cannot hold, before anything tries to build it. */
export function checkWidth(text: string, maxDepth: number): void {
  if (text.length >= LEAST_LENGTH && hasCommas(text, MOST_PROPERTIES)) walk(text, maxDepth);
}

function walk(text: string, maxDepth: number): void {
  const open: Open[] = [];
  const refuse = (explanation: Explanation): never => {
    const { start } = open.pop()!;
    throw errorAt(
      text,
      [{ code: 'limit', segments: open.map((outer) => stepInto(text, outer)), ...explanation }],
      [start],
    );
  };
  let top: Open | undefined;
  let string = 0;
  for (let at = 0; at < text.length;) {
    const start = at;
    const code = text.charCodeAt(at++);
    if (code === Char.quote) {
      at = stringEnd(text, (string = start));
    } else if (code === Char.slash) {
      const end = commentEnd(text, start);
      // No parser goes past a slash that starts no whole comment.
      if (end <= start) return;
      at = end;
    } else if (code === Char.openBracket || code === Char.openBrace) {
      if (open.push((top = { start, isArray: code === Char.openBracket, commas: 0, name: 0 })) > maxDepth)
        refuse(tooDeep(maxDepth));
    } else if (code === Char.closeBracket || code === Char.closeBrace) {
      open.pop();
      top = open.at(-1);
    } else if (top && code === Char.colon) {
      top.name = string;
    } else if (top && code === Char.comma) {
      const most = top.isArray ? MOST_ELEMENTS : MOST_PROPERTIES;
      if (++top.commas >= most) refuse(tooWide(most, top.isArray ? 'elements' : 'properties'));
    }
  }
}
