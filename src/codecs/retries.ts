import type { Context } from './context.js';

const FREE_RETRIES = 64;
/** How many values a run may convert beyond those. */
const SPARE_VALUES = 4_000_000;

const spent = new WeakMap<Context, number>();

/** Ends the run with `message` if converting `value` yet again, after `times` results were thrown away, costs too much. */
export function chargeRetry(value: unknown, times: number, context: Context, message: string): void {
  if (times < FREE_RETRIES) return;
  let total = spent.get(context) ?? 0;
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop();
    total += typeof next === 'string' ? 1 + (next.length >> 4) : 1;
    if (total + pending.length > SPARE_VALUES) context.stop(message);
    if (typeof next === 'object' && next) for (const child of Object.values(next)) pending.push(child);
  }
  spent.set(context, total);
}
