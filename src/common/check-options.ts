import { JsonModelError } from '../errors/model-error.js';
import { describe, listOf, quote, suggest } from '../errors/wording.js';

/** What a value must be, in words and as a test. */
export type Check = readonly [expected: string, test: (value: unknown) => boolean];

export const among = (...values: readonly unknown[]): Check => [
  listOf(values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value)))),
  (value) => values.includes(value),
];

export const either = (a: Check, b: Check): Check => [`${a[0]}, or ${b[0]}`, (value) => a[1](value) || b[1](value)];

export const listWith = (expected: string, test: (item: unknown) => boolean): Check => [
  `an array of ${expected}`,
  (value) => Array.isArray(value) && value.every((item) => test(item)),
];

export const A_BOOLEAN = among(true, false);
export const A_STRING: Check = ['a string', (value) => typeof value === 'string'];
export const A_NUMBER: Check = ['a number', (value) => typeof value === 'number' && !Number.isNaN(value)];
export const A_FUNCTION: Check = ['a function', (value) => typeof value === 'function'];
export const AN_OBJECT: Check = [
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
];
export const STRINGS = listWith('strings', A_STRING[1]);

export function checkValue(where: string, name: string, value: unknown, [expected, test]: Check): void {
  if (!test(value)) throw new JsonModelError(`${where}: ${name} must be ${expected}, but it is ${describe(value)}.`);
}

const frozenCopy = (value: unknown): unknown => (Array.isArray(value) ? Object.freeze(value.map(frozenCopy)) : value);

/** Only an object's own properties are options, so one that it inherits would be passed over in silence. */
export function refuseInherited(where: string, options: unknown, checks: Readonly<Record<string, Check>>): void {
  const prototype = Object.getPrototypeOf(options ?? {}) as object | null;
  if (prototype === Object.prototype || !prototype) return;
  const name = Object.keys(checks).find(
    (name) => name in prototype && !(name in Object.prototype) && !Object.hasOwn(options!, name),
  );
  if (name) throw new JsonModelError(`${where}: the option ${name} is inherited. Spread it into an object of its own.`);
}

/**
 * Refuses an unknown name or value, and returns a copy without the options that are `undefined`. `hint` is for a name that is
 * like none of the options.
 */
export function checkOptions<T extends object>(
  where: string,
  options: T | undefined,
  checks: Readonly<Record<string, Check>>,
  hint: string = '',
): Partial<T> {
  const checked: Record<string, unknown> = {};
  if (options !== undefined) checkValue(where, 'the options', options, AN_OBJECT);
  refuseInherited(where, options, checks);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(checks, name)) {
      const names = Object.keys(checks);
      throw new JsonModelError(
        `${where}: unknown option ${quote(name)}. ${suggest(name, names) || `${hint}Use ${listOf(names)}.`}`,
      );
    }
    if (value === undefined) continue;
    checkValue(where, name, value, checks[name]);
    // A context is the caller's own value, and no list of ours.
    checked[name] = name === 'context' ? value : frozenCopy(value);
  }
  return checked as Partial<T>;
}

export const A_SIGNAL: Check = [
  'an AbortSignal',
  (value) => typeof (value as Partial<AbortSignal> | null)?.aborted === 'boolean',
];

export const TRANSFER_CHECKS = { signal: A_SIGNAL, onProgress: A_FUNCTION };
