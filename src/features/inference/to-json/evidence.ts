import type { Context } from '../../../codecs/context.js';
import { builtInTag, classOf } from '../../../common/classes.js';
import { type WithToJson, hasToJson, isDate, isJsonObject } from '../../../common/objects.js';
import { declarationOf } from '../../../model/declaration.js';
import { hasRules } from '../../../model/metadata.js';
import { isJsonNumber } from '../../../values/json-number.js';

export type Field = readonly [key: string, value: unknown];

/** The values whose `toJSON` is running. One that calls `toPlain(this)` must get the members, not itself again. */
export const converting = new Set<object>();

function invoke(value: WithToJson, key: string = ''): unknown {
  converting.add(value);
  try {
    return value.toJSON(key);
  } finally {
    converting.delete(value);
  }
}

/** What a value's `toJSON` gives, or `FAILED`. */
export function callToJson(value: WithToJson, context: Context): unknown {
  try {
    return invoke(value, String(context.path[context.depth - 1] ?? ''));
  } catch (error) {
    return context.threw('toJSON', error);
  }
}

export const fieldsOf = (value: object): Field[] =>
  Object.entries(value).filter(([, field]) => typeof field !== 'function');

export function copyWith(prototype: unknown, fields: readonly Field[]): WithToJson {
  const copy = Object.create(prototype as object) as WithToJson;
  for (const [key, value] of fields)
    Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  return copy;
}

/** The text of every scalar in a value, apart from those that a class's rules or its own `toJSON` leave out. */
export function leavesOf(root: unknown): string[] {
  const leaves: string[] = [];
  const seen = new Set<unknown>();
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || isJsonNumber(value)) {
      if (value !== undefined && value !== null) leaves.push(String(value));
      return;
    }
    if (seen.has(value)) return;
    seen.add(value);
    const rules = isJsonObject(value) && hasRules(classOf(value)) ? declarationOf(classOf(value)).declared : undefined;
    if (!rules && hasToJson(value) && !converting.has(value)) return visit(invoke(value));
    if (value instanceof Map || value instanceof Set) return value.forEach(visit);
    for (const [key, field] of fieldsOf(value))
      if (![true, 'writing'].includes(rules?.get(key)?.rules.ignore as string)) visit(field);
  };
  visit(root);
  return leaves;
}

export const isScalarField = (field: unknown): boolean => typeof field !== 'object' || field === null || isDate(field);

/** A value of a field's type that is easy to find again, and how to find it. `isShort` ones pass for a currency's code. */
function markFor(field: unknown, index: number, isShort: boolean): [mark: unknown, shows: (leaf: string) => boolean] {
  const digits = `7${String(index).padStart(2, '0')}319`;
  const hasDigits = (leaf: string): boolean => leaf.replace(/\D/g, '').includes(digits);
  if (typeof field === 'number' || typeof field === 'bigint')
    return [typeof field === 'number' ? Number(digits) : BigInt(digits), hasDigits];
  if (isDate(field)) {
    const date = new Date(Date.UTC(2071, 0, 1 + index));
    return [date, (leaf) => leaf.includes(date.toISOString().slice(0, 10)) || leaf === String(date.getTime())];
  }
  const text = `Q${String.fromCharCode(65 + (index % 26), 65 + (Math.floor(index / 26) % 26))}${isShort ? '' : 'MARKEDVALUE'}`;
  return [text, (leaf) => leaf.toUpperCase().includes(text)];
}

function tryMarks(prototype: unknown, fields: readonly Field[], isShort: boolean, marksNull: boolean): Set<string> {
  const marks = fields.map(([, field], index): ReturnType<typeof markFor> =>
    isScalarField(field) && typeof field !== 'boolean' && (marksNull || (field ?? null) !== null)
      ? markFor(field, index, isShort)
      : [typeof field === 'boolean' ? false : field, () => false],
  );
  const leavesWith = (raised?: number): string[] =>
    leavesOf(
      invoke(
        copyWith(
          prototype,
          fields.map(([key], index) => [key, index === raised || marks[index][0]]),
        ),
      ),
    );
  const leaves = leavesWith();
  const isGivenAway = ([, field]: Field, index: number): boolean =>
    typeof field === 'boolean'
      ? String(leavesWith(index)) !== String(leaves)
      : (marks[index][0] ?? null) === null || leaves.some(marks[index][1]);
  return new Set(fields.filter(isGivenAway).map(([key]) => key));
}

const MOST_VERDICTS = 64;
const verdicts = new WeakMap<object, Map<string, ReadonlySet<string>>>();

/**
 * The scalar fields whose values a class's `toJSON` gives away, under any name and in any format. It is tried on a copy
 * with marked values, so that the answer, and with it the form on the wire, is the same whatever an instance holds.
 */
export function keysGivenAway(value: object): ReadonlySet<string> {
  const prototype = Object.getPrototypeOf(value) as object;
  const fields = fieldsOf(value);
  const id = JSON.stringify(fields.map(([key, field]) => [key, builtInTag(field)]));
  const known = verdicts.get(prototype) ?? verdicts.set(prototype, new Map()).get(prototype)!;
  let keys = known.get(id);
  for (let way = 0; !keys && way < 4; way++) {
    try {
      keys = tryMarks(prototype, fields, way % 2 === 1, way < 2);
    } catch {
      // It checks its values, or has state that a copy lacks.
    }
  }
  keys ??= new Set();
  if (known.size < MOST_VERDICTS) known.set(id, keys);
  return keys;
}
