import type { Class } from '../../../index.js';
import type { JsonSchema } from '../../../schema/index.js';
import { pluginProperties } from '../../foreign/decorated-fields.js';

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

/** What `@ApiProperty` says in a class that Swagger made no schema of, such as a query or one that only our rules lead to. */
export function statedFor(type: Class, key: string): JsonSchema | undefined {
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
  const named = [String, Number, Boolean].find((scalar) => scalar === given)?.name.toLowerCase() ?? given;
  const item = { ...(typeof named === 'string' && { type: named }), ...(Array.isArray(values) && { enum: values }) };
  return isArray && named !== 'array' ? { ...rest, type: 'array', items: item } : { ...rest, ...item };
}
