import type { Context } from './context.js';

/** Calls a user's function. With no `context` option it gets no second argument, not even `undefined`. */
export function callWithContext(
  action: (value: unknown, given?: unknown) => unknown,
  value: unknown,
  { limits }: Context,
): unknown {
  return limits.context === undefined ? action(value) : action(value, limits.context);
}
