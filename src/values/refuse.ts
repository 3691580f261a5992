import { JsonError } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';

/** Throws the error for something that the value class `name` cannot hold. */
export function refuse(name: string, code: 'format' | 'range', expected: string, found: unknown): never {
  const message = `expected ${expected}, found ${describe(found)}.`;
  throw new JsonError([{ code, path: '$', message }], `making a ${name}`);
}

export function checkField(name: string, field: string, value: number, min: number, max: number): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    refuse(name, 'range', `${field} to be a whole number from ${min} to ${max}`, value);
  }
  // Adding zero turns -0 into 0, so that equal values are also deeply equal.
  return value + 0;
}

export function checkTicks(name: string, ticks: bigint | number, min: bigint, max: bigint): bigint {
  // A larger number has already been rounded.
  const exact = Number.isSafeInteger(ticks) ? BigInt(ticks) : ticks;
  if (typeof exact === 'bigint' && exact >= min && exact <= max) return exact;
  return refuse(name, 'range', `ticks to be a bigint or a safe integer from ${min} to ${max}`, ticks);
}

export function checkDate(name: string, date: Date): Date {
  // Unlike instanceof, this also holds for a Date from another realm, such as Jest's sandbox.
  const isDate = Object.prototype.toString.call(date) === '[object Date]';
  return isDate && !Number.isNaN(date.getTime()) ? date : refuse(name, 'range', 'a valid Date', date);
}

/** Stops a name such as `Europe/Berlin` from being taken for UTC. */
export function checkZone<Z extends string | undefined>(zone: Z): Z {
  if (zone === 'utc' || zone === 'local' || zone === undefined) return zone;
  throw new JsonModelError(`A zone must be 'utc' or 'local', found ${describe(zone)}.`);
}
