import { cached } from '../../common/objects.js';
import type { Context } from '../context.js';

/** V8 hashes a longer string by its length alone, and a `bigint` by its lowest 64 bits. */
const LONGEST_HASHED = 16_383;
const FREE_STEPS = 64;
/** Ten thousand keys with one hash. */
const SPARE_STEPS = 50_000_000;

const chainsOf = new WeakMap<object, Map<number, number>>();
const spent = new WeakMap<Context, number>();

/** Call it before `key` is added to a `Set` or a `Map`, each of which searches one by one among keys with the same hash. */
export function checkCollisions(
  collection: Set<unknown> | Map<unknown, unknown>,
  key: unknown,
  context: Context,
): void {
  let hash: number;
  if (typeof key === 'bigint') {
    const size = key < 0n ? -key : key;
    if (collection.size < FREE_STEPS || (size >> 64n === 0n && !chainsOf.has(collection))) return;
    hash = Number(BigInt.asUintN(64, size) % 1_073_741_789n);
  } else if (typeof key === 'string' && key.length > LONGEST_HASHED) {
    hash = -key.length;
  } else {
    return;
  }
  const chains = cached(chainsOf, collection, () => new Map());
  const length = chains.get(hash) ?? 0;
  if (!collection.has(key)) chains.set(hash, length + 1);
  if (length < FREE_STEPS) return;
  const total = (spent.get(context) ?? 0) + length * (hash < 0 ? 16 : 1);
  if (total > SPARE_STEPS)
    context.stop({ reason: 'too many keys have the same hash for a Set or a Map.', remedy: 'Read them as an array.' });
  spent.set(context, total);
}
