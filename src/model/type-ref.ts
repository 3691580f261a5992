import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';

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

/**
 * A constant such as `Int32`, or the result of a builder such as `setOf`. It stands for values of type `T`.
 *
 * @group Type helpers
 */
export interface JsonType<T = unknown> {
  /** Which constant or builder it is, such as `'setOf'`. */
  readonly kind: string;
  /** Carries `T` for the compiler. It does not exist at run time. */
  readonly '~type': {
    /** The type of the values. */
    readonly value: T;
  };
}

/**
 * Anything that names a type: a class, a constant, a builder's result, `[T]` for an array, or `() => T` for one that is
 * defined later.
 *
 * @group Type helpers
 */
export type TypeRef = JsonType | readonly [TypeRef] | (() => TypeRef) | Class<unknown>;

/**
 * The TypeScript type of the values that a {@link TypeRef} stands for.
 *
 * @example
 * ```ts
 * const Point = shape({ x: Number, y: Number });
 * type Point = Infer<typeof Point>; // { x: number; y: number }
 * ```
 *
 * @group Type helpers
 */
export type Infer<R> = TypeRef extends R
  ? unknown
  : R extends JsonType<infer T>
    ? T
    : R extends StringConstructor
      ? string
      : R extends NumberConstructor
        ? number
        : R extends BooleanConstructor
          ? boolean
          : R extends BigIntConstructor
            ? bigint
            : R extends readonly (infer Element)[]
              ? Infer<Element>[]
              : R extends Uint8ArrayConstructor
                ? Uint8Array<ArrayBuffer>
                : R extends abstract new (...args: never) => infer Instance
                  ? Instance
                  : R extends () => infer Later
                    ? Infer<Later>
                    : R extends Class<infer Instance>
                      ? Instance
                      : never;

export const DESCRIPTOR = Symbol.for('classwire.type');

export function isDescriptor(value: unknown): value is JsonType {
  return typeof value === 'object' && value !== null && DESCRIPTOR in value;
}

export function isThunk(value: unknown): value is () => TypeRef {
  if (typeof value !== 'function') return false;
  // Compiled to ES5, an arrow function gains a prototype, but unlike a class it has no name.
  return !value.prototype || (value.name === '' && /^function ?\(\) ?\{\s*return\b/.test(String(value)));
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && !isThunk(value);
}

export function isTypeRef(value: unknown): value is TypeRef {
  if (Array.isArray(value)) return value.length === 1 && isTypeRef(value[0]);
  return typeof value === 'function' || isDescriptor(value);
}

export function checkType(where: string, value: unknown): TypeRef {
  if (isTypeRef(value)) return value;
  const fix = Array.isArray(value)
    ? 'Write [T] with exactly one type for an array, () => [T] if T is defined later, or tupleOf(A, B) for a tuple.'
    : value === undefined
      ? 'If the class is defined later or imported in a circle, write () => TheClass.'
      : 'Pass a class, [T], () => T or the result of a builder; an enum goes in enumOf(), an object in shape().';
  throw new JsonModelError(`${where}: expected a type, found ${describe(value)}. ${fix}`);
}

/** Calls `() => T` until something else comes out. */
export function resolveType(where: string, type: TypeRef): TypeRef {
  for (let calls = 0; isThunk(type); calls++) {
    if (calls > 100) throw new JsonModelError(`${where} is defined as itself. Put it inside an array or a shape.`);
    let later: unknown;
    try {
      later = type();
    } catch (cause) {
      throw new JsonModelError(`${where}: a () => Type function threw. Use the model after its classes are defined.`, {
        cause,
      });
    }
    type = checkType(where, later);
  }
  return type;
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

/** A collection whose contents have no type. */
export const isBareCollection = (type: unknown): boolean => ([Array, Set, Map, Object] as unknown[]).includes(type);

export const hasGetters = (type: Class): boolean =>
  lineageOf(type).some(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).some((property) => property.get),
  );

export const takesArguments = (type: Class): boolean => lineageOf(type).some((owner) => owner.length > 0);
