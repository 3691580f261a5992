/**
 * Decorators, types and the functions that read and write JSON.
 *
 * @module classwire
 */
import './features/inference/emitted-types.js';

export * from './entries/shared.js';
export * from './entries/main/mapped-types.js';
export * from './entries/main/models.js';
export * from './entries/main/reading.js';
export * from './entries/main/streams.js';
export * from './entries/main/writing.js';
export { ProblemDetails } from './problem-details.js';
