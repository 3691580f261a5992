/**
 * What the modules written by `classwire precompile` import. Programs import those modules, not this one.
 *
 * @module classwire/precompiled
 */
import { registry } from '../../../model/metadata.js';
import { openPrecompiledStore } from './evaluate.js';

/**
 * Adds functions that were generated ahead of time. From then on the library never tries `eval`, and a class that has no
 * precompiled function is served by the slower, equal codecs.
 *
 * @param functions - Each function's factory, by the fingerprint of its source.
 *
 * @example
 * ```ts
 * // `classwire precompile model.js --out model.compiled.js` writes a call like this, with its table filled in.
 * addPrecompiled({});
 * ```
 *
 * @group Functions
 */
export function addPrecompiled(functions: Readonly<Record<string, (values: readonly unknown[]) => unknown>>): void {
  const store = openPrecompiledStore();
  for (const [key, factory] of Object.entries(functions)) store.set(key, factory);
  registry().version++;
}
