import type { Class } from './type-ref.js';

const counts = new WeakMap<Class, Map<number, number | undefined>>();

/** Runs a constructor as far as its call of `super`, with arguments that throw when they are used. */
function watchSuperCall(type: Class, count: number): number | undefined {
  const stop = (): never => {
    throw counts;
  };
  const given = Array.from({ length: count }, () => new Proxy({}, { get: stop, has: stop, ownKeys: stop }));
  const parent = Object.getPrototypeOf(type) as object;
  let passed: unknown[] | undefined;
  function Parent(...args: unknown[]): never {
    passed = args;
    return stop();
  }
  if (!Reflect.setPrototypeOf(type, Object.setPrototypeOf(Parent, parent) as object)) return count;
  try {
    Reflect.construct(type, given);
  } catch {
    // It always ends here.
  } finally {
    Object.setPrototypeOf(type, parent);
  }
  const changed = passed && given.findIndex((argument, index) => argument !== passed![index]);
  return changed === -1 ? count : changed;
}

/**
 * How many of `count` arguments, from the first on, a subclass's constructor hands to its base's as they are. Undefined if
 * it uses one before that. A function's length cannot tell, since it leaves out parameters that have default values.
 */
export function argumentsPassedOn(type: Class, count: number): number | undefined {
  if (type.length > 0) return 0;
  const source = Function.prototype.toString.call(type);
  if (!source.startsWith('class')) return /\barguments\b|\.\.\.|\[native code\]/.test(source) ? count : 0;
  if (!/\bconstructor\b/.test(source)) return count;
  const known = counts.get(type) ?? counts.set(type, new Map()).get(type)!;
  if (!known.has(count)) known.set(count, watchSuperCall(type, count));
  return known.get(count);
}
