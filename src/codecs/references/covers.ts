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
 * Whether a collection that was read with `source` for its items may also stand where `target` is declared for them.
 * Scalars are judged one by one; other items may be unfinished, so their types decide.
 */
export function itemsFit(items: Iterable<unknown>, target: Codec, source: Codec, context: ReadContext): boolean {
  if (covers(target, source)) return true;
  if (source.kind !== 'any' && !source.scalar) return false;
  return [...items].every((item) => context.attempt(() => target.read(item, context)).value === item);
}
