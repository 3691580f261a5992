/**
 * A class, whether it is abstract or its constructor is private.
 *
 * @group Type helpers
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a construct signature would shut out private constructors
export type Class<T = object> = Function & {
  /** Gives the type of the instances. */
  readonly prototype: T;
};

/** Whether a function is a `() => T` and not a class. */
export function isThunk(value: unknown): value is () => unknown {
  if (typeof value !== 'function') return false;
  // Compiled to ES5, an arrow function gains a prototype, but unlike a class it has no name.
  return !value.prototype || (value.name === '' && /^function ?\(\) ?\{\s*return\b/.test(String(value)));
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && !isThunk(value);
}

/** The class and its ancestors, nearest first. */
export function lineageOf(type: Class): Class[] {
  const lineage: Class[] = [];
  for (let next: unknown = type; isClass(next) && next !== Object; next = parentOf(next)) lineage.push(next);
  return lineage;
}

function parentOf(type: Class): unknown {
  const parent: unknown = Object.getPrototypeOf(type);
  // A constructor function may inherit through its prototype alone.
  return isClass(parent) ? parent : classOf(type.prototype);
}

export function isSubclass(type: Class, base: Class): boolean {
  return type === base || Object.prototype.isPrototypeOf.call(base.prototype, type.prototype);
}

/** An object's class, or `Object` for a plain object from any realm. A `constructor` key that is data has no say. */
export function classOf(value: object): Class {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return Object;
  // Some libraries replace the prototype with a literal, and give each instance the constructor.
  const own = prototype.constructor === Object ? value.constructor : undefined;
  const type: unknown = own?.prototype === prototype ? own : prototype.constructor;
  return isClass(type) ? type : Object;
}

/** `Date`, `Map`, `Object` and so on. Unlike `instanceof`, it holds across realms, such as Jest's. */
export function builtInTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The accessor or method that a class's instances inherit under `key`. */
export function inheritedProperty(type: Class, key: string): PropertyDescriptor | undefined {
  // The last prototype is Object's, whose `__proto__` accessor is no member.
  for (let owner = type.prototype; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return property;
  }
  return undefined;
}

/** `Date` from any realm, or what a test runner's fake timers put in its place, whether or not they are on now. */
export function isDateClass(type: Class<unknown>): boolean {
  const prototype = Object(type.prototype) as object;
  if (type === Date || !('getTimezoneOffset' in prototype)) return type === Date;
  return classOf(prototype) === Object || type.name === 'ClockDate' || type.name === 'MockDate';
}

export const takesArguments = (type: Class): boolean => lineageOf(type).some((owner) => owner.length > 0);

/** Whether the platform, and not the program, defines the class. */
export function isGlobalClass(type: Class): boolean {
  const global = Object.getOwnPropertyDescriptor(globalThis, type.name);
  if (global?.value === type) return !global.enumerable;
  // A bound class or a proxy prints as native code too, but without a name.
  return /^function \w+\(\) \{\s*\[native code\]/.test(Function.prototype.toString.call(type));
}

export const isAccessorProperty = (property: PropertyDescriptor | undefined): boolean =>
  !!(property?.get ?? property?.set);
