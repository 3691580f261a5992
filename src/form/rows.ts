import type { JsonObject } from '../common/objects.js';
import { itemsIn } from './field-tree.js';

/** The fields under a list's name, sorted into its rows. */
export interface Rows {
  /** The keys of the rows, in order. */
  readonly keys: readonly string[];
  /** Whether a field `Index` names the rows, so that their keys are no positions. */
  readonly isNamed: boolean;
  /** A key that is no row. */
  readonly stray: string | undefined;
}

const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);

/**
 * Rows are numbered, as in `a[0].x`, or named by a field `Index`, as in ASP.NET Core's `a.Index=k&a[k].x=1`.
 * Undefined where the fields have neither, and so may be those of a single item.
 */
export function rowsIn(fields: JsonObject): Rows | undefined {
  const all = Object.keys(fields);
  const indexKey = all.find((key) => key.toLowerCase() === 'index');
  const listed = new Set(indexKey === undefined ? [] : itemsIn(fields[indexKey]));
  const others = new Set(all.filter((key) => key !== indexKey));
  const named = [...listed].filter((key): key is string => others.has(key as string));
  if (named.length > 0) return { keys: named, isNamed: true, stray: [...others].find((key) => !listed.has(key)) };

  // An object keeps such keys in the order of their numbers.
  const numbered = all.filter(isIndex);
  if (numbered.length === 0 && all.length > 0) return undefined;
  return { keys: numbered, isNamed: false, stray: all.find((key) => !isIndex(key)) };
}
