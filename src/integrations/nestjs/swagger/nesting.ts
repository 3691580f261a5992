import type { JsonSchema } from '../../../schema/index.js';
import { orNullIf, withoutNull } from './annotate.js';
import { PREFIX, mapReferences } from './references.js';

const depthOf = ({ items }: JsonSchema): number => (items ? 1 + depthOf(items as JsonSchema) : 0);

const arrayOf = (items: JsonSchema, depth: number): JsonSchema =>
  depth > 0 ? { type: 'array', items: arrayOf(items, depth - 1) } : items;

/**
 * `@Type` names only the item, so a member's wire form is arrays of it to any depth. Clients need the depth that is meant:
 * the one that was `written` for Swagger, or else the least.
 */
export function withDepth(
  wire: JsonSchema,
  written: JsonSchema | undefined,
  schemas: Readonly<Record<string, JsonSchema>>,
  isOld: boolean,
): JsonSchema {
  const flatten = (id: string): JsonSchema | undefined => {
    const nesting = schemas[id] ?? {};
    const isList = nesting.type === 'array';
    const { anyOf = [] } = isList ? ((nesting.items ?? {}) as JsonSchema) : nesting;
    const isDeeper = (choice: JsonSchema): boolean =>
      (isList ? choice : (choice.items as JsonSchema | undefined))?.$ref === PREFIX + id;
    if (!anyOf.some(isDeeper)) return undefined;
    const item = withoutNull({ anyOf: anyOf.filter((choice) => !isDeeper(choice)) });
    if (!isList && !written) return { anyOf: [item, arrayOf(item, 1)] };
    return arrayOf(item, Math.max(depthOf(written ?? {}), +isList));
  };
  const flat = mapReferences(wire, flatten);
  const bare = withoutNull(flat);
  return flat.anyOf?.length === 2 && bare.type === 'array' ? orNullIf(true, bare, isOld) : flat;
}
