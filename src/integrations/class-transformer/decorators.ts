import * as theirs from 'class-transformer';
import { instanceToInstance, instanceToPlain, plainToInstance } from './functions.js';

/**
 * class-transformer's own `@Expose`, so that one import serves.
 *
 * @example
 * ```ts
 * import { Expose } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * Expose({ name: 'user_name' })(User.prototype, 'name');
 * ```
 *
 * @group class-transformer
 */
export const Expose: typeof theirs.Expose = theirs.Expose;

/**
 * class-transformer's own `@Exclude`, so that one import serves.
 *
 * @example
 * ```ts
 * import { Exclude } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * Exclude()(User.prototype, 'age');
 * ```
 *
 * @group class-transformer
 */
export const Exclude: typeof theirs.Exclude = theirs.Exclude;

/**
 * class-transformer's own `@Type`, so that one import serves.
 *
 * @example
 * ```ts
 * import { Type } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * Type(() => Number)(User.prototype, 'age');
 * ```
 *
 * @group class-transformer
 */
export const Type: typeof theirs.Type = theirs.Type;

/**
 * class-transformer's own `@Transform`, so that one import serves.
 *
 * @example
 * ```ts
 * import { Transform } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * Transform(({ value }) => value.trim())(User.prototype, 'name');
 * ```
 *
 * @group class-transformer
 */
export const Transform: typeof theirs.Transform = theirs.Transform;

function converting(convert: (result: unknown) => unknown): MethodDecorator {
  return (_target, _key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value as (...args: unknown[]) => unknown;
    descriptor.value = function (this: unknown, ...args: unknown[]): unknown {
      // Each function takes a promise as well, and gives one.
      return convert(method.apply(this, args));
    };
  };
}

/**
 * A legacy decorator that passes a method's result through {@link instanceToPlain}.
 *
 * @example
 * ```ts
 * import { TransformInstanceToPlain } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * const method = { value: () => new User() };
 * TransformInstanceToPlain()({}, 'find', method); // as @TransformInstanceToPlain() find() does
 * ```
 *
 * @group class-transformer
 */
export function TransformInstanceToPlain(params?: theirs.ClassTransformOptions): MethodDecorator {
  return converting((result) => instanceToPlain(result, params));
}

/**
 * A legacy decorator that passes a method's result through {@link instanceToInstance}.
 *
 * @example
 * ```ts
 * import { TransformInstanceToInstance } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * const method = { value: () => new User() };
 * TransformInstanceToInstance()({}, 'find', method); // as @TransformInstanceToInstance() find() does
 * ```
 *
 * @group class-transformer
 */
export function TransformInstanceToInstance(params?: theirs.ClassTransformOptions): MethodDecorator {
  return converting((result) => instanceToInstance(result, params));
}

/**
 * A legacy decorator that passes a method's result through {@link plainToInstance}.
 *
 * @example
 * ```ts
 * import { TransformPlainToInstance } from 'classwire/class-transformer';
 *
 * class User {
 *   name = '';
 *   age = 0;
 * }
 * const method = { value: () => new User() };
 * TransformPlainToInstance(User)({}, 'find', method); // as @TransformPlainToInstance(User) find() does
 * ```
 *
 * @group class-transformer
 */
export function TransformPlainToInstance(
  classType: theirs.ClassConstructor<unknown>,
  params?: theirs.ClassTransformOptions,
): MethodDecorator {
  return converting((result) => plainToInstance(classType, result, params));
}
