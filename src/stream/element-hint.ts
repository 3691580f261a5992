import type { Codec } from '../codecs/codec.js';
import type { Problem } from '../errors/issue.js';

/** Explains the slip of giving `[T]` for a stream of `T`. `depth` is the length of an element's own path. */
export function withElementHint(problem: Problem, codec: Codec, depth: number): Problem {
  const { code, segments, message } = problem;
  const isSlip = codec.kind === 'list' && codec.list.name === 'array' && code === 'type' && segments.length === depth;
  return isSlip ? { ...problem, message: `${message} The type is that of one element.` } : problem;
}
