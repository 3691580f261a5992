import type { Code, Unit } from './code.js';
import { type Factory, fingerprint, precompiledStore } from './precompiled-store.js';

/** Turns source into its factory, or gives nothing, in which case the codecs do the work. */
export type Linker = (source: string) => Factory | undefined;

let isRefused = false;

export const defaultLinker: Linker = (source) => {
  const store = precompiledStore();
  if (store ?? isRefused) return store?.get(fingerprint(source));
  try {
    // eslint-disable-next-line no-new-func -- the one place that generates code
    return new Function('values', source) as Factory;
  } catch (error) {
    // Runtimes refuse with errors of several kinds. Bad source would be our fault, and a full stack the data's.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isRefused = true;
    return undefined;
  }
};

/** Whether generating source can lead to a function here. */
export const canLink = (): boolean => !isRefused || precompiledStore() !== undefined;

export function instantiate<F>(unit: Unit, definition: Code, link: Linker): F | undefined {
  return link(unit.source(definition))?.(unit.values) as F | undefined;
}
