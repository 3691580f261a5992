import { ProblemDetails as Inferred } from '../../problem-details.js';
import { optional } from '../../codecs/objects/shape.js';
import { standardTypes } from '../../problem-details.js';
import { configure } from './functions.js';

/**
 * {@link classwire!ProblemDetails}, the body of an HTTP error, as a contract.
 *
 * @example
 * ```ts
 * import { ProblemDetails, deserialize } from 'classwire/core';
 *
 * deserialize(ProblemDetails, '{"status":404}').status; // 404
 * ```
 *
 * @group Values
 */
export class ProblemDetails extends Inferred {
  static {
    const properties = Object.entries(standardTypes()).map(([key, type]) => [key, { type: optional(type) }]);
    configure<object>(this, { contract: true, toJSON: true, properties: Object.fromEntries(properties) as object });
  }
}
