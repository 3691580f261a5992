import type { EnumCodec } from '../codecs/scalars/enum-codec.js';
import { WriteContext } from '../codecs/write-context.js';
import { anyOf, matching, valuesOf } from './combine.js';
import type { JsonSchema } from './json-schema.js';
import { INTEGER_TEXT } from './numbers.js';
import type { Walk } from './walk.js';

const MOST_LISTED_COMBINATIONS = 64;

/** Every value of the enum, or undefined for flags that combine in too many ways to list. */
function valuesIn({ written, isFlags }: EnumCodec): (string | number)[] | undefined {
  const members = [...written.keys()] as (string | number)[];
  if (!isFlags) return members;
  const all = new Set([0n]);
  for (const flag of members) {
    for (const bits of [...all]) all.add(bits | BigInt(flag));
    if (all.size > MOST_LISTED_COMBINATIONS) return undefined;
  }
  return Array.from(all, Number).sort((a, b) => a - b);
}

function joined(names: readonly unknown[]): JsonSchema {
  const name = `(?:${names.map((text) => String(text).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
  return { type: 'string', pattern: `^${name}(?:, ${name})*$` };
}

export function enumSchema(codec: EnumCodec, { isInput }: Walk): JsonSchema {
  const { asName, isFlags, written, settings } = codec;
  if (asName) {
    const names = [...written.values()];
    return isFlags ? anyOf(joined(names), !written.has(0) && valuesOf([0])) : valuesOf(names);
  }
  const values = valuesIn(codec);
  const readsStrings = isInput && settings.numbersFromStrings;
  if (!values) return anyOf({ type: 'integer' }, readsStrings && matching(INTEGER_TEXT));
  return valuesOf(readsStrings ? [...values, ...values.map(String)] : values);
}

/** As a key an enum goes by name, and its value is read as well. */
export function enumKeySchema(codec: EnumCodec, { engine, isInput }: Walk): JsonSchema {
  const context = new WriteContext(engine.settings);
  const members = [...codec.written.keys()];
  const names = members.map((value) => codec.writeKey(value, context) as string);
  if (codec.isFlags) return anyOf(joined(names), isInput ? matching(INTEGER_TEXT) : valuesOf(['0']));
  return valuesOf(isInput ? [...names, ...[...codec.written.values(), ...members].map(String)] : names);
}
