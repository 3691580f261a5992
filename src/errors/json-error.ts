import { brand } from './brand.js';
import { type JsonIssue, type Problem, toIssue } from './issue.js';
import { clipPath } from './path.js';

/** With a raised `maxIssues`, a line for each could be more than a string can hold. */
const MOST_LINES = 1000;

function lineFor({ path, line, column, message }: JsonIssue): string {
  return `\n  ${clipPath(path)}${line === undefined ? '' : ` (line ${line}, column ${column})`}: ${message}`;
}

/**
 * Thrown when data cannot be read or written as declared. It lists every issue found.
 *
 * The issues are in the order of the members, with unknown properties last. The message lists the first 1,000.
 *
 * @example
 * ```ts
 * try {
 *   deserialize([Number], '[1, "2"]');
 * } catch (error) {
 *   if (error instanceof JsonError) console.log(error.path, error.issues[0].code); // $[1] type
 * }
 * ```
 *
 * @group Errors
 */
export class JsonError extends Error {
  static {
    brand(this, 'JsonError');
    this.prototype.name = 'JsonError';
  }

  /** Every issue found. Past `maxIssues`, one last `limit` issue says that the search stopped. */
  readonly issues: readonly JsonIssue[];
  /** The path of the first issue. */
  readonly path: string;

  /**
   * @param issues - The faults found.
   * @param activity - What was being done, such as `reading Order`.
   */
  constructor(issues: readonly JsonIssue[], activity: string = 'reading JSON') {
    const caused = issues.find((issue) => 'cause' in issue);
    const lines = issues.slice(0, MOST_LINES).map(lineFor).join('') + (issues.length > MOST_LINES ? '\n  …' : '');
    super(
      `${issues.length} problem${issues.length === 1 ? '' : 's'} ${activity}${lines}`,
      caused && { cause: caused.cause },
    );
    this.issues = issues;
    this.path = issues[0]?.path ?? '$';
    // Until its stack is read, an error holds the objects and closures of each frame, and with them the whole input.
    for (const error of [this, ...issues.map(({ cause }) => cause as Error | undefined)]) void error?.stack;
  }
}

const problemsByError = new WeakMap<object, readonly Problem[]>();

/** `activity` is as for the constructor. An error with none is still on its way to the user, and keeps its problems. */
export function errorOf(problems: readonly Problem[], activity?: string): JsonError {
  const error = new JsonError(problems.map(toIssue), activity);
  if (!activity) problemsByError.set(error, problems);
  return error;
}

/** What `errorOf` made an error from. Any other error is thrown on. */
export function problemsOf(error: unknown): readonly Problem[] {
  const problems = problemsByError.get(error as object);
  if (!problems) throw error;
  return problems;
}

/** V8 and JavaScriptCore throw a `RangeError` when the stack runs out, and SpiderMonkey an `InternalError`. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = (error ?? {}) as Partial<Error>;
  // No regular expression: compiling one needs stack too.
  return name === 'InternalError' || (name === 'RangeError' && String(message).includes('call stack'));
}
