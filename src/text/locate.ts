import type { Problem } from '../errors/issue.js';
import { place } from './position.js';
import { stepIn, walkValues } from './walk.js';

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
  walkValues<PathNode | undefined>(text, (start, open) => {
    const parent = open.at(-1);
    const step = parent ? parent.data?.children?.get(String(stepIn(text, parent))) : root;
    return step && Object.assign(step, { key: parent && !parent.isArray ? parent.name : -1, value: start });
  });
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
