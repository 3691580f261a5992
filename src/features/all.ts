import type { Features } from '../codecs/features.js';
import { type EngineFor, enginesWith } from '../serializer/engine.js';
import { inference } from './inference/index.js';
import { optimizer } from './optimizer/index.js';
import { references } from './references/index.js';

export const ALL_FEATURES: Features = { inference, references, optimizer };

/** The engines of the main entry, and of all that is built on it. */
export const engineFor: EngineFor = /* @__PURE__ */ enginesWith(ALL_FEATURES);
