import type { Codec } from '../codec.js';
import type { Context } from '../context.js';

function primitive(
  kind: 'string' | 'boolean',
  expected: string,
  check: (value: unknown, context: Context) => unknown,
): Codec {
  return { kind, expected, acceptsNull: false, scalar: kind, read: check, write: check };
}

export const stringCodec: Codec = primitive('string', 'a string', (value, context) =>
  typeof value === 'string' ? value : context.mismatch(stringCodec.expected, value),
);

export const booleanCodec: Codec = primitive('boolean', 'true or false', (value, context) =>
  typeof value === 'boolean' ? value : context.mismatch(booleanCodec.expected, value),
);
