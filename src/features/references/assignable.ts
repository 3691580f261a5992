import type { Codec } from '../../codecs/codec.js';
import { isMap } from '../../codecs/collections/dictionary.js';
import type { Referable } from '../../codecs/features.js';
import { type ObjectCodec, isValueOf, openMembers, ownCodec } from '../../codecs/objects/is-value-of.js';
import type { ReadContext } from '../../codecs/read-context.js';
import { isScalar, unwrap } from '../../codecs/unwrap.js';
import { isSubclass } from '../../common/classes.js';

export const isGeneric = (codec: ObjectCodec): boolean => ownCodec(codec).model.declaration.overridden.length > 0;

/** Whether every value that `source` reads is also one of `target`. */
function isAssignable(source: Codec, target: Codec, open: readonly Codec[] = []): boolean {
  if (
    source === target ||
    open.some((codec, index) => index % 2 === 0 && codec === source && open[index + 1] === target)
  )
    return true;
  const follows = (one: Codec, other: Codec): boolean => isAssignable(one, other, [...open, source, target]);
  const [from, to] = [unwrap(source), unwrap(target)];
  const keepsNull = to.isNullable || !from.isNullable;
  if (to.converter || to.checks.length > 0)
    return (
      keepsNull &&
      to.converter === from.converter &&
      to.core === from.core &&
      to.checks.every((check) => from.checks.includes(check))
    );
  const [one, other] = [from.core, to.core];
  if (other.kind === 'any' || other.kind === 'unknown') return true;
  if (from.converter || !keepsNull) return false;
  if (one === other || isScalar(other)) return one === other;
  switch (other.kind) {
    case 'class':
    case 'polymorphic':
      if (
        (one.kind !== 'class' && one.kind !== 'polymorphic') ||
        other.type === Object ||
        !isSubclass(one.type, other.type)
      )
        return false;
      return openMembers(other).every(({ member, codec }) => {
        const given = ownCodec(one).reader.plan.bindings.find((binding) => binding.member.id === member.id);
        return !!given && follows(given.codec, codec);
      });
    case 'list':
      return one.kind === 'list' && one.list.name === other.list.name && follows(one.element, other.element);
    case 'dictionary':
      return (
        one.kind === 'dictionary' &&
        one.form === other.form &&
        follows(one.key, other.key) &&
        follows(one.value, other.value)
      );
    case 'custom':
      return one.kind === 'custom' && !!one.forms && !!other.forms && follows(one.forms[0], other.forms[0]);
    case 'tuple':
    case 'oneOf':
    case 'taggedUnion':
    case 'unsupported':
    case 'toJSON':
      return false;
  }
}

/** Whether a value that `source` read may also stand where `target` is declared. Unless `isWhole`, it is still being read. */
export function accepts(
  target: Referable,
  value: object,
  source: Referable,
  context: ReadContext,
  isWhole: boolean,
): boolean {
  switch (target.kind) {
    case 'class':
    case 'polymorphic':
      if (!target.holds(value)) return false;
      return !isGeneric(target) || isAssignable(source, target) || (isWhole && isValueOf(target, value, context));
    case 'list':
      if (source.kind !== 'list' || source.list.name !== target.list.name) return false;
      return itemsFit(value as Iterable<unknown>, target.element, source.element, context, isWhole);
    case 'dictionary': {
      if (source.kind !== 'dictionary' || source.form !== target.form) return false;
      // Only a whole one is judged by its items.
      const entries = isMap(value) ? value : new Map(isWhole ? Object.entries(value) : []);
      return (
        itemsFit(entries.keys(), target.key, source.key, context, isWhole) &&
        itemsFit(entries.values(), target.value, source.value, context, isWhole)
      );
    }
    case 'tuple':
      return false;
  }
}

/**
 * Whether a collection that was read with `source` for its items may also stand where `target` is declared for them. The
 * types decide, or else the items themselves, if all of them are there.
 */
function itemsFit(
  items: Iterable<unknown>,
  target: Codec,
  source: Codec,
  context: ReadContext,
  isWhole: boolean,
): boolean {
  if (isAssignable(source, target)) return true;
  const onlyAddsNull = source.kind === 'nullable' && isAssignable(source.inner, target);
  return isWhole && [...items].every((item) => (onlyAddsNull && item !== null) || isValueOf(target, item, context));
}
