import {
  KEYWORDS_BY_TYPE,
  type Keywords,
  RANGES,
  numberFault,
  stringFault,
} from '../../../codecs/wrappers/keywords.js';
import { orUndefined } from '../../../common/objects.js';
import { JsonNumber } from '../../../values/json-number.js';
import type { Kind, Limits } from '../document/schema.js';
import type { Warnings } from '../error.js';
import { type Merged, kindsOf } from './merge.js';
import { ANY, type Type, type Value } from './model.js';

const KEYWORDS: Partial<Record<Kind, readonly (keyof Limits)[]>> = {
  ...KEYWORDS_BY_TYPE,
  integer: KEYWORDS_BY_TYPE.number,
};

export const toNumber = (bound: number | JsonNumber | undefined): number => Number(String(bound));

/** Undefined for one that JavaScript cannot run. */
function patternOf(source: string): RegExp | undefined {
  // Other dialects have anchors and classes that JavaScript would take for plain letters.
  if (/\\[AZz]|\[:\w+:\]/.test(source.replaceAll('\\\\', ''))) return undefined;
  const withFlags = (flags: string): RegExp | undefined => orUndefined(() => new RegExp(source, flags));
  return withFlags('u') ?? (source.includes('\\p{') ? undefined : withFlags(''));
}

/** Wraps a type in the limits that each schema has for its kind. */
export function limited(type: Type, kind: Kind, { leaves }: Merged, warnings: Warnings): Type {
  for (const { limits: all, place } of leaves) {
    // A tuple has its length already.
    const keywords = type.kind === 'tuple' ? (['uniqueItems'] as const) : (KEYWORDS[kind] ?? []);
    const entries = keywords.flatMap((keyword) => {
      const value = all?.[keyword];
      const isEndless = (typeof value === 'number' || value instanceof JsonNumber) && !Number.isFinite(toNumber(value));
      return value === undefined || isEndless ? [] : [[keyword, value]];
    });
    const limits = Object.fromEntries(entries) as Limits;
    const unusable: (keyof Limits)[] = RANGES.filter(
      ([min, max]) => toNumber(limits[min]) > toNumber(limits[max]),
    ).flat();
    if (limits.pattern !== undefined && !patternOf(limits.pattern)) unusable.push('pattern');
    for (const keyword of unusable) {
      warnings.add(keyword, place);
      delete limits[keyword];
    }
    if (entries.length > unusable.length) type = { kind: 'limited', inner: type, limits };
  }
  return type;
}

/** Whether one of an enum's values is within the limits that stand beside it. */
export function isWithinLimits(value: Value, merged: Merged, warnings: Warnings): boolean {
  if (typeof value === 'boolean') return true;
  const kind = typeof value === 'string' ? 'string' : 'number';
  for (let type = limited(ANY, kind, merged, warnings); type.kind === 'limited'; type = type.inner) {
    const limits = type.limits as Keywords;
    const fault =
      typeof value === 'string'
        ? stringFault(value, limits, limits.pattern === undefined ? undefined : patternOf(limits.pattern))
        : numberFault(new JsonNumber(String(value)), limits);
    if (fault) return false;
  }
  return true;
}

/** With no `type`, only the keywords for one JSON type are enforced. */
export function warnOfOtherKinds(merged: Merged, warnings: Warnings): void {
  const [kind] = kindsOf(merged) ?? [];
  if (kind === undefined) return;
  for (const { limits = {}, items, prefix, place } of merged.leaves) {
    for (const keyword of Object.keys(limits) as (keyof Limits)[])
      if (!KEYWORDS[kind]?.includes(keyword)) warnings.add(keyword, place);
    if (kind === 'object' && (prefix ?? items !== undefined)) warnings.add('items', place);
  }
}
