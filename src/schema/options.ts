import { A_FUNCTION, type Check, among } from '../model/check-options.js';
import type { Class } from '../model/type-ref.js';
import type { JsonOptions } from '../serializer/options.js';
import { OPTION_CHECKS } from '../serializer/settings.js';

/**
 * The options of `toJsonSchema`: those that you read or write with, and these.
 *
 * @group Schemas
 */
export interface SchemaOptions extends JsonOptions {
  /** `'input'`, the default, describes what is read. `'output'` describes what is written. */
  readonly direction?: 'input' | 'output';
  /**
   * Where the classes are defined. The default is `'$defs'`. With `'components'` the result has `components.schemas` for
   * an OpenAPI 3.1 document, and the names of output schemas end in `Output`.
   */
  readonly definitions?: '$defs' | 'components';
  /** Renames a definition. `type` is the class that it describes, if any. Use it when class names are minified. */
  readonly definitionName?: (name: string, type: Class | undefined) => string;
  /** The dialect. The default is `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07';
}

export const SCHEMA_CHECKS: Readonly<Record<string, Check>> = {
  ...OPTION_CHECKS,
  direction: among('input', 'output'),
  definitions: among('$defs', 'components'),
  definitionName: A_FUNCTION,
  target: among('draft-2020-12', 'draft-07'),
};
