// The input chooses its keys, so there is no end to them, and a cache would keep a long one long after the call.
const MOST_CACHED_KEYS = 500;
export const LONGEST_CACHED_KEY = 100;

/** Stores what was worked out for a key of the input, if there is room, and gives it back. */
export function remember<V>(cache: Map<string, V>, key: string, value: V): V {
  if (cache.size < MOST_CACHED_KEYS && key.length <= LONGEST_CACHED_KEY) cache.set(key, value);
  return value;
}
