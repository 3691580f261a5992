import { type Context, FAILED, type Failed } from '../../../codecs/context.js';
import { inheritedProperty } from '../../../common/classes.js';
import { type WithToJson, hasToJson, isPlainObject } from '../../../common/objects.js';
import { JsonModelError } from '../../../errors/model-error.js';
import { quote } from '../../../errors/wording.js';
import type { ClassModel } from '../../../model/class-model.js';
import type { Declaration } from '../../../model/declaration.js';
import { hasGetters } from '../fields.js';
import { type Field, callToJson, converting, fieldsOf } from './call.js';
import { Result, copyWith, showsScalar } from './shown.js';
import { showsAsText } from './text-result.js';

/** Whether writing an object's fields would bring out no key and no value that `json`, from its `toJSON`, leaves out. */
export function showsAll(value: object, json: unknown): boolean {
  const fields = fieldsOf(value);
  if (fields.length === 0 || !isPlainObject(json)) return fields.length > 0 && showsAsText(value, json, fields);
  return fields.every(([key, field]) => Object.hasOwn(json, key) && showsScalar(field, json[key]));
}

function viewOf(value: object, fields: readonly Field[], { declared }: Declaration): object {
  const copy = copyWith(Object.getPrototypeOf(value), fields);
  for (const { key } of declared.values()) {
    if (!Object.hasOwn(copy, key)) Object.defineProperty(copy, key, { get: () => Reflect.get(value, key) });
  }
  return copy;
}

const undecided = (name: string, key: string): JsonModelError =>
  new JsonModelError(
    `${name} has rules, and a toJSON that leaves out ${quote(key)}. Decorate the members to write and say @JsonObject({ members: 'decorated' }) or @JsonContract(), or give the class a converter.`,
  );

/** For a class whose rules only hide: the instance, or if that would reveal more than `json` does, a copy with less. */
export function shownOf(value: WithToJson, json: unknown, model: ClassModel): object {
  const { declared, name } = model.declaration;
  const fields = fieldsOf(value);
  const result = new Result(value, json, fields);
  const doubtful = fields.filter((field) => {
    const { groups, since, until } = declared.get(field[0])?.rules ?? {};
    // A call that selects a member asks for it.
    return model.member(field[0]).isWritten && (groups ?? since ?? until) === undefined && !result.shows(field);
  });
  if (doubtful.length === 0) return value;
  if (isPlainObject(json)) {
    return viewOf(
      value,
      fields.map((field) => (doubtful.includes(field) ? [field[0], result.find(field[0])] : field)),
      model.declaration,
    );
  }
  if (showsAsText(value, json, doubtful)) return value;
  throw undecided(name, (doubtful.find((field) => !showsAsText(value, json, [field])) ?? doubtful[0])[0]);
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
  const json = callToJson(instance, context, model.options);
  if (json === FAILED) return json;
  const result = new Result(instance, json, stores);
  const shown = new Set(
    [json, ...stores.map(([key]) => result.find(key))].flatMap((part) =>
      isPlainObject(part) ? Object.keys(part) : [],
    ),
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
