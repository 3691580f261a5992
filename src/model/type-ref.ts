import { type Class, isThunk } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';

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

/** What the builder of a type was given. */
export const argumentsOf = (type: JsonType): readonly unknown[] => (Reflect.get(type, DESCRIPTOR) as unknown[][])[1];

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

/** A collection whose contents have no type. */
export const isBareCollection = (type: unknown): boolean => ([Array, Set, Map, Object] as unknown[]).includes(type);
