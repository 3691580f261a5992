/*
 * GraphQL writes a result itself, field by field, and further resolvers need the instance with all that it has. So the
 * result stays as it is, and only the resolver of a hidden member's own field is kept from seeing that member.
 */

/** Whether a key of an instance is written. */
export type WrittenTest = (owner: object, key: string) => boolean;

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
  getObjectTypesMetadata(): { properties?: { name: string; schemaName: string }[] }[];
  getInterfacesMetadata: NestStorage['getObjectTypesMetadata'];
}

/** By operation, then by its top field: the rules of the route that served it. They hold for all that lies below. */
const routes = new WeakMap<object, Map<Path['key'], WrittenTest>>();
const guardedSchemas = new WeakSet<object>();

const topOf = (path: Path): Path['key'] => (path.prev ? topOf(path.prev) : path.key);

/** `@Field({ name })` serves a member under another name, which only Nest's storage knows. */
function renamedMembers(): { name: string; schemaName: string }[] {
  const storage = (globalThis as { GqlTypeMetadataStorage?: NestStorage }).GqlTypeMetadataStorage;
  const types = storage ? [...storage.getObjectTypesMetadata(), ...storage.getInterfacesMetadata()] : [];
  return types.flatMap(({ properties = [] }) => properties).filter(({ name, schemaName }) => name !== schemaName);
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

function guard(field: Field, keys: readonly string[]): void {
  const { resolve = propertyResolver(field.name) } = field;
  field.resolve = (parent, args, context, info) => {
    const isWritten = parent && info.path.prev ? routes.get(info.operation)?.get(topOf(info.path)) : undefined;
    const hidden = isWritten ? keys.filter((key) => !isWritten(parent as object, key)) : [];
    return resolve(hidden.length > 0 ? without(hidden, parent as object) : parent, args, context, info);
  };
}

/** Makes the fields of hidden members `null`, below the resolver that was called with `args`. */
export function hideFieldsBelow(args: readonly unknown[], isWritten: WrittenTest): void {
  const info = args.findLast((arg): arg is Info => 'schema' in Object(arg) && 'operation' in Object(arg));
  if (!info) return;
  const { schema, operation, path } = info;
  const known = routes.get(operation) ?? routes.set(operation, new Map()).get(operation)!;
  // A route's own interceptor comes here before the global one.
  if (!known.has(topOf(path))) known.set(topOf(path), isWritten);
  if (guardedSchemas.has(schema)) return;
  guardedSchemas.add(schema);
  const renamed = renamedMembers();
  // Only an object type has `isTypeOf`, and those that start with two underscores describe the schema.
  const types = Object.values(schema.getTypeMap()).filter((type) => 'isTypeOf' in type && !type.name.startsWith('__'));
  for (const field of types.flatMap((type) => Object.values(type.getFields())))
    guard(field, [
      field.name,
      ...renamed.filter(({ schemaName }) => schemaName === field.name).map(({ name }) => name),
    ]);
}
