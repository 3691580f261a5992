import { JsonError, type JsonIssue } from 'classwire';
import type { Failure, Fault } from '../messages.js';
import { clip } from './clip.js';
import { inspect } from './inspect.js';

/** More than the default of `maxIssues`, which the user may raise. */
const MOST_ISSUES = 200;
const LONGEST_MESSAGE = 2000;

function faultOf({ path, message, line, column = 1 }: JsonIssue, isReading: boolean): Fault {
  return {
    path: clip(path, LONGEST_MESSAGE),
    message: clip(message, LONGEST_MESSAGE),
    place: isReading && line !== undefined ? { field: 'json', line, column } : undefined,
  };
}

/** `isReading` says that the places of a `JsonError` are in the JSON field, and not in a text of the model's own. */
export function failureOf(title: string, error: unknown, isReading = false): Failure {
  if (!(error instanceof JsonError)) {
    const message = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
    return { title, faults: [{ message: clip(message, LONGEST_MESSAGE) }] };
  }
  const faults = error.issues.slice(0, MOST_ISSUES).map((issue) => faultOf(issue, isReading));
  const left = error.issues.length - faults.length;
  return { title, faults: left > 0 ? [...faults, { message: `… and ${left.toLocaleString('en')} more` }] : faults };
}
