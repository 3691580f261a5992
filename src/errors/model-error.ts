import { brand } from './brand.js';

/**
 * Thrown for a mistake in the model or in a call, such as two members with one wire name. The message names the fix.
 * The `try` functions throw it too, since no input could succeed.
 *
 * @group Errors
 */
export class JsonModelError extends Error {
  static {
    brand(this, 'JsonModelError');
    this.prototype.name = 'JsonModelError';
  }
}

/** The same mistake, as part of something larger. */
export const within = (place: string, error: JsonModelError): JsonModelError =>
  new JsonModelError(`${place}: ${error.message}`, 'cause' in error ? { cause: error.cause } : undefined);
