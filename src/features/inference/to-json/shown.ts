import { classOf } from '../../../common/classes.js';
import {
  type JsonObject,
  type WithToJson,
  hasToJson,
  isDate,
  isJsonObject,
  isPlainObject,
} from '../../../common/objects.js';
import { declarationOf } from '../../../model/declaration.js';
import { hasRules } from '../../../model/metadata.js';
import { isJsonNumber } from '../../../values/json-number.js';
import { converting, invoke } from './call.js';

// Whether a field can be seen in what a `toJSON` gave for the very value that has it.

export type Field = readonly [key: string, value: unknown];

export const fieldsOf = (value: object): Field[] =>
  Object.entries(value).filter(([, field]) => typeof field !== 'function');

export const isScalarField = (field: unknown): boolean => typeof field !== 'object' || field === null || isDate(field);

/** A copy with other fields. It has none of the state that a getter may look at. */
export function copyWith(prototype: unknown, fields: readonly Field[]): WithToJson {
  const copy = Object.create(prototype as object) as WithToJson;
  for (const [key, value] of fields)
    Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  return copy;
}

/** Whether a text has a number, rounded to the digits that it shows. With two decimals, it may count in hundredths. */
export function hasNumber(text: string, number: number | bigint): boolean {
  const size = Math.abs(Number(number));
  const isIt = (token: string): boolean => {
    const decimals = /[.,](\d+)$/.exec(token)?.[1].length ?? 0;
    const digits = Number(token.replace(/\D/g, ''));
    // The last separator may be one of thousands.
    return [decimals, decimals === 2 || decimals === 3 ? 0 : decimals].some(
      (places) => Math.abs(digits - size * 10 ** places) < 1 + digits / 1e15,
    );
  };
  const tokens = [/\d+(\.\d+)?/g, /\d+([.,'’\s]\d+)+/g].flatMap((pattern) => text.match(pattern) ?? []);
  return text.split(/[^\w.+-]/).includes(String(number)) || tokens.some(isIt);
}

const isSame = (field: unknown, part: unknown): boolean =>
  Object.is(field, part) ||
  (isDate(field)
    ? field.toJSON() === part || field.getTime() === part
    : typeof field === 'bigint' && String(field) === String(part));

/** Whether `part`, which stands under a field's own name, is its value in some form. */
export function showsScalar(field: unknown, part: unknown): boolean {
  if (isSame(field, part)) return true;
  if (typeof field === 'boolean') return (field ? /^(true|yes|1)$/i : /^(false|no|0)$/i).test(String(part));
  if (typeof field !== 'number')
    return typeof field === 'string' && field.toUpperCase() === String(part ?? '*').toUpperCase();
  return typeof part === 'string' ? hasNumber(part, field) : typeof part === 'number' && field / 100 === part;
}

/** The text of every scalar in a value, apart from those that a class's rules or its own `toJSON` leave out. */
function leavesOf(root: unknown): string[] {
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

/** Whether `part` has every scalar that is in `whole`. */
export function hasLeavesOf(whole: unknown, part: unknown): boolean {
  const shown = new Set(typeof part === 'string' ? [part, ...part.split(/[\s,;|]+/)] : leavesOf(part));
  return leavesOf(whole).every((leaf) => shown.has(leaf));
}

const loosely = (key: string): string => key.replace(/^is(?=[A-Z])|[-_]/g, '').toLowerCase();

/** What a `toJSON` gave, looked at beside the fields of its value. */
export class Result {
  readonly #record: JsonObject;
  /** The properties under names that no field has exactly, by their loose names. */
  readonly #others: Map<string, unknown>;

  constructor(
    readonly json: unknown,
    readonly fields: readonly Field[],
  ) {
    const keys = new Set(fields.map(([key]) => key));
    this.#record = isPlainObject(json) ? json : {};
    this.#others = new Map(
      Object.entries(this.#record).flatMap(([key, part]) => (keys.has(key) ? [] : [[loosely(key), part]])),
    );
  }

  /** The property with a field's name, in any naming policy. */
  find(key: string): unknown {
    return Object.hasOwn(this.#record, key) ? this.#record[key] : this.#others.get(loosely(key));
  }

  shows([key, field]: Field): boolean {
    const part = this.find(key);
    if (!isScalarField(field)) return this.#showsObject(field as object, part);
    return part === undefined ? field === undefined || this.#isRenamed(field) : showsScalar(field, part);
  }

  /** Whether a value stands under a new name for each field that has it. A flag would too often do so by chance. */
  #isRenamed(value: unknown): boolean {
    if (value === null || typeof value === 'boolean') return false;
    const names = new Set(this.fields.map(([key]) => loosely(key)));
    const isAmount = (part: unknown): boolean =>
      typeof value === 'number' && !/[a-z]/.test(String(part)) && showsScalar(value, part);
    const parts = [...this.#others].filter(
      ([name, part]) => !names.has(name) && (isSame(value, part) || isAmount(part)),
    );
    return parts.length >= this.fields.filter(([, field]) => Object.is(field, value)).length;
  }

  /** Whether all of an object is there, as it is or converted, under its own key or another, or spread out. */
  #showsObject(field: object, part: unknown): boolean {
    const record = this.#record;
    if (field === this.json || Object.values(record).includes(field)) return true;
    if (part === undefined) {
      const entries = isPlainObject(field) ? Object.entries(field) : [];
      return entries.length > 0 && entries.every(([key, child]) => Object.is(child, record[key]));
    }
    // A mask such as "***" may also be all that a `toJSON` further down gives, so a string stands only for a flat object.
    const own = typeof part === 'string' && hasToJson(field) && !converting.has(field) ? field.toJSON('') : field;
    const isDeep = !isScalarField(own) && (own !== field || !Object.values(field).every(isScalarField));
    return !(typeof part === 'string' && isDeep) && hasLeavesOf(field, part);
  }
}
