import { tooDeep, tooWide } from '../errors/explanations.js';
import type { Explanation } from '../errors/issue.js';
import { errorAt } from './position.js';
import { type Open, stepIn, walkValues } from './walk.js';

/** V8 ends the process when an array grows past about 112 million elements. */
export const MOST_ELEMENTS = 100_000_000;
/** Past 2^23 properties, V8 renumbers them all for each one that is added. */
export const MOST_PROPERTIES = 8_000_000;

/** No shorter text has room for so many different names. */
const LEAST_LENGTH = MOST_PROPERTIES * 7;

/** Several times quicker than the walk, which it spares most documents. */
function hasCommas(text: string, count: number): boolean {
  for (let at = -1; count > 0; count--) if ((at = text.indexOf(',', at + 1)) < 0) return false;
  return true;
}

/** Refuses an array or an object that the engine cannot hold, before anything tries to build it. */
export function checkWidth(text: string, maxDepth: number): void {
  if (text.length < LEAST_LENGTH || !hasCommas(text, MOST_PROPERTIES)) return;
  const refuse = (explanation: Explanation, start: number, open: readonly Open<void>[]): never => {
    throw errorAt(
      text,
      [{ code: 'limit', segments: open.map((outer) => stepIn(text, outer)), ...explanation }],
      [start],
    );
  };
  walkValues<void>(text, (start, open) => {
    if (open.length >= maxDepth && '[{'.includes(text[start])) refuse(tooDeep(maxDepth), start, open);
    const top = open.at(-1);
    const most = top?.isArray ? MOST_ELEMENTS : MOST_PROPERTIES;
    if (top && top.index >= most)
      refuse(tooWide(most, top.isArray ? 'elements' : 'properties'), top.start, open.slice(0, -1));
  });
}
