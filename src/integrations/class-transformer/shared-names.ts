import type { PropertyRules } from '../../index.js';

/**
 * The members that lose a wire name to another. As in class-transformer, reading gives it to the first member that was
 * renamed to it, and writing to the last that has it. The members that are given all count in this call.
 */
export function losersAmong(
  members: readonly (readonly [string, PropertyRules])[],
  isReading: boolean,
): (key: string) => boolean {
  const winners = new Map<string, string>();
  const names = new Map(members.map(([key, { name }]) => [key, name]));
  for (const [key, { name }] of members) {
    const earlier = winners.get(name ?? key);
    if (!isReading || earlier === undefined || (name && !names.get(earlier))) winners.set(name ?? key, key);
  }
  return (key) => (winners.get(names.get(key) ?? key) ?? key) !== key;
}
