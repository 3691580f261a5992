import type { Context } from '../../codecs/context.js';
import { CLASS_TO_CLASS, type Dialect } from './dialect.js';

const openObjects = new WeakMap<Context, Set<object>>();

/** `enableCircularCheck`: an object that is met inside itself is left out, or in a copy, left as it is. */
export function unlessCircular(value: object, dialect: Dialect, context: Context, convert: () => unknown): unknown {
  let open = openObjects.get(context);
  if (!open) openObjects.set(context, (open = new Set()));
  if (open.has(value)) return dialect.operation === CLASS_TO_CLASS ? value : undefined;
  open.add(value);
  const result = convert();
  open.delete(value);
  return result;
}

export const CYCLE_REMEDY = 'Set enableCircularCheck to leave it out.';
