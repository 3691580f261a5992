/**
 * A graph as a tree that shows what deep equality overlooks: each object's class, the order of a collection, and which
 * objects are one and the same.
 */
export function shapeOf(root: unknown) {
  const seen = new Map<object, number>();

  function visit(value: any): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const Class = Object.getPrototypeOf(value)?.constructor;
    if (value instanceof Date) return { Class, time: value.getTime() };
    // URL and Temporal keep their state out of sight.
    if (typeof value.toJSON === 'function') return { Class, text: String(value), fields: { ...value } };
    if (seen.has(value)) return { sameAs: seen.get(value) };
    seen.set(value, seen.size);
    if (value instanceof Map) return { Class, entries: [...value].map((entry) => entry.map(visit)) };
    if (Symbol.iterator in value) return { Class, items: [...value].map(visit) };
    const keys = Object.keys(value).sort();
    return { Class, members: keys.map((key) => [key, visit(value[key])]) };
  }

  return visit(root);
}
