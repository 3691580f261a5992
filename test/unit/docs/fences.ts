export interface Fence {
  /** The line of the opening fence, from 1. */
  readonly line: number;
  readonly info: string;
  readonly text: string;
  /** Whether nothing but blank lines stands between it and the fence before it. */
  readonly isAdjacent: boolean;
}

/** The fenced blocks of some Markdown, those in lists and quotations too. */
export function fencesIn(markdown: string): Fence[] {
  const lines = markdown.split(/\r?\n/);
  const fences: Fence[] = [];
  let isAdjacent = false;
  for (let start = 0; start < lines.length; start++) {
    const [, margin, mark, info] = /^((?:[ \t>]|[-*+] |\d+[.)] )*)(`{3,}|~{3,})([^`]*)$/.exec(lines[start]) ?? [];
    if (!mark) {
      isAdjacent &&= /^[\s>]*$/.test(lines[start]);
      continue;
    }
    const closing = new RegExp(`^[\\s>]*${mark}+\\s*$`);
    const end = lines.findIndex((line, index) => index > start && closing.test(line));
    if (end < 0) throw new Error(`The block at line ${start + 1} is never closed.`);
    const indent = new RegExp(`^[ \\t>]{0,${margin.length}}`);
    const text = lines.slice(start + 1, end).map((line) => `${line.replace(indent, '')}\n`);
    fences.push({ line: start + 1, info: info.trim(), text: text.join(''), isAdjacent });
    isAdjacent = true;
    start = end;
  }
  return fences;
}
