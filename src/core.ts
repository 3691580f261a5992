/**
 * The main entry's names, for contracts only. It has no inference, and loads no other package, so it is three fifths of the
 * size in a bundle. References and the optimizer are features to add with `createSerializer`.
 *
 * @module classwire/core
 */
export * from './entries/shared.js';
export * from './entries/core/features.js';
export * from './entries/core/functions.js';
export * from './entries/core/problem-details.js';
