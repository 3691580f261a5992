/** Returned for a value that is not converted as a whole. */
export const UNFORCED = Symbol();

const Bytes = (globalThis as { Buffer?: typeof Buffer }).Buffer;

/** What class-transformer makes of a value at a scalar type, however little sense that is. It copies dates and buffers. */
export function forced(value: NonNullable<unknown>, type: unknown): unknown {
  if (type === String) return String(value);
  if (type === Number) return Number(value);
  if (type === Boolean) return Boolean(value);
  if (value instanceof Date) return new Date(value.valueOf());
  if (type === Date) return new Date(value as string);
  return Bytes && (type === Bytes || value instanceof Bytes) ? Bytes.from(value as string) : UNFORCED;
}
