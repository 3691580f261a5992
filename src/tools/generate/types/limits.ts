import { KEYWORDS_BY_TYPE, RANGES } from '../../../codecs/wrappers/keywords.js';
import { orUndefined } from '../../../common/objects.js';
import { JsonNumber } from '../../../values/json-number.js';
import type { Kind, Limits } from '../document/schema.js';
import type { Warnings } from '../error.js';
import type { Merged } from './merge.js';
import type { Type } from './model.js';

const KEYWORDS: Partial<Record<Kind, readonly (keyof Limits)[]>> = {
  ...KEYWORDS_BY_TYPE,
  integer: KEYWORDS_BY_TYPE.number,
};

export const toNumber = (bound: number | JsonNumber | undefined): number => Number(String(bound));

function isPattern(source: string): boolean {
  // Other dialects have anchors and classes that JavaScript would take for plain letters.
  if (/\\[AZz]|\[:\w+:\]/.test(source.replaceAll('\\\\', ''))) return false;
  return (source.includes('\\p{') ? ['u'] : ['u', '']).some((flags) => orUndefined(() => new RegExp(source, flags)));
}

/** Wraps a type in the limits that each schema has for its kind. */
export function limited(type: Type, kind: Kind, { leaves }: Merged, warnings: Warnings): Type {
  for (const { limits: all, place } of leaves) {
    const entries = (KEYWORDS[kind] ?? []).flatMap((keyword) => {
      const value = all?.[keyword];
      const isEndless = (typeof value === 'number' || value instanceof JsonNumber) && !Number.isFinite(toNumber(value));
      return value === undefined || isEndless ? [] : [[keyword, value]];
    });
    const limits = Object.fromEntries(entries) as Limits;
    const unusable: (keyof Limits)[] = RANGES.filter(
      ([min, max]) => toNumber(limits[min]) > toNumber(limits[max]),
    ).flat();
    if (limits.pattern !== undefined && !isPattern(limits.pattern)) unusable.push('pattern');
    for (const keyword of unusable) {
      warnings.add(keyword, place);
      delete limits[keyword];
    }
    if (entries.length > unusable.length) type = { kind: 'limited', inner: type, limits };
  }
  return type;
}
