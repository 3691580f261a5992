/** A regular expression. A `character` is a JavaScript pattern for exactly one. */
export type Term =
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'start' | 'end' }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly least: number; readonly most: number };

const ESCAPE = String.raw`\\[-()*+.?[\\\]^nrt{|}]`;
const CATEGORY = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`;
const IN_CLASS = String.raw`(?:[^-[\\\]\p{Cs}]|${ESCAPE})`;
const ITEM = `(?:${IN_CLASS}(?:-${IN_CLASS})?|${CATEGORY})`;
const CLASS = String.raw`\[(?:\^|(?!\^))(?:-|${ITEM})${ITEM}*-?\]`;
const CHARACTER = new RegExp(String.raw`[^()*+?[\\\]{|}\p{Cs}]|${ESCAPE}|${CATEGORY}|${CLASS}`, 'uy');
const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;

/** Where I-Regexp and JavaScript spell a character differently. */
const SPELLINGS: Readonly<Record<string, string>> = { '.': '[^\\n\\r]', '\\-': '-' };

/**
 * Parses an I-Regexp (RFC 9485), and throws a `SyntaxError` for anything else. `^` and `$` are anchors, as they are in
 * the RFC's own mapping to JavaScript and in the JSONPath compliance suite.
 */
export function parseIRegexp(pattern: string): Term {
  let at = 0;

  function take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = at;
    const found = sticky.exec(pattern);
    at += found?.[0].length ?? 0;
    return found;
  }

  function choice(end: string | undefined): Term {
    const branches: Term[][] = [[]];
    while (pattern[at] !== end) {
      if (take(/\|/y)) branches.push([]);
      else branches.at(-1)!.push(repeated(atom()));
    }
    at++;
    return { kind: 'choice', terms: branches.map((terms) => ({ kind: 'sequence', terms })) };
  }

  function atom(): Term {
    if (take(/\(/y)) return choice(')');
    const source = take(CHARACTER)?.[0];
    if (source === undefined) throw new SyntaxError(pattern);
    if (source === '^' || source === '$') return { kind: source === '^' ? 'start' : 'end' };
    // Only JavaScript's own parser tells that a range is backwards.
    if (source[0] === '[') new RegExp(source, 'u');
    return { kind: 'character', source: SPELLINGS[source] ?? source };
  }

  function repeated(term: Term): Term {
    const found = take(QUANTIFIER);
    if (!found) return term;
    const [sign, from, comma, to] = found;
    const least = Number(from ?? sign === '+');
    const most = sign === '?' ? 1 : from && !comma ? least : Number(to || Infinity);
    if (most < least) throw new SyntaxError(pattern);
    return { kind: 'repeat', term, least, most };
  }

  return choice(undefined);
}

/** The size of a term with its repeats written out. */
export function sizeOf(term: Term): number {
  if ('terms' in term) return term.terms.reduce((sum, inner) => sum + sizeOf(inner), term.kind === 'choice' ? 1 : 0);
  if (term.kind !== 'repeat') return 1;
  return 1 + (sizeOf(term.term) * (term.most === Infinity ? Math.max(term.least, 1) : term.most) || 0);
}
