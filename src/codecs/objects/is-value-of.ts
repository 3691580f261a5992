import { cached, isPlainObject } from '../../common/objects.js';
import { getMember } from '../../model/member.js';
import type { Codec, CoreCodec } from '../codec.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { ReadContext } from '../read-context.js';
import { isScalar, unwrap } from '../unwrap.js';
import type { ClassCodec } from './class-codec.js';
import type { ReadBinding } from './read-member.js';

export type ObjectCodec = ClassCodec | PolymorphicCodec;

export const ownCodec = (codec: ObjectCodec): ClassCodec => (codec.kind === 'class' ? codec : codec.cases.own.codec);

/** The members whose types being an instance of the class says nothing about. */
export function openMembers(codec: ObjectCodec): ReadBinding[] {
  const { model, reader } = ownCodec(codec);
  const { overridden, isShape } = model.declaration;
  return isShape || overridden.length > 0
    ? reader.plan.bindings.filter(({ member }) => isShape || overridden.includes(member.id))
    : [];
}

/** What is known of the objects inside one value. One that is being looked at is taken to fit, which ends a cycle. */
export interface Verdicts {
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
  return judged(verdicts, core, value, () => partsFit(core, value, fits));
}

/** Asks `judge` only once about an object at a type. */
export function judged({ byCodec, trusted }: Verdicts, core: Codec, value: object, judge: () => boolean): boolean {
  const known = cached(byCodec, core, () => new Map());
  if (!known.has(value)) {
    const start = trusted.push([known.set(value, true), value]);
    if (!judge()) {
      for (const [others, other] of trusted.splice(start - 1)) others.delete(other);
      known.set(value, false);
    }
  }
  return known.get(value)!;
}

export function partsFit(core: CoreCodec, value: object, fits: (part: Codec, item: unknown) => boolean): boolean {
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
