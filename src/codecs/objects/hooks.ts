import { JsonModelError } from '../../errors/model-error.js';
import type { Declaration } from '../../model/declaration.js';
import type { HookName } from '../../model/rules.js';
import { type Context, refusePromise } from '../context.js';
import { isPlainObject } from '../json-kinds.js';

/** Calls the methods for one moment, a base's before a subclass's, and says whether all of them returned. */
export function runHooks({ hooks, name }: Declaration, moment: HookName, instance: object, context: Context): boolean {
  for (const [when, method] of hooks) {
    if (when !== moment) continue;
    try {
      const hook = typeof method === 'string' ? (instance as Record<string, unknown>)[method] : method.get!(instance);
      // A spread copy has no methods.
      if (typeof hook !== 'function' && isPlainObject(instance)) continue;
      if (typeof hook !== 'function') {
        throw new JsonModelError(
          `${name} has no method ${String(method)} to call as its ${moment} hook. Correct the name.`,
        );
      }
      refusePromise(hook.call(instance), `${name}: the ${moment} hook`);
    } catch (error) {
      context.threw(`the ${moment} hook of ${name}`, error);
      return false;
    }
  }
  return true;
}
