import type { Codec } from '../codecs/codec.js';
import { type Problem, remedyText } from '../errors/issue.js';
import type { PathSegment } from '../errors/path.js';
import type { Position } from '../text/position.js';

export type Path = readonly PathSegment[];

/** Neighbouring elements that are parsed, but not yet read as their type. */
export interface Batch {
  readonly values: readonly unknown[];
  /** The path of their array. */
  readonly path: Path;
  /** The index of the first one. */
  readonly first: number;
  /** The `$id` of their array, if it came before them. */
  readonly id?: string;
  /** Whether the direct reader made the values, which then lack nothing that the text has. */
  readonly isScanned?: boolean;
  readonly text: string;
  readonly position: Position;
  /** The start and the end of each one in `text`. */
  bounds(): readonly number[];
}

/** The direct reader, for one element and for an array of them. Undefined leaves the text to the parsers. */
export interface ElementScanner {
  one(text: string): unknown;
  many(text: string, depth: number): unknown;
}

/** Work that hands out batches, and pauses with `undefined` when its cursor needs more text. */
export type Task<T = void> = Generator<Batch | undefined, T, void>;

/** Explains the slip of giving `[T]` for a stream of `T`. `depth` is the length of an element's own path. */
export function withElementHint(problem: Problem, codec: Codec, depth: number): Problem {
  const { code, segments } = problem;
  const isSlip = codec.kind === 'list' && codec.list.name === 'array' && code === 'type' && segments.length === depth;
  return isSlip ? withRemedy(problem, 'The type is that of one element.') : problem;
}

/** The same problem, with one more thing to try. */
export const withRemedy = (problem: Problem, more: string): Problem => ({
  ...problem,
  remedy: problem.remedy ? `${remedyText(problem.remedy)} ${more}` : more,
});
