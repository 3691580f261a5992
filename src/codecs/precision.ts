import type { Precision } from '../text/parse.js';
import type { Codec } from './codec.js';

/** How much of each number's text the parser must keep for anything that `root` may read. */
export function precisionOf(root: Codec): Precision {
  let precision: Precision = 'value';
  const reached = new Set([root]);
  for (const codec of reached) {
    if (codec.precision === 'digits') return 'digits';
    if (codec.precision === 'magnitude') precision = 'magnitude';
    for (const part of codec.parts?.() ?? []) reached.add(part);
  }
  return precision;
}
