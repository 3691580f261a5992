import type { Declaration } from '../../model/declaration.js';
import type { HookName } from '../../model/rules.js';
import type { Context } from '../context.js';

/** Calls the methods for one moment, a base's before a subclass's, and says whether all of them returned. */
export function runHooks({ hooks, name }: Declaration, moment: HookName, instance: object, context: Context): boolean {
  for (const [when, method] of hooks) {
    if (when !== moment) continue;
    try {
      const hook = typeof method === 'string' ? (instance as Record<string, unknown>)[method] : method.get!(instance);
      // A spread copy has no methods.
      if (typeof hook === 'function') hook.call(instance);
    } catch (error) {
      context.threw(`the ${moment} hook of ${name}`, error);
      return false;
    }
  }
  return true;
}
