import { isJsonNumber } from '../../../values/json-number.js';
import { Scope, typeName } from '../names.js';
import type { Builder } from './builder.js';
import { isWithinLimits } from './limits.js';
import { type Merged, lastOf } from './merge.js';
import { type Constants, type Enum, type Type, type Value, scalar } from './model.js';

const fits64Bits = (value: bigint): boolean => value >= -(2n ** 63n) && value < 2n ** 64n;

/** Undefined where no enum can hold them: objects, arrays, or wide integers among other things. */
function valuesIn(given: readonly unknown[]): Value[] | undefined {
  if (!given.some(isJsonNumber)) {
    const isPlain = given.every(
      (value) => typeof value !== 'object' && (typeof value !== 'number' || Number.isFinite(value)),
    );
    return isPlain ? (given as Value[]) : undefined;
  }
  if (!given.every((value) => isJsonNumber(value) || Number.isInteger(value))) return undefined;
  const wide = given.map((value) => BigInt(isJsonNumber(value) ? value.text : (value as number)));
  return wide.every(fits64Bits) ? wide : undefined;
}

/** The document has the names of the flags but not their bits, so a combination stays the text that .NET writes. */
function namedFlags(values: readonly Value[]): Type {
  const name = `(?:${values.map((value) => String(value).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
  return { kind: 'limited', inner: scalar('String'), limits: { pattern: `^${name}(?:, ?${name})*$` } };
}

/** One type for the strings and numbers, and one for the booleans. */
export function enumTypes(merged: Merged, hint: string, { isServer, document, warnings }: Builder): Type[] | undefined {
  const saysFlags = merged.leaves.some((leaf) => leaf.isFlags);
  const all = valuesIn(merged.values!)?.filter((value) => !isServer || isWithinLimits(value, merged, warnings));
  if (!all) return undefined;
  const values = [...new Set(all)].filter((value) => typeof value !== 'boolean');
  const booleans = [...new Set(all)].filter((value) => typeof value === 'boolean');
  const types: Type[] = [];
  if (booleans.length > 0)
    types.push(booleans.length > 1 ? scalar('Boolean') : { kind: 'enum', values: booleans, isOpen: false });
  if (values.length === 0) return types;

  const isOneConstant = values.length === 1 && merged.leaves.some((leaf) => leaf.isFolded);
  const isOpen = !isServer && !isOneConstant && !merged.leaves.some((leaf) => leaf.isConst);
  const isFlags = saysFlags && values.every((value) => typeof value === 'bigint' || Number.isSafeInteger(value));
  if (saysFlags && !isFlags && !isOpen) return [...types, namedFlags(values)];

  const names = lastOf(merged, 'valueNames');
  let constants: Constants | undefined;
  if (names && !isOneConstant) {
    const nameOf = new Map([...names].map(([value, name]) => [String(value), name]));
    const keys = new Scope().takeAll(
      values.map((value) => nameOf.get(String(value))!),
      typeName,
    );
    const entries = values.map((value, index) => [keys[index], value] as const);
    constants = { kind: 'constants', name: document.names.take(`${hint}Values`), entries };
  }
  const isPicked = merged.leaves.some((leaf) => leaf.values && leaf.values.length > merged.values!.length);
  return [...types, { kind: 'enum', values, isOpen, isFlags, isPicked, constants } satisfies Enum];
}
