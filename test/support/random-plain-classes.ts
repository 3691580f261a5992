import { Dice } from './random-dice.js';
import { withEmittedType } from './emitted.js';

type Fields = Record<string, unknown>;

/** A class with no rules, as someone else's code would have it. */
export interface PlainClass {
  readonly type: new () => Fields;
  readonly keys: readonly string[];
}

const isInstance = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && /^Class\d/.test(value.constructor?.name ?? '');

function toJsonFor(keys: readonly string[], dice: Dice): ((this: Fields) => unknown) | undefined {
  const shown = keys.filter(() => !dice.oneIn(3));
  return dice.pick([
    undefined,
    function (this: Fields) {
      return Object.fromEntries(shown.map((key) => [key, this[key]]));
    },
    function (this: Fields) {
      return Object.fromEntries(keys.map((key) => [key, shown.includes(key) ? this[key] : '***']));
    },
    () => '***',
  ]);
}

/**
 * The instances in a random model's value, made again from classes that have no rules and may have a `toJSON`. Every
 * field that holds no instance holds a text of its own, so that output shows which ones it reveals.
 */
export function plainCopyOf(root: unknown, seed: number, emitsTypes: boolean) {
  const dice = new Dice(seed);
  const classes: PlainClass[] = [];
  let count = 0;
  const copy = (value: unknown): (() => unknown) => {
    const [first] = value instanceof Map || value instanceof Set || Array.isArray(value) ? value.values() : [];
    if (isInstance(first)) {
      const item = copy(first);
      return () => [item()];
    }
    const text = `value${++count}`;
    if (!isInstance(value) || classes.length > 8) return () => text;
    const keys = [...Object.keys(value), `own${count}`];
    class Plain {
      [key: string]: unknown;
      constructor() {
        keys.forEach((key, index) => (this[key] = makers[index]()));
      }
    }
    classes.push({ type: Plain, keys });
    const makers = keys.map((key) => copy(value[key]));
    const toJSON = toJsonFor(keys, dice);
    if (toJSON) Object.assign(Plain.prototype, { toJSON });
    if (emitsTypes) keys.forEach((key, index) => withEmittedType(Plain, key, (makers[index]() as object).constructor));
    return () => new Plain();
  };
  const made = copy(root)();
  class Holder {
    value = made;
  }
  if (emitsTypes) withEmittedType(Holder, 'value', (made as object).constructor);
  return { value: new Holder(), classes };
}

/** The instances of a random model's classes that a value holds. */
export function instancesIn(root: unknown): Fields[] {
  const reached = new Set([root]);
  for (const value of reached) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    for (const child of value instanceof Map || value instanceof Set ? value.values() : Object.values(value))
      reached.add(child);
  }
  return [...reached].filter(isInstance);
}
