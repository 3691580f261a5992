import type { Codec, CoreCodec } from '../../codecs/codec.js';
import type { ClassCodec } from '../../codecs/objects/class-codec.js';
import type { ReadBinding } from '../../codecs/objects/read-member.js';
import type { PolymorphicCodec } from '../../codecs/polymorphism/polymorphic-codec.js';
import type { ReadContext } from '../../codecs/read-context.js';
import { isScalar, unwrap } from '../../codecs/unwrap.js';
import { isSubclass } from '../../common/classes.js';
import { isPlainObject } from '../../common/objects.js';
import { getMember } from '../../model/member.js';

type ObjectCodec = ClassCodec | PolymorphicCodec;

const ownCodec = (codec: ObjectCodec): ClassCodec =>
  codec.kind === 'class' ? codec : codec.cases.byPrototype.get(codec.type.prototype)!.codec;

export const isGeneric = (codec: ObjectCodec): boolean => ownCodec(codec).model.declaration.overridden.length > 0;

/** The members whose types being an instance of the class says nothing about. */
function openMembers(codec: ObjectCodec): ReadBinding[] {
  const { model, reader } = ownCodec(codec);
  const { overridden, isShape } = model.declaration;
  return isShape || overridden.length > 0
    ? reader.plan.bindings.filter(({ member }) => isShape || overridden.includes(member.id))
    : [];
}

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

/** What is known of the objects inside one value. One that is being looked at is taken to fit, which ends a cycle. */
interface Verdicts {
  readonly byCodec: Map<Codec, Map<object, boolean>>;
  /** Those that fit so far, which may rest on one that turns out not to. */
  readonly trusted: [Map<object, boolean>, object][];
}

/** Whether a value that is converted already is of a type, all the way down to where a class vouches for it. */
export function isValueOf(codec: Codec, value: unknown, context: ReadContext, verdicts?: Verdicts): boolean {
  if (typeof value !== 'object' || value === null)
    return context.attempt(() => codec.read(value, context)).value === value;
  const { core, checks, converter } = unwrap(codec);
  if (converter || checks.length > 0) return checks.length === 0 && !!converter!.holds?.(value);
  const fits = (part: Codec, item: unknown): boolean =>
    isValueOf(part, item, context, (verdicts ??= { byCodec: new Map(), trusted: [] }));
  // Most values are instances with nothing to look into, so the outermost is not noted.
  if (!verdicts) return partsFit(core, value, fits);
  const { byCodec, trusted } = verdicts;
  const known = byCodec.get(core) ?? byCodec.set(core, new Map()).get(core)!;
  if (!known.has(value)) {
    const start = trusted.push([known.set(value, true), value]);
    if (!partsFit(core, value, fits)) {
      for (const [others, other] of trusted.splice(start - 1)) others.delete(other);
      known.set(value, false);
    }
  }
  return known.get(value)!;
}

function partsFit(core: CoreCodec, value: object, fits: (part: Codec, item: unknown) => boolean): boolean {
  if (isScalar(core)) return !!(core as Codec).holds?.(value);
  switch (core.kind) {
    case 'class':
    case 'polymorphic':
      if (core.type === Object ? !isPlainObject(value) : !core.holds(value)) return false;
      return openMembers(core).every(({ member, codec: part }) => {
        const item = getMember(member, value);
        return item === undefined
          ? !member.required || core.type !== Object
          : (item === null && member.keepsNull) || fits(part, item);
      });
    case 'list':
      return core.canWrite(value) && [...(value as Iterable<unknown>)].every((item) => fits(core.element, item));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === core.elements.length &&
        core.elements.every((part, index) => fits(part, value[index]))
      );
    case 'dictionary':
      return (
        core.canWrite(value) &&
        [...(core.form === 'map' ? (value as Map<unknown, unknown>) : Object.entries(value))].every(
          ([key, item]) => fits(core.key, key) && fits(core.value, item),
        )
      );
    case 'oneOf':
      return core.branches.some((branch) => fits(branch, value));
    case 'taggedUnion':
      return core.parts().some((branch) => fits(branch, value));
    case 'any':
    case 'unknown':
      return true;
    case 'custom':
    case 'unsupported':
    case 'toJSON':
      return false;
  }
}

/** Whether an instance that `source` read may also stand where `target` is declared. */
export function acceptsInstance(
  target: ObjectCodec,
  value: object,
  source: Codec,
  context: ReadContext,
  isWhole: boolean,
): boolean {
  if (!target.holds(value)) return false;
  return !isGeneric(target) || isAssignable(source, target) || (isWhole && isValueOf(target, value, context));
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
  if (isAssignable(source, target)) return true;
  const onlyAddsNull = source.kind === 'nullable' && isAssignable(source.inner, target);
  return isWhole && [...items].every((item) => (onlyAddsNull && item !== null) || isValueOf(target, item, context));
}
