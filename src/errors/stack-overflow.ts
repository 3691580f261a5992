/** V8 and JavaScriptCore throw a `RangeError` when the stack runs out, and SpiderMonkey an `InternalError`. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = (error ?? {}) as Partial<Error>;
  // No regular expression: compiling one needs stack too.
  return name === 'InternalError' || (name === 'RangeError' && String(message).includes('call stack'));
}
