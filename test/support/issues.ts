import { JsonError } from '../../src/errors/json-error.js';

/** The `JsonError` that `action` throws. Any other outcome fails the test. */
export function refusal(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error('expected a JsonError, but nothing was thrown');
}

/** The issues that `action` is refused with, each as `code path`. */
export function issuesOf(action: () => unknown) {
  return refusal(action).issues.map((issue) => `${issue.code} ${issue.path}`);
}
