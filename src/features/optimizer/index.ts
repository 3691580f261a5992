import type { Optimizing } from '../../codecs/features.js';
import { batchReader } from './batches.js';
import { Compiler } from './compile/compiler.js';

/** Generates code, and scans text straight into the members of classes. */
export const optimizer: Optimizing = { compiler: () => new Compiler(), batchReader };
