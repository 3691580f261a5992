import { JsonModelError } from '../../errors/model-error.js';
import { quote } from '../../errors/wording.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Declaration, declarationOf } from '../../model/declaration.js';
import { hasRules } from '../../model/metadata.js';
import { builtInTag, classOf, inheritedProperty } from '../../model/type-ref.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../json-kinds.js';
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

/** Finds a field's key in what a `toJSON` gave, which may have called `toPlain` with a naming policy. */
function keyFinder(json: JsonObject): (key: string) => string | undefined {
  const loosely = (key: string): string => key.replace(/(?<=.)[-_]/g, '').toLowerCase();
  const keys = new Map(Object.keys(json).map((key) => [loosely(key), key]));
  return (key) => (Object.hasOwn(json, key) ? key : keys.get(loosely(key)));
}

/** As much of a value as `json` shows: the value itself, if that is all of it. */
function shownPart(value: unknown, json: unknown): unknown {
  if (isShownAs(value, json) || (isDate(value) && json === value.getTime())) return value;
  if (Array.isArray(value) && Array.isArray(json) && json.length === value.length) {
    const items = value.map((item, index) => shownPart(item, json[index]));
    return items.every((item, index) => Object.is(item, value[index])) ? value : items;
  }
  const tag = builtInTag(value);
  if (isContainer(json) && (tag === 'Map' || tag === 'Set'))
    return Object.keys(json).length === (value as Set<unknown>).size ? value : json;
  if (!isPlainObject(json) || !isJsonObject(value)) return json;
  const type = classOf(value);
  if (!hasRules(type) && typeof value.toJSON === 'function') return json;

  // A member that has rules of its own may stand under any name.
  const { declared } = declarationOf(type);
  const keyIn = keyFinder(json);
  const fields = fieldsOf(value);
  const parts = fields.map(([key, field]) => (declared.has(key) ? field : partAt(field, json, keyIn(key))));
  return parts.every((part, index) => Object.is(part, fields[index][1]))
    ? value
    : copyOf(
        value,
        fields.map(([key], index) => [key, parts[index]]),
      );
}

const partAt = (field: unknown, json: JsonObject, key: string | undefined): unknown =>
  field === null ? null : key === undefined ? undefined : shownPart(field, json[key]);

function copyOf(value: object, fields: readonly (readonly [string, unknown])[]): object {
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
  for (const [key, field] of fields)
    Object.defineProperty(copy, key, { value: field, enumerable: true, configurable: true });
  return copy;
}

/**
 * What a class's rules are applied to when its `toJSON` has a say: the instance, or if that would reveal more than `json`
 * does, a copy with only what `json` shows. With `onlyStores`, no other field is a reason to make one.
 */
export function shownOf(value: object, json: unknown, model: ClassModel, onlyStores: boolean): object {
  const { declaration } = model;
  const record = isPlainObject(json) ? json : {};
  const keyIn = keyFinder(record);
  const isOpen = ([, store]: [string, JsonObject]): boolean =>
    Object.keys(store).every((key) => keyIn(key) && model.member(key).isWritten);
  const stores = storesOf(value, declaration);
  if (stores.every(isOpen) && (onlyStores || (stores.length > 0 && fieldsOf(value).length === stores.length)))
    return value;

  const fields = fieldsOf(value).filter(([key]) => model.member(key).isWritten);
  const gotten =
    stores.length > 0 ? Object.keys(record).filter((key) => inheritedProperty(declaration.type, key)?.get) : [];
  if (gotten.length === 0 && !Object.keys(value).some(keyIn)) {
    if (fields.every(([, field]) => spellsOut(textOf(json), field))) return value;
    throw new JsonModelError(
      `${declaration.name} has rules, and a toJSON that leaves out ${quote(fields.find(([, field]) => !spellsOut(textOf(json), field))![0])}. Decorate the members to write and say @JsonObject({ members: 'decorated' }), or give the class a converter.`,
    );
  }

  const all = [...fields, ...gotten.map((key) => [key, Reflect.get(value, key)] as const)];
  const parts = all.map(
    ([key, field]) =>
      [key, onlyStores && declaration.declared.has(key) ? field : partAt(field, record, keyIn(key))] as const,
  );
  if (gotten.length === 0 && parts.every(([, part], index) => Object.is(part, all[index][1]))) return value;
  const copy = copyOf(value, parts);
  // The copy has none of the state that a decorated getter looks at.
  for (const { key } of declaration.declared.values()) {
    if (!Object.hasOwn(copy, key)) Object.defineProperty(copy, key, { get: () => Reflect.get(value, key) });
  }
  return copy;
}
