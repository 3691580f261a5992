import type { Precision } from '../text/parse.js';
import type { Codec } from './codec.js';

const RISING: readonly Precision[] = ['value', 'magnitude', 'digits', 'order'];

/** How much the parser must keep for anything that `root` may read. */
export function precisionOf(root: Codec): Precision {
  let rank = 0;
  const reached = new Set([root]);
  for (const codec of reached) {
    rank = Math.max(rank, RISING.indexOf(codec.precision ?? 'value'));
    for (const part of codec.parts?.() ?? []) reached.add(part);
  }
  return RISING[rank];
}
