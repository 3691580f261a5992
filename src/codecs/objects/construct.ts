import { JsonModelError } from '../../errors/model-error.js';
import { isStackOverflow } from '../../errors/stack-overflow.js';
import { describe } from '../../errors/wording.js';
import type { Declaration } from '../../model/declaration.js';
import { lineageOf } from '../../model/type-ref.js';
import { setOwn } from '../../text/tree.js';
import { type Context, FAILED, type Failed } from '../context.js';

/** Reports what a constructor threw: as a model error when it was denied arguments that it takes, else as an issue. */
export function constructorThrew(
  { type, name, constructorMembers }: Declaration,
  cause: unknown,
  context: Context,
): Failed {
  if (constructorMembers) return context.threw(`the constructor of ${name}`, cause);
  const remedy = "name the members that it takes with @JsonConstructor('a', 'b'), or give the class a converter.";
  if (lineageOf(type).some((owner) => owner.length > 0) && !isStackOverflow(cause)) {
    throw new JsonModelError(`The constructor of ${name} threw when called with no arguments: ${remedy}`, { cause });
  }
  return context.threw(`the constructor of ${name}`, cause, ` If it needs arguments, ${remedy}`);
}

export function construct(declaration: Declaration, args: readonly unknown[], context: Context): object | Failed {
  try {
    const Type = declaration.type as new (...args: unknown[]) => object;
    return args.length === 0 ? new Type() : new Type(...args);
  } catch (error) {
    return constructorThrew(declaration, error, context);
  }
}

/** Thrown through a factory when a member that it asks for is invalid. The issue is recorded already. */
const INVALID_MEMBER = Symbol();

/**
 * Calls a class's `create`. Undecorated fields are unknown until there is an instance, so the factory gets a proxy:
 * `take` gives the value of any key that it asks for, and so learns which ones need no assigning.
 */
export function create(
  declaration: Declaration,
  declared: Record<string, unknown>,
  take: (key: string) => unknown,
  context: Context,
): object | Failed {
  const { type, name } = declaration;
  let isValid = true;
  const handler: ProxyHandler<typeof declared> = {
    get(target, key) {
      const value = typeof key === 'string' ? take(key) : undefined;
      if (value === FAILED) {
        isValid = false;
        throw INVALID_MEMBER;
      }
      if (value !== undefined && !Object.hasOwn(target, key)) setOwn(target, key as string, value);
      return Object.hasOwn(target, key) ? target[key as string] : undefined;
    },
  };
  let instance: unknown;
  try {
    instance = declaration.create!(new Proxy(declared, handler), type);
  } catch (error) {
    if (error !== INVALID_MEMBER) return context.threw(`the create function of ${name}`, error);
  } finally {
    // The instance may keep the object as its state, which from here on is an ordinary one.
    delete handler.get;
  }
  if (!isValid) return FAILED;
  if (instance instanceof type) return instance as object;
  throw new JsonModelError(
    `${name}: create returned ${describe(instance)}. It must return an instance of the class that is its second argument.`,
  );
}
