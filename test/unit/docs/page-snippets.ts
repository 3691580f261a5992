import { fencesIn } from './fences.js';
import type { Snippet } from './snippet.js';

/** Blocks in these languages are not TypeScript. Any other label is refused, so that none can hide a block. */
const OTHER = /^(text|sh|json|jsonc|js|csharp|fsharp|diff|yaml|html|mermaid)$/;
const TYPESCRIPT = /^ts( legacy)?(?: title="((?:[\w-]+\/)*[\w-][\w.-]*\.ts)")?$/;

export function pageSnippets(page: string, markdown: string): Snippet[] {
  const fences = fencesIn(markdown);
  const snippets: Snippet[] = [];
  fences.forEach(({ line, info, text }, index) => {
    const place = `${page}:${line}`;
    const next = fences[index + 1];
    const output = next?.isAdjacent && next.info === 'text' ? next.text : undefined;
    // These need packages that only test/ecosystem has, and its recipes.test.ts holds the page to code that it runs.
    if (page === 'docs/orms.md' && info === 'ts') return;
    // The same goes for test/frontends, and front-ends.test.ts.
    if (page === 'docs/front-ends.md' && /^tsx?$/.test(info)) return;
    // JavaScript is mostly another tool's configuration, but a page that shows its output has it run.
    const isScript = info === 'js' && output !== undefined;
    if (OTHER.test(info) && !isScript) return;
    const [isKnown, legacy, title] = TYPESCRIPT.exec(info) ?? [isScript];
    if (!isKnown) {
      throw new Error(`${place}: unknown label "${info}". TypeScript is ts, then legacy or title="name.ts" or both.`);
    }
    const mode = legacy ? 'legacy' : 'standard';
    const file = `${mode}/${page.replace(/\W/g, '-')}/${title ?? `line-${line}.${isScript ? 'js' : 'ts'}`}`;
    if (snippets.some((other) => other.file === file)) throw new Error(`${place}: the title ${title} is taken.`);
    snippets.push({ place, file, mode, code: text, output });
  });
  return snippets;
}
