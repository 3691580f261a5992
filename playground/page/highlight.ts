import { element } from './dom.js';

/** A longer text stays plain, so that typing stays quick. */
const LONGEST_COLOURED = 20_000;

/** By the class that colours them. They only approximate TypeScript, JSON and a shown instance. */
const TOKENS = {
  comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
  key: /"(?:[^"\\\n]|\\.)*"(?=\s*:)/,
  string: /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`[^`]*`?/,
  mark: /@\w+|<same as #\d+>|#\d+/,
  keyword: /\b(?:abstract|class|const|enum|export|extends|from|function|import|let|new|readonly|return|static)\b/,
  literal: /\b(?:true|false|null|undefined|\d[\w.]*)\b/,
  type: /\b[A-Z]\w*/,
};

const KINDS = Object.keys(TOKENS);
const TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join('|'),
  'g',
);

/** Gives the very same text, with its tokens in coloured spans. */
export function highlight(text: string): DocumentFragment {
  const fragment = new DocumentFragment();
  let end = 0;
  for (const match of text.length > LONGEST_COLOURED ? [] : text.matchAll(TOKEN)) {
    const [token, ...groups] = match;
    fragment.append(text.slice(end, match.index), element('span', KINDS[groups.indexOf(token)], token));
    end = match.index + token.length;
  }
  fragment.append(text.slice(end));
  return fragment;
}
