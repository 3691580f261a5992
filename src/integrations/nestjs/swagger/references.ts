import { isPlainObject } from '../../../common/objects.js';
import type { JsonSchema } from '../../../schema/index.js';

export const PREFIX = '#/components/schemas/';

/** Data in which a `$ref` is no reference. */
const DATA = ['example', 'examples', 'default', 'enum', 'const'];

/** A copy in which each reference to a component is what `replace` gives for its name. */
export function mapReferences<T>(node: T, replace: (name: string) => JsonSchema | undefined, isNames = false): T {
  if (Array.isArray(node)) return node.map((item: unknown) => mapReferences(item, replace)) as T;
  if (!isPlainObject(node)) return node;
  const targetOf = (pointer: unknown): JsonSchema | undefined =>
    typeof pointer === 'string' && pointer.startsWith(PREFIX) ? replace(pointer.slice(PREFIX.length)) : undefined;
  const entries = Object.entries(node).flatMap(([key, value]): [string, unknown][] => {
    if (isNames) return [[key, mapReferences(value, replace)]];
    if (key === '$ref') return Object.entries(targetOf(value) ?? { $ref: value });
    if (key === 'mapping' && isPlainObject(value))
      return [[key, Object.fromEntries(Object.entries(value).map(([tag, to]) => [tag, targetOf(to)?.$ref ?? to]))]];
    return [
      [key, DATA.includes(key) ? value : mapReferences(value, replace, key === 'properties' || key === 'responses')],
    ];
  });
  return Object.fromEntries(entries) as T;
}
