import { ProblemDetails as Inferred } from '../../problem-details.js';
import { optional } from '../../codecs/objects/shape.js';
import { standardTypes } from '../../problem-details.js';
import { configure } from './functions.js';

/** {@link classwire!ProblemDetails} as a contract. @group Values */
export class ProblemDetails extends Inferred {
  static {
    const properties = Object.entries(standardTypes()).map(([key, type]) => [key, { type: optional(type) }]);
    configure<object>(this, { contract: true, toJSON: true, properties: Object.fromEntries(properties) as object });
  }
}
