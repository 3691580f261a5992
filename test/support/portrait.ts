/**
 * A value as a list that shows classes, key order, absent against undefined, -0 and which objects are shared. `nameOf`
 * gives what stands for a class.
 */
export function portrait(
  value: unknown,
  nameOf = (type: any): unknown => type,
  seen = new Map<object, number>(),
): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return ['same as', seen.get(value)];
  seen.set(value, seen.size);
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  const text = value instanceof Date ? value.getTime() : value instanceof URL ? value.href : undefined;
  const parts = entries.map((entry) => entry.map((part: unknown) => portrait(part, nameOf, seen)));
  return [nameOf(Object.getPrototypeOf(value)?.constructor), text, parts];
}
