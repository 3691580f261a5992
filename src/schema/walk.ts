import type { Codec } from '../codecs/codec.js';
import type { Engine } from '../serializer/engine.js';
import type { Definitions } from './definitions.js';
import type { JsonSchema } from './json-schema.js';

/** One pass over the codecs. */
export interface Walk {
  readonly engine: Engine;
  readonly isInput: boolean;
  readonly dialect: 'draft-2020-12' | 'draft-07' | 'openapi-3.1';
  readonly definitions: Definitions;
  of(codec: Codec): JsonSchema;
}
