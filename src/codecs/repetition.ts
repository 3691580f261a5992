import { cached } from '../common/objects.js';
import type { Explanation } from '../errors/issue.js';
import type { Context } from './context.js';

/*
 * An object that is held twice is converted twice, so 40 that each hold the next twice are a trillion. Noting every object
 * would slow every run. So a run only counts, and once it is very long, looks now and then whether it is anywhere new.
 * Sizes are in words of memory, roughly.
 */

export const OBJECT_SIZE = 6;
export const ENTRY_SIZE = 6;
/** Three million small objects. */
export const UNWATCHED = 24_000_000;
export const INTERVAL = 2000;
/** What a new object may lead to: a thousand small ones. */
const ALLOWANCE = 8000;
const SCALAR_ALLOWANCE = 16;
const MANY_KEYS = 64;

export const TOO_REPETITIVE: Explanation = {
  reason: 'shared objects repeat so often that the result would dwarf them.',
  remedy: "Write them with references: 'preserve', which keeps each once.",
};

/** Few keys need no allowance of their own, and may be getters, which must not run twice. */
function childrenOf(holder: object): Iterable<unknown> {
  if (Array.isArray(holder) || holder instanceof Set || holder instanceof Map) return holder.values();
  return Object.keys(holder).length > MANY_KEYS ? Object.values(holder) : [];
}

export class Repetition {
  readonly #seen = new WeakSet<object>();
  /** What a conversion made of an object that it had been given before. It only looks new. */
  readonly echoes = new WeakSet<object>();
  #credit = 100 * INTERVAL;

  /** Whether a run that has `spent` so much since the last look, and is now inside `holders`, may go on. */
  allows(spent: number, holders: readonly (object | undefined)[]): boolean {
    let isNew = false;
    for (const holder of holders) {
      if (this.echoes.has(holder!)) break;
      if (!holder || this.#seen.has(holder)) continue;
      this.#seen.add(holder);
      isNew = true;
      for (const child of childrenOf(holder))
        this.#credit += typeof child === 'object' && child ? ALLOWANCE : SCALAR_ALLOWANCE;
    }
    return (this.#credit += isNew ? ALLOWANCE : -spent) >= 0;
  }
}

const converted = new WeakMap<Repetition, WeakSet<object>>();

/** Call it with what `toJSON` or a converter made of a value. */
export function noteConversion({ repetition }: Context, source: unknown, result: unknown): void {
  if (!repetition || Object(source) !== source || Object(result) !== result) return;
  const sources = cached(converted, repetition, () => new WeakSet());
  if (sources.has(source as object)) repetition.echoes.add(result as object);
  else sources.add(source as object);
}

const FREE_RETRIES = 64;
/** How many values a run may convert beyond those. */
const SPARE_VALUES = 4_000_000;

const spent = new WeakMap<Context, number>();

/** Ends the run with `explanation` if converting `value` yet again, after `times` results were thrown away, costs too much. */
export function chargeRetry(value: unknown, times: number, context: Context, explanation: Explanation): void {
  if (times < FREE_RETRIES) return;
  let total = spent.get(context) ?? 0;
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop();
    total += typeof next === 'string' ? 1 + (next.length >> 4) : 1;
    if (total + pending.length > SPARE_VALUES) context.stop(explanation);
    if (typeof next === 'object' && next) for (const child of Object.values(next)) pending.push(child);
  }
  spent.set(context, total);
}
