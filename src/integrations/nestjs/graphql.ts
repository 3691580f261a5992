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
  readonly operation: { readonly operation: string };
  readonly path: Path;
}

interface NestStorage {
  getObjectTypesMetadata(): { name: string; target: Class; properties?: { name: string; schemaName: string }[] }[];
  getInterfacesMetadata: NestStorage['getObjectTypesMetadata'];
}

/** A path is made anew for each request, where a server keeps one operation for all that send the same text. */
const rulesAt = new WeakMap<Path, FieldRules>();
/** By context, then by operation. Each event of a subscription has new paths, and passes no interceptor. */
const subscriptions = new WeakMap<object, WeakMap<object, FieldRules>>();
const guardedSchemas = new WeakSet<object>();

const nestStorage = (): NestStorage | undefined =>
  (globalThis as { GqlTypeMetadataStorage?: NestStorage }).GqlTypeMetadataStorage;

/** `@Field({ name })` serves a member under another name, which only Nest's storage knows. */
function renamedMembers(): { name: string; schemaName: string }[] {
  const storage = nestStorage();
  const types = storage ? [...storage.getObjectTypesMetadata(), ...storage.getInterfacesMetadata()] : [];
  return types.flatMap(({ properties = [] }) => properties).filter(({ name, schemaName }) => name !== schemaName);
}

/** The nearest rules above a field. `isResult` says that its parent is what their resolver returned, or an item of that. */
function rulesAbove({ path, operation }: Info, context: unknown): { rules?: FieldRules; isResult: boolean } {
  let isResult = true;
  for (let at = path.prev; at; at = at.prev) {
    const rules = rulesAt.get(at) ?? (at.prev ? undefined : subscriptions.get(context as object)?.get(operation));
    if (rules) return { rules, isResult };
    isResult &&= typeof at.key === 'number';
  }
  return { isResult };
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

/** Makes the fields of hidden members `null`, below the resolver that was called with `args`. */
export function hideFieldsBelow(args: readonly unknown[], rules: FieldRules): void {
  const info = args.findLast((arg): arg is Info => 'schema' in Object(arg) && 'operation' in Object(arg));
  if (!info) return;
  const { schema, operation, path } = info;
  // A route's own interceptor comes here before the global one.
  if (rulesAt.has(path)) return;
  rulesAt.set(path, rules);
  const context = args[args.indexOf(info) - 1];
  if (operation.operation === 'subscription' && !path.prev && Object(context) === context)
    cached(subscriptions, context as object, () => new WeakMap()).set(operation, rules);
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
