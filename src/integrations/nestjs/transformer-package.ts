import { among, checkOptions } from '../../common/check-options.js';
import type { Class } from '../../index.js';
import { rulesOf } from '../../seam/index.js';
import { type Converters, hiding, keeping, refusing } from '../class-transformer/convert.js';
import { adoption, requireAdoption } from './adoption.js';
import { REFUSAL_CHECKS, type RefusalOptions, refusalFor } from './bad-request.js';
import { inputOf } from './pipe-options.js';
import { PACKAGE, shared, wrapNestMethods } from './wrapped-methods.js';

/**
 * What Nest needs of a replacement for class-transformer.
 *
 * @group Nest
 */
export interface TransformerPackage {
  /** Reads plain data as a class. */
  plainToInstance<T>(type: new (...args: never[]) => T, plain: unknown, options?: object): T | T[];
  /** The same, under the name by which Nest 10 calls it. */
  plainToClass?<T>(type: new (...args: never[]) => T, plain: unknown, options?: object): T | T[];
  /** Writes an instance as plain data. */
  classToPlain(value: unknown, options?: object): Record<string, unknown> | Record<string, unknown>[];
}

/**
 * The options of {@link createTransformerPackage}.
 *
 * @group Nest
 */
export interface TransformerPackageOptions extends RefusalOptions {
  /**
   * What becomes of a value of the wrong type. With `'refuse'`, the default, the request gets a 400 before class-validator
   * runs. With `'keep'` the value stays as class-transformer would leave it, unless one of classwire's decorators gives its type.
   */
  readonly mismatches?: 'refuse' | 'keep';
}

/** `ClassSerializerInterceptor` passes on its own options with class-transformer's. */
interface NestOptions {
  readonly type?: unknown;
  readonly [PACKAGE]?: TransformerPackage;
}

/** `ValidationPipe` has its own answer to a value that is no object, and one of our pipes may have made the instance. */
function isLeftAlone(target: Class<unknown>, plain: unknown, keeps: boolean): boolean {
  if (!keeps) return typeof plain !== 'object' || plain instanceof target || ArrayBuffer.isView(plain);
  return plain instanceof target && (inputOf(plain) !== plain || rulesOf(target as Class).hasOwn);
}

function functionsOf({ toInstance, toPlain }: Converters, refusal: RefusalOptions): Required<TransformerPackage> {
  const functions: TransformerPackage = {
    plainToInstance<T>(target: Class<unknown>, plain: unknown, options?: NestOptions): T {
      const meant = options?.[PACKAGE];
      if (meant && meant !== functions) return meant.plainToInstance(target as never, plain, options) as T;
      if (isLeftAlone(target, plain, toInstance !== refusing.toInstance)) return plain as T;
      requireAdoption();
      try {
        return toInstance(target, plain, options) as T;
      } catch (error) {
        // With `type`, it is a response that is being made, and the fault is the server's.
        throw options?.type ? error : refusalFor(error, refusal);
      }
    },

    classToPlain(value: unknown, options?: NestOptions) {
      if (value === shared.probe) return functions as never;
      const meant = options?.[PACKAGE];
      if (meant && meant !== functions) return meant.classToPlain(value, options);
      requireAdoption();
      return toPlain(value, options) as Record<string, unknown>;
    },
  };
  return Object.assign(functions, { plainToClass: functions.plainToInstance });
}

/**
 * Makes a stand-in for class-transformer in Nest's own `ValidationPipe` and `ClassSerializerInterceptor`. With
 * `mismatches: 'keep'` an application's responses stay as they are, its errors included.
 *
 * An interceptor with no package takes that of one outside it. Failing that, it keeps class-transformer's names and forms
 * for any class but a contract, and only leaves out what classwire's rules hide.
 *
 * @example
 * ```ts
 * import { ValidationPipe } from '@nestjs/common';
 * import { createTransformerPackage } from 'classwire/nestjs';
 *
 * const transformerPackage = createTransformerPackage({ mismatches: 'keep' });
 * const pipe = new ValidationPipe({ transformerPackage, transform: true, whitelist: true });
 * ```
 *
 * @group Nest
 */
export function createTransformerPackage(options?: TransformerPackageOptions): Required<TransformerPackage> {
  const checks = { ...REFUSAL_CHECKS, mismatches: among('refuse', 'keep') };
  const { mismatches, ...refusal } = checkOptions('createTransformerPackage', options, checks);
  const functions = functionsOf(mismatches === 'keep' ? keeping : refusing, refusal);
  const awaitable = Object.defineProperty({ ...functions }, 'then', {
    // Nest awaits the package before each use, which lets a request wait for the decorators to load.
    value: (resolve: (ready: TransformerPackage) => void, reject: (error: unknown) => void) =>
      adoption.then(() => resolve(functions), reject),
  });
  shared.packages.set(awaitable, functions).set(functions, functions);
  return awaitable;
}

/**
 * What {@link createTransformerPackage} gives with no options: a request that does not fit its class gets a
 * {@link JsonBadRequestException}.
 *
 * @example
 * ```ts
 * import { ValidationPipe } from '@nestjs/common';
 * import { transformerPackage } from 'classwire/nestjs';
 *
 * const pipe = new ValidationPipe({ transformerPackage, transform: true, whitelist: true });
 * ```
 *
 * @group Nest
 */
export const transformerPackage: Required<TransformerPackage> = createTransformerPackage();

/** For what was given no package: class-transformer's results, but under our rules too. */
export const dropIn = createTransformerPackage({ mismatches: 'keep' });

// An interceptor that nothing gave a package keeps class-transformer's names and forms.
wrapNestMethods(dropIn, functionsOf(hiding, {}));
