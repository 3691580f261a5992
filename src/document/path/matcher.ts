import { JsonError } from '../../errors/json-error.js';
import { quote } from '../../errors/wording.js';
import { Automaton } from './automaton.js';
import { type Term, parseIRegexp, sizeOf } from './i-regexp.js';

/** Each character of a text can cost as much as the pattern's size, so one that the input chooses gets less room. */
const LARGEST_IN_QUERY = 1_000_000;
const LARGEST_IN_DOCUMENT = 1000;
const MOST_KEPT = 16;

function automatonFor(pattern: string, isWhole: boolean, largest: number): Automaton | undefined {
  let term: Term | undefined;
  try {
    // No part of a pattern takes more than a few characters to spell, except a class.
    if (pattern.length <= 10 * largest) term = parseIRegexp(pattern);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  if (term && sizeOf(term) <= largest) return new Automaton(term, isWhole);
  const message = `the pattern ${quote(pattern)} has more than ${largest} parts, with its repeats written out. Shorten it.`;
  throw new JsonError([{ code: 'limit', path: '$', message }]);
}

/** One use of `match` or `search`. As RFC 9535 says, it is false for anything but a string and a valid pattern. */
export function matcher(isWhole: boolean, isInQuery: boolean): (text: unknown, pattern: unknown) => boolean {
  const kept = new Map<string, Automaton | undefined>();
  return (text, pattern) => {
    if (typeof text !== 'string' || typeof pattern !== 'string') return false;
    if (!kept.has(pattern)) {
      if (kept.size === MOST_KEPT) kept.clear();
      kept.set(pattern, automatonFor(pattern, isWhole, isInQuery ? LARGEST_IN_QUERY : LARGEST_IN_DOCUMENT));
    }
    return kept.get(pattern)?.test(text) ?? false;
  };
}
