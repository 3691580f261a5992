import { describe, numberTooLong, quote } from '../../errors/wording.js';
import { nameUnder } from '../../model/member.js';
import type { NamingPolicy } from '../../model/naming.js';
import { isPlain } from '../../text/is-plain.js';
import { JsonNumber, isJsonNumber, isNumberText } from '../../values/json-number.js';
import type { Codec } from '../codec.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { FLOAT_NAMES } from '../scalars/number.js';
import type { WriteContext } from '../write-context.js';

function scalarIn(key: string, context: ReadContext): unknown {
  if (/^(true|false)$/i.test(key)) return key.length === 4;
  if (!isNumberText(key)) return key;
  const { maxNumberLength } = context.limits;
  if (key.length > maxNumberLength) context.stop(numberTooLong(maxNumberLength));
  return isPlain(key) ? Number(key) : JsonNumber.trusted(key);
}

/** A key is the text of its type's JSON. */
export function readKey(codec: Codec, key: string, context: ReadContext): unknown {
  if (codec.readKey) return codec.readKey(key, context);
  if (codec.scalar === 'string') return codec.read(key, context);
  if (codec.scalar === 'mixed') {
    const { value } = context.attempt(() => codec.read(key, context));
    return value === FAILED ? codec.read(scalarIn(key, context), context) : value;
  }
  const scalar = scalarIn(key, context);
  if (scalar !== key || FLOAT_NAMES.includes(key)) return codec.read(scalar, context);
  return context.fail('format', `expected ${codec.expected} as the key, found ${quote(key)}.`);
}

export function writeKey(
  codec: Codec,
  key: unknown,
  naming: NamingPolicy | undefined,
  context: WriteContext,
): string | Failed {
  if (codec.writeKey) return codec.writeKey(key, context) as string | Failed;
  const json = codec.write(key, context);
  if (json === FAILED) return FAILED;
  if (typeof json === 'string') {
    // As in .NET, a policy leaves the text of dates, GUIDs and the like alone.
    return naming && json === key && (codec.kind === 'string' || codec.kind === 'any') ? nameUnder(naming, json) : json;
  }
  if (typeof json === 'boolean') return json ? 'True' : 'False';
  if (typeof json === 'number' || isJsonNumber(json)) return String(json);
  return context.fail('unsupported', `${describe(key)} cannot be a key. Declare mapOf(K, V, { as: 'entries' }).`);
}
