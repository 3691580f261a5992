/**
 * Annotated classes from an OpenAPI document or a JSON Schema.
 *
 * @module classwire/generate
 */
export { GenerateError } from './error.js';
export { type GenerateResult, generate } from './generate.js';
export type { GenerateOptions } from './options.js';
