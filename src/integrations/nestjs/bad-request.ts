import { BadRequestException, HttpException } from '@nestjs/common';
import { A_FUNCTION } from '../../common/check-options.js';
import { lackingType } from '../../errors/issue.js';
import { formatPath } from '../../errors/path.js';
import { JsonError, type JsonIssue, JsonModelError } from '../../index.js';

/** A path is made of the input's keys, so many long ones could make the response far larger than the request. */
const LONGEST_PATH = 500;

/**
 * The 400 response for a body that was refused. Its `message` is a list of lines, as with Nest's `ValidationPipe`, and its
 * `issues` give each one's `code`, `path`, `message` and, for text, `line` and `column`.
 *
 * @example
 * ```ts
 * import { tryDeserialize } from 'classwire';
 * import { JsonBadRequestException } from 'classwire/nestjs';
 *
 * const result = tryDeserialize([Number], '["one"]');
 * if (!result.ok) new JsonBadRequestException(result.error).getStatus(); // 400
 * ```
 *
 * @group Nest
 */
export class JsonBadRequestException extends BadRequestException {
  /** Every issue found. Unlike those in the response, each has its `cause`. */
  readonly issues: readonly JsonIssue[];

  /** @param error - Why the body was refused. It becomes the exception's `cause`. */
  constructor(error: JsonError) {
    const issues = error.issues.map(({ cause, ...issue }) => ({
      ...issue,
      path: issue.path.length > LONGEST_PATH ? `${issue.path.slice(0, LONGEST_PATH)}…` : issue.path,
    }));
    const message = issues.map((issue) => `${issue.path}: ${issue.message}`);
    super({ statusCode: 400, error: 'Bad Request', message, issues }, { cause: error });
    this.issues = error.issues;
  }
}

/**
 * How a request is refused.
 *
 * @group Nest
 */
export interface RefusalOptions {
  /** Makes what is thrown in place of a {@link JsonBadRequestException}. In a pipe it may be asynchronous. */
  readonly exceptionFactory?: (issues: readonly JsonIssue[]) => unknown;
}

export const REFUSAL_CHECKS = { exceptionFactory: A_FUNCTION };

/** An error in one part of a request, with its paths from the root. `root` is what they begin with now. */
export function under(key: string, error: unknown, root: string = '$'): unknown {
  if (!(error instanceof JsonError)) return error;
  const prefix = formatPath([key]);
  const issues = error.issues.map((issue) => {
    const moved = { ...issue, path: prefix + issue.path.slice(root.length) };
    if (lackingType.has(issue)) lackingType.add(moved);
    return moved;
  });
  return new JsonError(issues);
}

/** The client sent JSON for a member that has no way to read it. */
const isModelsFault = (issue: JsonIssue): boolean => issue.code === 'unsupported' || lackingType.has(issue);

/** What to throw when reading a request failed. An `HttpException` from a transform or a converter keeps its status. */
export function refusalFor(error: unknown, { exceptionFactory }: RefusalOptions): unknown {
  if (!(error instanceof JsonError)) return error;
  const fault = error.issues.find(isModelsFault);
  if (fault) return new JsonModelError(`${fault.path}: ${fault.message}`, { cause: error });
  const chosen = error.issues.find(({ cause }) => cause instanceof HttpException);
  return chosen?.cause ?? (exceptionFactory ? exceptionFactory(error.issues) : new JsonBadRequestException(error));
}
