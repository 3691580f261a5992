import { formatPath, type PathSegment } from './path.js';

/**
 * The kind of fault that an issue reports.
 *
 * @group Errors
 */
export type JsonIssueCode =
  | 'syntax'
  | 'encoding'
  | 'type'
  | 'format'
  | 'range'
  | 'required'
  | 'unknown-property'
  | 'duplicate-property'
  | 'discriminator'
  | 'reference'
  | 'cycle'
  | 'limit'
  | 'unsupported'
  | 'invalid';

/**
 * One fault in the data.
 *
 * @group Errors
 */
export interface JsonIssue {
  /** The kind of fault. */
  readonly code: JsonIssueCode;
  /** Where it is, in wire names, such as `$.lines[2].qty`. */
  readonly path: string;
  /** What was expected, what was found and, where there is one, the remedy. */
  readonly message: string;
  /** The line, counted from 1. Present whenever the input was text. */
  readonly line?: number;
  /** The column, counted from 1 in UTF-16 code units. Present whenever the input was text. */
  readonly column?: number;
  /** What a converter, constructor, setter or hook threw. */
  readonly cause?: unknown;
}

/** An issue whose path is still in segments, so that it can be looked up in the text or put under a prefix. */
export interface Problem extends Omit<JsonIssue, 'path'> {
  readonly segments: readonly PathSegment[];
}

export function toIssue({ code, segments, message, ...rest }: Problem): JsonIssue {
  return { code, path: formatPath(segments), message, ...rest };
}
