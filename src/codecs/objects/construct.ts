import { takesArguments } from '../../common/classes.js';
import { isPlainObject } from '../../common/objects.js';
import { isStackOverflow } from '../../errors/json-error.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { Declaration } from '../../model/declaration.js';
import type { Hook, HookName } from '../../model/rules.js';
import { type Context, FAILED, type Failed, refusePromise } from '../context.js';

/** Reports what a constructor threw: as a model error when it was denied arguments that it takes, else as an issue. */
export function constructorThrew(
  { type, name, constructorMembers }: Declaration,
  cause: unknown,
  context: Context,
): Failed {
  if (constructorMembers) return context.threw(`the constructor of ${name}`, cause);
  const remedy = "name the members that it takes with @JsonConstructor('a', 'b'), or give the class a converter.";
  if (takesArguments(type) && !isStackOverflow(cause)) {
    throw new JsonModelError(`The constructor of ${name} threw when called with no arguments: ${remedy}`, { cause });
  }
  return context.threw(`the constructor of ${name}`, cause, `If it needs arguments, ${remedy}`);
}

/** An instance of a class that is made with no arguments. */
export function construct(declaration: Declaration, context: Context): object | Failed {
  try {
    return new (declaration.type as new () => object)();
  } catch (error) {
    return constructorThrew(declaration, error, context);
  }
}

/** Calls the methods for one moment, a base's before a subclass's, and says whether all of them returned. */
export function runHooks({ hooks, name }: Declaration, moment: HookName, instance: object, context: Context): boolean {
  for (const hook of hooks)
    if (hook[0] === moment && !(hook[2] as typeof callHook)(hook, name, instance, context)) return false;
  return true;
}

/** Says whether the method returned. Only a program that can declare a hook has this in its bundle. */
export function callHook([moment, method]: Hook, name: string, instance: object, context: Context): boolean {
  try {
    const hook = typeof method === 'string' ? (instance as Record<string, unknown>)[method] : method.get!(instance);
    // A spread copy has no methods.
    if (typeof hook !== 'function' && isPlainObject(instance)) return true;
    if (typeof hook !== 'function') {
      throw new JsonModelError(
        `${name} has no method ${String(method)} to call as its ${moment} hook. Correct the name.`,
      );
    }
    const given = context.limits.context;
    refusePromise(
      given === undefined ? hook.call(instance) : hook.call(instance, given),
      `${name}: the ${moment} hook`,
    );
    return true;
  } catch (error) {
    return context.threw(`the ${moment} hook of ${name}`, error) !== FAILED;
  }
}
