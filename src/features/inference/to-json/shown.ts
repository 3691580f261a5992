import { type Context, FAILED, type Failed } from '../../../codecs/context.js';
import { inheritedProperty } from '../../../common/classes.js';
import { type JsonObject, hasToJson, isDate, isPlainObject } from '../../../common/objects.js';
import { JsonModelError } from '../../../errors/model-error.js';
import { quote } from '../../../errors/wording.js';
import type { ClassModel } from '../../../model/class-model.js';
import type { Declaration } from '../../../model/declaration.js';
import { hasGetters } from '../fields.js';
import {
  type Field,
  callToJson,
  converting,
  copyWith,
  fieldsOf,
  isScalarField,
  keysGivenAway,
  leavesOf,
} from './evidence.js';

const isSameScalar = (field: unknown, json: unknown): boolean =>
  Object.is(field, json) ||
  (isDate(field) ? field.toJSON() === json : typeof field === 'bigint' && String(field) === String(json));

/** Whether writing an object's fields would bring out no key and no value that `json`, from its `toJSON`, leaves out. */
export function showsAll(value: object, json: unknown): boolean {
  const isShown = ([key, field]: Field): boolean => {
    if (isPlainObject(json) && !Object.hasOwn(json, key)) return false;
    return (
      (isPlainObject(json) && isSameScalar(field, json[key])) || (isScalarField(field) && keysGivenAway(value).has(key))
    );
  };
  const fields = fieldsOf(value);
  return fields.length > 0 && fields.every(isShown);
}

/** Finds a field in what a `toJSON` gave, which may have called `toPlain` with a naming policy. */
function finderIn(json: unknown): (key: string) => unknown {
  const loosely = (key: string): string => key.replace(/(?<=.)[-_]/g, '').toLowerCase();
  const record = isPlainObject(json) ? json : {};
  const others = new Map(Object.entries(record).map(([key, part]) => [loosely(key), part]));
  return (key) => (Object.hasOwn(record, key) ? record[key] : others.get(loosely(key)));
}

/** Whether `json` has all of an object, as it is or converted, under its own key or another, or spread out. */
function showsObject(field: object, part: unknown, json: unknown): boolean {
  if (field === json || (isPlainObject(json) && Object.values(json).includes(field))) return true;
  if (part === undefined) {
    const entries = isPlainObject(field) && isPlainObject(json) ? Object.entries(field) : [];
    return entries.length > 0 && entries.every(([key, child]) => Object.is(child, (json as JsonObject)[key]));
  }
  // A mask such as "***" may also be all that a `toJSON` further down gives, so a string stands only for a flat object.
  const own = typeof part === 'string' && hasToJson(field) && !converting.has(field) ? field.toJSON('') : field;
  const isDeep = !isScalarField(own) && (own !== field || !Object.values(field).every(isScalarField));
  if (typeof part === 'string' && isDeep) return false;
  const shown = new Set(typeof part === 'string' ? [part, ...part.split(/[\s,;|]+/)] : leavesOf(part));
  return leavesOf(field).every((leaf) => shown.has(leaf));
}

function viewOf(value: object, fields: readonly Field[], { declared }: Declaration): object {
  const copy = copyWith(Object.getPrototypeOf(value), fields);
  // The copy has none of the state that a decorated getter looks at.
  for (const { key } of declared.values()) {
    if (!Object.hasOwn(copy, key)) Object.defineProperty(copy, key, { get: () => Reflect.get(value, key) });
  }
  return copy;
}

const undecided = (name: string, key: string): JsonModelError =>
  new JsonModelError(
    `${name} has rules, and a toJSON that leaves out ${quote(key)}. Decorate the members to write and say @JsonObject({ members: 'decorated' }), or give the class a converter.`,
  );

/** For a class whose rules only hide: the instance, or if that would reveal more than `json` does, a copy with less. */
export function shownOf(value: object, json: unknown, model: ClassModel): object {
  const { declared, name } = model.declaration;
  const find = finderIn(json);
  const isShown = ([key, field]: Field): boolean => {
    const { groups, since, until } = declared.get(key)?.rules ?? {};
    // A call that selects a member asks for it.
    if (!model.member(key).isWritten || (groups ?? since ?? until) !== undefined) return true;
    return isScalarField(field)
      ? isSameScalar(field, find(key)) || keysGivenAway(value).has(key)
      : showsObject(field as object, find(key), json);
  };
  const fields = fieldsOf(value);
  const hidden = new Set(fields.filter((field) => !isShown(field)).map(([key]) => key));
  if (hidden.size === 0) return value;
  if (!isPlainObject(json)) throw undecided(name, [...hidden][0]);
  return viewOf(
    value,
    fields.map(([key, field]) => [key, hidden.has(key) ? find(key) : field]),
    model.declaration,
  );
}

/** Whether an instance could be an ORM's model, which keeps what its accessors give in a record. */
export const mayKeepStore = ({ type, members }: Declaration): boolean =>
  members !== 'decorated' && hasToJson(type.prototype) && hasGetters(type);

/**
 * What to write of an instance whose record holds a member that is ignored, or that its `toJSON` hides: the properties
 * that `toJSON` shows. It is the instance itself if there is no such record, unless `isForced`.
 */
export function withoutStore(
  value: object,
  model: ClassModel,
  context: Context,
  isForced: boolean = false,
): object | Failed {
  const { declared, type, name } = model.declaration;
  const stores = fieldsOf(value).filter(([key, field]) => !declared.has(key) && isPlainObject(field));
  const stored = stores.flatMap(([, store]) =>
    Object.keys(store as object).filter((key) => inheritedProperty(type, key)?.get),
  );
  const isIgnored = (key: string): boolean => !model.member(key).isWritten;
  // With no setter it may be an ordinary member that a getter looks into.
  const suspects = stored.some((key) => inheritedProperty(type, key)!.set) ? stored : stored.filter(isIgnored);
  if (suspects.length === 0 || converting.has(value)) return value;

  const instance = hasToJson(value) ? value : copyWith(type.prototype, fieldsOf(value));
  const json = callToJson(instance, context);
  if (json === FAILED) return json;
  const find = finderIn(json);
  const shown = new Set(
    [json, ...stores.map(([key]) => find(key))].flatMap((part) => (isPlainObject(part) ? Object.keys(part) : [])),
  );
  const hidden = suspects.find((key) => isIgnored(key) || !shown.has(key));
  if (hidden === undefined && !isForced) return value;
  if (!isPlainObject(json)) throw undecided(name, suspects[0]);
  const isProperty = (key: string): boolean =>
    !!inheritedProperty(type, key)?.get || (Object.hasOwn(value, key) && !stores.some(([store]) => store === key));
  return viewOf(
    instance,
    Object.entries(json).filter(([key]) => isProperty(key)),
    model.declaration,
  );
}
