import { isSubclass } from '../../model/type-ref.js';
import type { Codec } from '../codec.js';
import type { ReadContext } from '../read-context.js';
import { isScalar, unwrap } from '../unwrap.js';

/** Whether every value that `source` reads is also one of `target`. */
function isAssignable(source: Codec, target: Codec): boolean {
  if (source === target) return true;
  const [from, to] = [unwrap(source), unwrap(target)];
  if (to.converter || to.checks.length > 0)
    return (
      to.converter === from.converter &&
      to.core === from.core &&
      to.checks.every((check) => from.checks.includes(check))
    );
  const [one, other] = [from.core, to.core];
  if (other.kind === 'any' || other.kind === 'unknown') return true;
  if (from.converter || (from.isNullable && !to.isNullable)) return false;
  if (one === other || isScalar(other)) return one === other;
  switch (other.kind) {
    case 'class':
    case 'polymorphic':
      return (
        (one.kind === 'class' || one.kind === 'polymorphic') &&
        other.type !== Object &&
        isSubclass(one.type, other.type)
      );
    case 'list':
      return one.kind === 'list' && one.list.name === other.list.name && isAssignable(one.element, other.element);
    case 'dictionary':
      return (
        one.kind === 'dictionary' &&
        one.form === other.form &&
        isAssignable(one.key, other.key) &&
        isAssignable(one.value, other.value)
      );
    case 'custom':
      return one.kind === 'custom' && !!one.forms && !!other.forms && isAssignable(one.forms[0], other.forms[0]);
    case 'tuple':
    case 'oneOf':
    case 'unsupported':
    case 'toJSON':
      return false;
  }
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
  return isAssignable(source, target) || (isWhole && [...items].every(fits));
}
