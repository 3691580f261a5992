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
  /**
   * Where it is, in wire names, such as `$.lines[2].qty`.
   *
   * A key of over 1,024 characters loses its middle to `…`, and so does a path of over about 8,000.
   */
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

/** What the user can do about a problem. */
export type Remedy = string | { readonly via: string; readonly text: string };
/** A remedy that works through an option or a function. An integration whose callers lack that one can say something else. */
export const via = (name: string, text: string): Remedy => ({ via: name, text });

/** The two halves of an issue's message. They are joined last, so that no code has to look into a message. */
export interface Explanation {
  /** What was expected and what was found. */
  readonly reason: string;
  readonly remedy?: Remedy | undefined;
  /** For a caller that knows more, and so can explain it better. */
  readonly facts?: {
    /** The text ended where this was expected. */
    readonly awaited?: string;
    /** Another value follows the first. */
    readonly isSecondValue?: true;
    /** A `$ref` names an id that no object has. */
    readonly isUnknownId?: true;
    /** The model has no type for the object that stands here. */
    readonly lacksType?: true;
    /** Why the closest branch of a `oneOf` failed. */
    readonly closest?: string;
  };
}

/** An issue in the making. Its path is still in segments, so that it can be looked up in the text or put under a prefix. */
export interface Problem extends Explanation, Omit<JsonIssue, 'path' | 'message'> {
  readonly segments: readonly PathSegment[];
}

export const remedyText = (remedy: Remedy = ''): string => (typeof remedy === 'string' ? remedy : remedy.text);

const messageOf = ({ reason, remedy }: Explanation): string => (remedy ? `${reason} ${remedyText(remedy)}` : reason);

/** The issues whose problems have the fact `lacksType`. An issue's own properties are public, so it is kept beside them. */
export const lackingType = new WeakSet<JsonIssue>();

/** A copy, since a string that holds a slice of the input keeps all of the input alive. */
const detached = (text: string): string => text.split('').join('');

export function toIssue({ code, segments, reason, remedy, facts, ...rest }: Problem): JsonIssue {
  const issue = {
    code,
    path: detached(formatPath(segments)),
    message: detached(messageOf({ reason, remedy })),
    ...rest,
  };
  if (facts?.lacksType) lackingType.add(issue);
  return issue;
}
