/*
 * GraphQL writes a result itself, field by field, and further resolvers need the instance with all that it has. So the
 * result stays as it is, and only the resolver of a hidden member's own field is kept from seeing that member.
 */

import { classOf } from '../../common/classes.js';
import { cached } from '../../common/objects.js';
import type { Class } from '../../index.js';

/** The rules of one call of a resolver. They hold for all below it, as far as the next resolver that has its own. */
export interface FieldRules {
  /** The `type` of `@SerializeOptions`. */
  readonly view: Class | undefined;
  isWritten(type: Class, key: string): boolean;
}

interface Path {
  readonly prev?: Path;
  readonly key: string | number;
}

interface Field {
  readonly name: string;
  resolve?: (parent: unknown, args: unknown, context: unknown, info: Info) => unknown;
}

interface Info {
  readonly schema: { getTypeMap(): Record<string, { name: string; getFields(): Record<string, Field> }> };
  readonly operation: object;
  readonly path: Path;
}

interface NestStorage {
  getObjectTypesMetadata(): { name: string; target: Class; properties?: { name: string; schemaName: string }[] }[];
  getInterfacesMetadata: NestStorage['getObjectTypesMetadata'];
}

/** A place in one request's result. Executors make paths anew at will, so it is found by their keys. */
class Place {
  readonly below = new Map<Path['key'], Place>();
  rules: FieldRules | undefined;
  /** The call that gave the rules. */
  info: Info | undefined;
}

/** By context, then by operation, which a server shares between all requests that have the same text. */
const roots = new WeakMap<object, WeakMap<object, Place>>();
const guardedSchemas = new WeakSet<object>();

const nestStorage = (): NestStorage | undefined =>
  (globalThis as { GqlTypeMetadataStorage?: NestStorage }).GqlTypeMetadataStorage;

/** `@Field({ name })` serves a member under another name, which only Nest's storage knows. */
function renamedMembers(): { name: string; schemaName: string }[] {
  const storage = nestStorage();
  const types = storage ? [...storage.getObjectTypesMetadata(), ...storage.getInterfacesMetadata()] : [];
  return types.flatMap(({ properties = [] }) => properties).filter(({ name, schemaName }) => name !== schemaName);
}

const keysOf = (path: Path | undefined): Path['key'][] => (path ? [...keysOf(path.prev), path.key] : []);

function rootOf({ operation }: Info, context: unknown): Place {
  const request = Object(context) === context ? (context as object) : operation;
  return cached(
    cached(roots, request, () => new WeakMap()),
    operation,
    () => new Place(),
  );
}

/** The nearest rules above a field. `isResult` says that its parent is what their resolver returned, or an item of that. */
function rulesAbove(info: Info, context: unknown): { rules: FieldRules | undefined; isResult: boolean } {
  let place: Place | undefined = rootOf(info, context);
  let rules: FieldRules | undefined;
  let isResult = false;
  for (const key of keysOf(info.path.prev)) {
    place = place?.below.get(key);
    rules = place?.rules ?? rules;
    isResult = !!place?.rules || (isResult && typeof key === 'number');
  }
  return { rules, isResult };
}

/** What GraphQL does for a field that has no resolver. */
function propertyResolver(name: string): NonNullable<Field['resolve']> {
  return (parent, ...rest) => {
    const value = (parent as Record<string, unknown> | undefined)?.[name];
    return typeof value === 'function' ? (value.apply(parent, rest) as unknown) : value;
  };
}

/** A getter or a method is called on the instance itself, since a proxy has none of its `#private` members. */
function without(keys: readonly unknown[], instance: object): object {
  const get = (_: object, key: PropertyKey): unknown => {
    const value: unknown = keys.includes(key) ? undefined : Reflect.get(instance, key);
    return typeof value === 'function' && key !== 'constructor' ? value.bind(instance) : value;
  };
  return new Proxy(Object.create(instance) as object, { get });
}

/** `declared` is the class behind the field's own type. Under a view, it stands for the plain rows further down. */
function guard(field: Field, keys: readonly string[], declared: Class | undefined): void {
  const { resolve = propertyResolver(field.name) } = field;
  field.resolve = (parent, args, context, info) => {
    const { rules, isResult } = rulesAbove(info, context);
    if (!parent || !rules) return resolve(parent, args, context, info);
    const view = rules.view && (isResult ? rules.view : declared);
    const hidden = keys.filter(
      (key) => !rules.isWritten(classOf(parent), key) || (view && !rules.isWritten(view, key)),
    );
    return resolve(hidden.length > 0 ? without(hidden, parent) : parent, args, context, info);
  };
}

/**
 * Makes the fields of hidden members `null`, below the resolver that was called with `args`. Unless the rules `areOwn` to
 * that resolver, any from above it still hold.
 */
export function hideFieldsBelow(args: readonly unknown[], rules: FieldRules, areOwn: boolean): void {
  const info = args.findLast((arg): arg is Info => 'schema' in Object(arg) && 'operation' in Object(arg));
  if (!info) return;
  const { schema, path } = info;
  const context = args[args.indexOf(info) - 1];
  if (!areOwn && rulesAbove(info, context).rules) return;
  const place = keysOf(path).reduce(({ below }, key) => cached(below, key, () => new Place()), rootOf(info, context));
  // A route's own interceptor comes here before the global one.
  if (place.info !== info) Object.assign(place, { rules, info });
  if (guardedSchemas.has(schema)) return;
  guardedSchemas.add(schema);
  const renamed = renamedMembers();
  // Only an object type has `isTypeOf`, and those that start with two underscores describe the schema.
  const types = Object.values(schema.getTypeMap()).filter((type) => 'isTypeOf' in type && !type.name.startsWith('__'));
  const classes = new Map(
    nestStorage()
      ?.getObjectTypesMetadata()
      .map(({ name, target }) => [name, target]),
  );
  for (const type of types) {
    for (const field of Object.values(type.getFields())) {
      const members = renamed.filter(({ schemaName }) => schemaName === field.name).map(({ name }) => name);
      guard(field, [field.name, ...members], classes.get(type.name));
    }
  }
}
