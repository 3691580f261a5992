import type { Code, Unit } from './code.js';

/** Makes one generated function from the values that it uses. */
export type Factory = (values: readonly unknown[]) => unknown;

/** Change it when the same source would no longer mean the same, so that older precompiled files stop matching. */
const FORMAT = 1;

/** Factories by fingerprint. It looks sources up itself, so a program with none needs no code for fingerprints. */
type Store = Map<string, Factory> & { readonly find?: Linker };

const shared = globalThis as Record<symbol, Store | undefined>;
const STORE = Symbol.for('classwire.precompiled');

/** Undefined until a precompiled module is imported, through any copy of the package. */
const precompiledStore = (): Store | undefined => shared[STORE];

export function openPrecompiledStore(): Store {
  const store = (shared[STORE] ??= new Map());
  return Object.assign(store, { find: (source: string) => store.get(fingerprint(source)) });
}

/**
 * Names a function by its source. A changed model generates other source, so it can never find a stale function.
 * Two 32-bit multiplicative hashes and the length make an accidental match as good as impossible.
 */
export function fingerprint(source: string): string {
  let [low, high] = [FORMAT, ~FORMAT];
  for (let index = 0; index < source.length; index++) {
    low = Math.imul(low ^ source.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x2c1b3c6d);
  }
  return [source.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join('-');
}

/** Turns source into its factory, or gives nothing, in which case the codecs do the work. */
export type Linker = (source: string) => Factory | undefined;

let isRefused = false;

export const defaultLinker: Linker = (source) => {
  const store = precompiledStore();
  if (store ?? isRefused) return store?.find?.(source);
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

/** How many objects a class waits for. A function that was precompiled is there already, so it need not wait. */
export const waitFor = (objects: number): number => (precompiledStore() ? 0 : objects);

export function instantiate<F>(unit: Unit, definition: Code, link: Linker): F | undefined {
  return link(unit.source(definition))?.(unit.values) as F | undefined;
}
