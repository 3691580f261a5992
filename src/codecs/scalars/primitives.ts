import type { Codec } from '../codec.js';
import type { Context } from '../context.js';

function primitive(kind: 'string' | 'boolean', expected: string): Codec {
  const check = (value: unknown, context: Context): unknown =>
    typeof value === kind ? value : context.mismatch(expected, value);
  return { kind, expected, acceptsNull: false, scalar: kind, read: check, write: check };
}

export const stringCodec = primitive('string', 'a string');
export const booleanCodec = primitive('boolean', 'true or false');
