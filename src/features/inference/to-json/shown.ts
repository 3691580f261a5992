import { classOf } from '../../../common/classes.js';
import {
  type JsonObject,
  type WithToJson,
  hasToJson,
  isContainer,
  isDate,
  isJsonObject,
  isPlainObject,
} from '../../../common/objects.js';
import { declarationOf } from '../../../model/declaration.js';
import { hasRules } from '../../../model/metadata.js';
import { isJsonNumber } from '../../../values/json-number.js';
import { type Field, converting, fieldsOf, invoke } from './call.js';

// Whether a field can be seen in what a `toJSON` gave for the very value that has it.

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

/**
 * The text of every scalar in a value, apart from those that a class's rules or its own `toJSON` leave out. A map's keys
 * are data too, and `names` gets the keys of objects, which they may have become.
 */
function leavesOf(root: unknown, names: string[] = []): string[] {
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
    if (value instanceof Map || value instanceof Set) return [...value].forEach(visit);
    for (const [key, field] of fieldsOf(value)) {
      if (!Array.isArray(value)) names.push(key);
      if (![true, 'writing'].includes(rules?.get(key)?.rules.ignore as string)) visit(field);
    }
  };
  visit(root);
  return leaves;
}

/** Whether `part` has every scalar that is in `whole`, and as often. */
export function hasLeavesOf(whole: unknown, part: unknown): boolean {
  const names: string[] = [];
  const shown = typeof part === 'string' ? [part, ...(part.match(/[^\s,;|]+/g) ?? [])] : leavesOf(part, names);
  const counts = new Map<string, number>();
  for (const leaf of [...shown, ...names]) counts.set(leaf, (counts.get(leaf) ?? 0) + 1);
  return leavesOf(whole).every((leaf) => counts.set(leaf, (counts.get(leaf) ?? 0) - 1).get(leaf)! >= 0);
}

/**
 * The keys that a value's `toJSON` asks for by name. Undefined where that tells nothing: it goes through all of them, or it
 * has private state that no proxy can reach.
 */
function keysReadBy(value: WithToJson): Set<unknown> | undefined {
  const keys = new Set<unknown>();
  const watched = new Proxy(value, {
    get: (target, key, receiver): unknown => (keys.add(key), Reflect.get(target, key, receiver)),
    ownKeys() {
      throw new TypeError();
    },
  });
  try {
    invoke(watched);
    return keys;
  } catch {
    return undefined;
  }
}

const loosely = (key: string): string => key.replace(/^is(?=[A-Z])|[-_]/g, '').toLowerCase();

/** What a `toJSON` gave, looked at beside the fields of its value. */
export class Result {
  readonly #record: JsonObject;
  /** The properties under names that no field has exactly, by their loose names. */
  readonly #others: Map<string, unknown>;

  #read: [keys?: Set<unknown>] | undefined;

  constructor(
    readonly value: WithToJson,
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
    return part === undefined ? field === undefined || this.#isRenamed(key, field) : showsScalar(field, part);
  }

  /** Whether a value stands under a new name. Equal values may meet by chance, so `toJSON` must have read the field. */
  #isRenamed(key: string, value: unknown): boolean {
    const names = new Set(this.fields.map(([other]) => loosely(other)));
    const isAmount = (part: unknown): boolean =>
      typeof value === 'number' && !/[a-z]/.test(String(part)) && showsScalar(value, part);
    const parts = [...this.#others].filter(
      ([name, part]) => !names.has(name) && (isSame(value, part) || isAmount(part)),
    );
    if (parts.length === 0) return false;
    const [read] = (this.#read ??= [keysReadBy(this.value)]);
    // Where that cannot be told, a flag or an empty value is too common to count.
    if (read ? !read.has(key) : !value || value === true) return false;
    const rivals = this.fields.filter(
      ([other, field]) => Object.is(field, value) && this.find(other) === undefined && (read?.has(other) ?? true),
    );
    return parts.length >= rivals.length;
  }

  /** Whether all of an object is there, as it is or converted, under its own key or another, or spread out. */
  #showsObject(field: object, part: unknown): boolean {
    const record = this.#record;
    if (field === this.json || (isContainer(this.json) && Object.values(this.json).includes(field))) return true;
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
