import type { Class } from '../../index.js';
import { convertToInstance, convertToPlain } from '../class-transformer/convert.js';
import type { TransformOptions } from '../class-transformer/dialect.js';
import { adoption, requireAdoption } from './adoption.js';
import { refusalFor } from './bad-request.js';

/**
 * What Nest needs of a replacement for class-transformer.
 *
 * @group Nest
 */
export interface TransformerPackage {
  /** Reads plain data as a class. */
  plainToInstance<T>(type: new (...args: never[]) => T, plain: unknown, options?: object): T | T[];
  /** Writes an instance as plain data. */
  classToPlain(value: unknown, options?: object): Record<string, unknown> | Record<string, unknown>[];
}

/** `ClassSerializerInterceptor` passes on its own options with class-transformer's. */
type NestOptions = TransformOptions & { readonly type?: unknown; readonly transformerPackage?: unknown };

const functions: TransformerPackage = {
  plainToInstance<T>(target: Class<unknown>, plain: unknown, given: NestOptions = {}): T {
    // ValidationPipe has its own answer to a value that is no object, and JsonBodyPipe may have made the instance.
    if (typeof plain !== 'object' || plain instanceof target || ArrayBuffer.isView(plain)) return plain as T;
    const { type, transformerPackage, ...options } = given;
    requireAdoption();
    try {
      return convertToInstance(target, plain, options) as T;
    } catch (error) {
      // With `type`, it is a response that is being made, and the fault is the server's.
      throw type ? error : refusalFor(error);
    }
  },

  classToPlain(value: unknown, given: NestOptions = {}) {
    // Nest gives one set of options to both directions, and exposeUnsetFields makes no difference to JSON text.
    const { type, transformerPackage, exposeUnsetFields, ...options } = given;
    requireAdoption();
    return convertToPlain(value, options) as Record<string, unknown>;
  },
};

/**
 * Stands in for class-transformer in Nest's own `ValidationPipe` and `ClassSerializerInterceptor`. A request that does not
 * fit its class gets a {@link JsonBadRequestException}.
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
export const transformerPackage: TransformerPackage = Object.defineProperty({ ...functions }, 'then', {
  // Nest awaits the package before each use, which lets a request wait for the decorators to load.
  value: (resolve: (ready: TransformerPackage) => void, reject: (error: unknown) => void) =>
    adoption.then(() => resolve(functions), reject),
});
