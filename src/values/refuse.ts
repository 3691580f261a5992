import { JsonError } from '../errors/json-error.js';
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
