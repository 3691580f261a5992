import { cached, isPlainObject } from '../../common/objects.js';
import type { Codec, Direction } from '../codec.js';
import { isMap } from '../collections/dictionary.js';

/** Judges how a type would take an object, and converts nothing. `unions` counts those that it has passed through. */
export type Measure = (codec: Codec, value: object, direction: Direction, unions: number) => number;

/** Unions that lie further inside one another choose for themselves, as looking into each would multiply the work. */
export const MOST_UNIONS = 2;

/** A walk this long or this deep may be going through shared objects or a cycle. From then on it measures each only once. */
const LONG_WALK = 1_000_000;
const DEEP_WALK = 64;
let steps = 0;
let depth = 0;
let known: Map<Codec, Map<object, number>> | undefined;

/** A step of a walk, which starts with the outermost call. A scalar measures 0, and so does the end of a cycle. */
export function visit(measure: Measure, codec: Codec, value: unknown, direction: Direction, unions: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (++steps > LONG_WALK || depth > DEEP_WALK) known ??= new Map();
  const byValue = known && cached(known, codec, () => new Map());
  if (byValue?.has(value)) return byValue.get(value)!;
  byValue?.set(value, 0);
  depth++;
  try {
    const result = measure(codec, value, direction, unions);
    byValue?.set(value, result);
    return result;
  } finally {
    if (--depth === 0) [steps, known] = [0, undefined];
  }
}

/** The measures of a collection's items, or undefined if the value is no such collection. */
export function measureItems(
  codec: Extract<Codec, { kind: 'list' | 'tuple' | 'dictionary' }>,
  value: object,
  direction: Direction,
  of: (part: Codec, item: unknown) => number,
): number[] | undefined {
  if (codec.kind === 'dictionary') {
    const values = isMap(value) ? [...value.values()] : isPlainObject(value) ? Object.values(value) : undefined;
    return values?.map((item) => of(codec.value, item));
  }
  const items = direction === 'read' && isPlainObject(value) ? value.$values : value;
  if (codec.kind === 'tuple')
    return Array.isArray(items) ? codec.elements.map((part, index) => of(part, items[index])) : undefined;
  if (!Array.isArray(items) && !codec.canWrite(value)) return undefined;
  return Array.from(items as Iterable<unknown>, (item) => of(codec.element, item));
}
