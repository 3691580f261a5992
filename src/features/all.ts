import type { Features } from '../codecs/features.js';
import { type EngineFor, enginesWith } from '../serializer/engine.js';
import { INFERRED_CONSTRUCTION } from './inference/arguments/index.js';
import { inference } from './inference/index.js';
import { sameFields } from './optimizer/compile/same-fields.js';
import { optimizer } from './optimizer/index.js';
import { references } from './references/index.js';

export const ALL_FEATURES: Features = { inference, references, optimizer };

/** The engines of the main entry, and of all that is built on it. */
export const engineFor: EngineFor = /* @__PURE__ */ enginesWith(ALL_FEATURES);

/** What the main entry's `@JsonConstructor` and `create` bring: each feature's code for classes that take arguments. */
export const ALL_CONSTRUCTION = /* @__PURE__ */ Object.assign({ sameFields }, INFERRED_CONSTRUCTION);
