import { type Class, isSubclass } from '../../model/type-ref.js';
import type { Codec } from '../codec.js';
import type { ReadContext } from '../read-context.js';

type Inspected = Codec & { readonly type?: Class; readonly inner?: Codec };

/** Whether every value that `source` reads is also one of `target`. */
function covers(target: Inspected, source: Inspected): boolean {
  if (target === source || target.kind === 'unknown' || target.kind === 'any') return true;
  if (target.kind === 'nullable') return covers(target.inner!, source.kind === 'nullable' ? source.inner! : source);
  if (target.type && source.type) return target.type !== Object && isSubclass(source.type, target.type);
  if (target.kind !== source.kind || !['array', 'set', 'record', 'map'].includes(target.kind)) return false;
  const parts = source.parts!();
  return target.parts!().every((part, index) => covers(part, parts[index]));
}

/**
 * Whether a collection that was read with `source` for its items may also stand where `target` is declared for them. The
 * types decide, or else the items themselves, if all of them are there.
 */
export function itemsFit(
  items: Iterable<unknown>,
  target: Codec,
  source: Codec,
  context: ReadContext,
  isWhole: boolean,
): boolean {
  const fits = (item: unknown): boolean =>
    typeof item === 'object' && item !== null
      ? !!target.holds?.(item)
      : context.attempt(() => target.read(item, context)).value === item;
  return covers(target, source) || (isWhole && [...items].every(fits));
}
