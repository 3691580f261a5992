import type { PathSegment } from '../../errors/path.js';

/** A place in a document. It points to its parent, since a path of its own would cost as much as it is deep. */
export interface Node {
  /** Undefined where nothing is yet. */
  readonly value: unknown;
  readonly parent: Node | undefined;
  readonly key: PathSegment;
  readonly depth: number;
}

export const rootNode = (value: unknown): Node => ({ value, parent: undefined, key: '', depth: 0 });

export const childNode = (parent: Node, key: PathSegment, value: unknown): Node => ({
  value,
  parent,
  key,
  depth: parent.depth + 1,
});
