import { lineageOf } from '../../../common/classes.js';
import type { Class } from '../../../index.js';
import type { JsonSchema } from '../../../schema/index.js';
import { PLUGIN_FACTORY, pluginProperties } from '../../foreign/decorated-fields.js';

/* Where @nestjs/swagger keeps what its decorators say. Reading it there needs no import of the package. */
export const PROPERTIES = 'swagger/apiModelPropertiesArray';
export const PROPERTY = 'swagger/apiModelProperties';
export const STATED = 'swagger/apiModelPropertyExplicitOptions';
export const HIDDEN = 'swagger/apiModelPropertyHidden';

export const listOn = <T>(name: string, target: object): T[] =>
  (Reflect.getMetadata(name, target) as T[] | undefined) ?? [];

export const documentedKeys = (type: Class): string[] =>
  listOn<string>(PROPERTIES, type.prototype).map((key) => key.slice(1));

export const propertyOf = (type: Class, key: string): { name?: string; type?: unknown } | undefined =>
  Reflect.getMetadata(PROPERTY, type.prototype, key) as object | undefined;

export const schemaNameOf = (type: Class): string =>
  (Reflect.getOwnMetadata('swagger/apiSchema', type) as { name?: string }[] | undefined)?.at(-1)?.name ?? type.name;

export const extraModelsOn = (target: object): unknown[] => listOn('swagger/apiExtraModels', target);

/** Swagger knows a lazy type by its name. */
export const resolved = (type: unknown): unknown =>
  typeof type === 'function' && type.name === 'type' ? type() : type;

/** What `@ApiProperty` says in a class that Swagger made no schema of, such as a query or one that only our rules lead to. */
function statedFor(type: Class, key: string): JsonSchema | undefined {
  const property: Record<string, unknown> | undefined = propertyOf(type, key) ?? (pluginProperties(type)[key] as never);
  if (!property) return undefined;
  const {
    type: given,
    isArray,
    required,
    selfRequired,
    name,
    enumName,
    enumSchema,
    link,
    enum: values,
    ...rest
  } = property;
  const stated = resolved(given);
  const named = [String, Number, Boolean].find((scalar) => scalar === stated)?.name.toLowerCase() ?? stated;
  const item = { ...(typeof named === 'string' && { type: named }), ...(Array.isArray(values) && { enum: values }) };
  return isArray && named !== 'array' ? { ...rest, type: 'array', items: item } : { ...rest, ...item };
}

/** What the user wrote of a member. */
export interface Claims {
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** `written` is Swagger's schema of the class, which is empty if it made none. */
export function claimsFor(type: Class, key: string, written: JsonSchema): Claims | undefined {
  const property = propertyOf(type, key) ?? pluginProperties(type)[key];
  const { name = key, required, selfRequired = required } = (property ?? {}) as Record<string, never>;
  const listed = written.properties?.[name];
  if (listed) return { schema: listed, isRequired: !!written.required?.includes(name) };
  const schema = statedFor(type, key);
  return schema && { schema, isRequired: selfRequired !== false };
}

/**
 * Whether a member has `@ApiHideProperty`. Up to version 11 that leaves no trace, except that the compiler plug-in lists
 * every other member of a class that `isInDocument`.
 */
export function isHidden(type: Class, key: string, isInDocument: boolean): boolean {
  if (Reflect.getMetadata(HIDDEN, type.prototype, key)) return true;
  const listed = pluginProperties(type);
  const isScanned =
    Object.keys(listed).length > 0 && lineageOf(type).every((owner) => Object.hasOwn(owner, PLUGIN_FACTORY));
  return isScanned && isInDocument && !Object.hasOwn(listed, key) && !propertyOf(type, key) && !(key in type.prototype);
}
