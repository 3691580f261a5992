import { JsonError, JsonModelError } from 'classwire';
import { portrait } from './portrait.js';

/** What a call gave or why it was refused, in a form that can be compared. */
export function outcome(run: () => unknown) {
  try {
    return portrait(run());
  } catch (error) {
    if (error instanceof JsonModelError) return { modelError: error.message };
    if (!(error instanceof JsonError)) throw error;
    return { issues: error.issues.map(({ cause, ...issue }) => issue) };
  }
}
