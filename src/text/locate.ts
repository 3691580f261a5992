import type { Problem } from '../errors/issue.js';
import { Char } from '../values/char.js';
import { commentEnd } from './characters.js';
import { place } from './position.js';

/** One step of the paths that are looked for, with the offsets at which it was last seen. */
interface PathNode {
  key: number;
  value: number;
  children?: Map<string, PathNode>;
}

/**
 * Adds a line and a column to every problem, in one pass over valid JSON, which may have comments and trailing commas.
 * A path that is not in the text gets the position of its deepest ancestor that is.
 */
export function locate(text: string, problems: readonly Problem[]): Problem[] {
  const root: PathNode = { key: -1, value: 0 };
  for (const { segments } of problems) {
    let step = root;
    for (const segment of segments) {
      const children = (step.children ??= new Map<string, PathNode>());
      step = children.get(String(segment)) ?? { key: -1, value: -1 };
      children.set(String(segment), step);
    }
  }
  findSteps(text, root);
  const offsets = problems.map(({ code, segments }) => {
    let step = root;
    for (const segment of segments) {
      const child = step.children!.get(String(segment))!;
      // A child that lies before its parent was missing, or belongs to an earlier use of a repeated key.
      if (child.value < step.value) return step.value;
      step = child;
    }
    return step.key >= 0 && (code === 'unknown-property' || code === 'duplicate-property') ? step.key : step.value;
  });
  return place(text, problems, offsets);
}

function findSteps(text: string, root: PathNode): void {
  // An index of -1 marks an object.
  const open: { children: Map<string, PathNode>; index: number }[] = [];
  let next: PathNode | undefined = root;
  let key = -1;
  let expectsKey = false;
  let skipping = 0;
  for (let at = 0; at < text.length;) {
    const start = at;
    const code = text.charCodeAt(at++);
    if (code <= Char.space || code === Char.colon || code === 0xfeff) continue;
    if (code === Char.slash) {
      at = Math.max(at, commentEnd(text, start));
      continue;
    }
    if (code === Char.quote) {
      for (let inner; at < text.length && (inner = text.charCodeAt(at++)) !== Char.quote;)
        if (inner === Char.backslash) at++;
    }
    const nesting =
      code === Char.openBracket || code === Char.openBrace
        ? 1
        : code === Char.closeBracket || code === Char.closeBrace
          ? -1
          : 0;
    if (skipping) {
      skipping += nesting;
    } else if (nesting < 0) {
      open.pop();
    } else if (code === Char.comma) {
      const parent = open.at(-1)!;
      key = -1;
      expectsKey = parent.index < 0;
      if (!expectsKey) next = parent.children.get(String(++parent.index));
    } else if (expectsKey) {
      const name = text.slice(start + 1, at - 1);
      next = open.at(-1)!.children.get(name.includes('\\') ? (JSON.parse(`"${name}"`) as string) : name);
      key = start;
      expectsKey = false;
    } else {
      const children: PathNode['children'] = next?.children;
      if (next) Object.assign(next, { key, value: start });
      next = undefined;
      key = -1;
      if (nesting && children) {
        expectsKey = code === Char.openBrace;
        open.push({ children, index: expectsKey ? -1 : 0 });
        if (!expectsKey) next = children.get('0');
      } else {
        skipping = nesting;
      }
    }
  }
}
