import { JsonModelError } from '../../errors/model-error.js';
import { quote } from '../../errors/wording.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Declaration } from '../../model/declaration.js';
import { inheritedProperty } from '../../model/type-ref.js';
import { type JsonObject, isPlainObject } from '../json-kinds.js';
import { isDate } from '../scalars/date.js';
import { isContainer } from '../unknown.js';

const wordsOf = (text: string): string =>
  ` ${
    text
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu)
      ?.join(' ') ?? ''
  } `;
const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** Whether text such as `"12.50 EUR"` gives a value away, however it formats it. */
function spellsOut(text: string, value: unknown): boolean {
  if (value === null || value === undefined) return true;
  if (typeof value === 'number' || typeof value === 'bigint')
    return digitsOf(text).includes(digitsOf(String(value)).replace(/^0+|0+$/g, ''));
  if (typeof value === 'object' && !isDate(value)) return false;
  const own = isDate(value) ? value.toJSON() : String(value);
  return wordsOf(own).trim() ? wordsOf(text).includes(wordsOf(own)) : text.includes(own);
}

const textOf = (json: unknown): string =>
  Array.isArray(json) || isPlainObject(json)
    ? Object.values(json).map(textOf).join(' ')
    : isDate(json)
      ? json.toJSON()
      : String(json);

const isShownAs = (value: unknown, json: unknown): boolean =>
  Object.is(value, json) || (!isContainer(json) && spellsOut(textOf(json), value));

const fieldsOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, field]) => typeof field !== 'function');

/** Whether writing an object's fields would reveal nothing that `json`, the result of its `toJSON`, leaves out. */
export function showsAll(value: object, json: unknown): boolean {
  if (!isPlainObject(json)) return fieldsOf(value).every(([, field]) => spellsOut(textOf(json), field));
  return fieldsOf(value).every(([key, field]) => Object.hasOwn(json, key) && isShownAs(field, json[key]));
}

/** The records in which an ORM or an entity keeps what its getters give. */
export function storesOf(value: object, { declared, type }: Declaration): [string, JsonObject][] {
  return Object.entries(value).filter(
    (entry): entry is [string, JsonObject] =>
      !declared.has(entry[0]) &&
      isPlainObject(entry[1]) &&
      Object.keys(entry[1]).some((key) => inheritedProperty(type, key)?.get),
  );
}

/** A `toJSON` that calls `toPlain` may have renamed the keys by a policy. */
const loosely = (key: string): string => key.replace(/(?<=.)[-_]/g, '').toLowerCase();

/** As much of a value as `json` shows. An instance is left to its own rules. */
function shownPart(value: unknown, json: unknown): unknown {
  if (isShownAs(value, json)) return value;
  if (Array.isArray(value) && Array.isArray(json))
    return json.length === value.length ? value.map((item, index) => shownPart(item, json[index])) : json;
  if (isPlainObject(value) && isPlainObject(json)) {
    return Object.fromEntries(
      Object.keys(value).flatMap((key) => (Object.hasOwn(json, key) ? [[key, shownPart(value[key], json[key])]] : [])),
    );
  }
  return typeof value !== 'object' || isContainer(value) || json === null ? json : value;
}

const isSame = (value: unknown, part: unknown): boolean =>
  Object.is(value, part) ||
  (isContainer(value) &&
    isContainer(part) &&
    Object.keys(value).length === Object.keys(part).length &&
    Object.entries(value).every(([key, child]) => isSame(child, (part as JsonObject)[key])));

/**
 * What a class's rules are applied to when its `toJSON` has a say: the instance, or if that would reveal more than `json`
 * does, a copy with only what `json` shows. With `onlyStores`, no other field is a reason to make one.
 */
export function shownOf(value: object, json: unknown, model: ClassModel, onlyStores: boolean): object {
  const { declaration } = model;
  const keys = new Map(Object.keys(isPlainObject(json) ? json : {}).map((key) => [loosely(key), key]));
  const keyIn = (key: string): string | undefined =>
    Object.hasOwn(Object(json) as object, key) ? key : keys.get(loosely(key));
  const isOpen = ([, store]: [string, JsonObject]): boolean =>
    Object.keys(store).every((key) => keyIn(key) && model.member(key).isWritten);
  const stores = storesOf(value, declaration);
  if (stores.every(isOpen) && (onlyStores || (stores.length > 0 && fieldsOf(value).length === stores.length)))
    return value;

  const fields = fieldsOf(value).filter(([key]) => model.member(key).isWritten);
  const gotten =
    stores.length > 0 ? [...keys.values()].filter((key) => inheritedProperty(declaration.type, key)?.get) : [];
  if (gotten.length === 0 && !Object.keys(value).some(keyIn)) {
    if (fields.every(([, field]) => spellsOut(textOf(json), field))) return value;
    throw new JsonModelError(
      `${declaration.name} has rules, and a toJSON that leaves out ${quote(fields.find(([, field]) => !spellsOut(textOf(json), field))![0])}. Decorate the members to write and say @JsonObject({ members: 'decorated' }), or give the class a converter.`,
    );
  }

  const copy = Object.create(Object.getPrototypeOf(value) as object) as object;
  let isWhole = gotten.length === 0;
  for (const [key, field] of [...fields, ...gotten.map((key) => [key, Reflect.get(value, key)] as const)]) {
    const shownKey = keyIn(key);
    const isStated = onlyStores && declaration.declared.has(key);
    const part =
      isStated || field === null
        ? field
        : shownKey === undefined
          ? undefined
          : shownPart(field, (json as JsonObject)[shownKey]);
    const isKept = isSame(field, part);
    isWhole &&= isKept;
    Object.defineProperty(copy, key, { value: isKept ? field : part, enumerable: true, configurable: true });
  }
  if (isWhole) return value;
  // The copy has none of the state that a decorated getter looks at.
  for (const { key } of declaration.declared.values()) {
    if (!Object.hasOwn(copy, key)) Object.defineProperty(copy, key, { get: () => Reflect.get(value, key) });
  }
  return copy;
}
