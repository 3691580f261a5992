import { JsonModelError } from 'classwire';
import { refusal } from '../support/issues.js';

export { issuesOf, refusal } from '../support/issues.js';

export const mode = process.env.DECORATOR_MODE;
export const alwaysScans = process.env.TEST_RUN === 'scanned';

/** The issues that `action` is refused with, each as `code path: message`. */
export function messagesOf(action: () => unknown) {
  return refusal(action).issues.map(({ code, path, message }) => `${code} ${path}: ${message}`);
}

/** The message of the `JsonModelError` that `action` throws. Any other outcome fails the test. */
export function modelError(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof JsonModelError) return error.message;
    throw error;
  }
  throw new Error('expected a JsonModelError, but nothing was thrown');
}

export function make<T extends object>(type: new () => T, values: NoInfer<Partial<T>> = {}): T {
  return Object.assign(new type(), values);
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}

/** The same JSON with every object's keys in the order that `arrange` gives, as a database's JSON column returns it. */
export function reorderKeys(text: string, arrange: (keys: string[]) => string[] = (keys) => keys.reverse()) {
  return JSON.stringify(JSON.parse(text), (_, value) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(arrange(Object.keys(value)).map((key) => [key, value[key]]))
      : value,
  );
}
