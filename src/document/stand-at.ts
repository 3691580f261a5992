import type { Context } from '../codecs/context.js';
import type { Node } from './path/node.js';

/** Returns a function that moves a context to a node. It rewrites only the steps that differ from the last node's. */
export function standAt(context: Context): (node: Node) => void {
  const trail: Node[] = [];
  return (node) => {
    for (let step = node; step.parent && trail[step.depth - 1] !== step; step = step.parent) {
      trail[step.depth - 1] = step;
      context.path[step.depth - 1] = step.key;
    }
    // A codec is about to write over the steps below.
    trail.length = context.depth = node.depth;
  };
}
