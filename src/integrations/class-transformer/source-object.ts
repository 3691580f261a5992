import type { Context } from '../../codecs/context.js';

/** On a stand-in for an object that is being read: the object itself. */
export const SOURCE = Symbol.for('classwire.class-transformer.source');

/** The object whose member the context stands at, as the caller gave it. */
export function sourceObject(context: Context): object {
  const holder = context.holders[context.depth - 1];
  return (holder as { [SOURCE]?: object })[SOURCE] ?? holder;
}
