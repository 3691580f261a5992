import type { JsonObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import { isDigit } from '../../text/characters.js';
import { type Codec, type Resolver, preservesReferences } from '../codec.js';
import { METADATA_NAMES } from '../container.js';
import { FAILED } from '../context.js';
import { isUntyped } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import type { ObjectWriter } from './object-writer.js';
import { missing, refuseAbsent } from './read-member.js';

export interface WriteBinding {
  readonly member: Member;
  readonly codec: Codec;
  /** Whether `null` is written even when the type is not `nullable`. */
  readonly writesNull: boolean;
  /** Whether the `null` that ends a cycle is left out. */
  readonly omitsCut: boolean;
}

export const getterThrew = ({ label }: Member, error: unknown, context: WriteContext): unknown =>
  context.threw(`getting ${label}`, error);

/** A member's value, or `FAILED` when its getter throws. */
export function memberValue(member: Member, owner: object, context: WriteContext): unknown {
  try {
    return getMember(member, owner);
  } catch (error) {
    return getterThrew(member, error, context);
  }
}

/** `given` is the `context` option. */
export function omits(omit: Member['omit'], value: unknown, owner: object, given: unknown): boolean {
  if (typeof omit === 'function') return given === undefined ? omit(value, owner) : omit(value, owner, given);
  return !!omit && (value === null || (omit === 'default' && (value === 0 || value === false || value === 0n)));
}

function isOmitted({ omit, label }: Member, value: unknown, owner: object, context: WriteContext): boolean {
  try {
    return omits(omit, value, owner, context.limits.context);
  } catch (error) {
    return context.threw(`the ignore condition of ${label}`, error) === FAILED;
  }
}

/** Whether a member has a value to write. A required one that has none is an issue. */
export function isPresent(member: Member, value: unknown, owner: object, context: WriteContext): boolean {
  if (value === FAILED || (typeof value === 'function' && member.isNoData?.(value))) return false;
  if (value !== undefined) return !member.omit || !isOmitted(member, value, owner, context);
  if (!member.isWritten) return false;
  if (member.required) context.fail('required', missing);
  else if (member.needsValue) refuseAbsent(context);
  return false;
}

/** A member's JSON, or undefined when it is left out. The context already stands at the member. */
export function writeMember(binding: WriteBinding, value: unknown, owner: object, context: WriteContext): unknown {
  const { member, codec } = binding;
  if (value === undefined && codec.writeOf) {
    const made = codec.writeOf(owner, value, context);
    return isPresent(member, made, owner, context) ? made : undefined;
  }
  if (!isPresent(member, value, owner, context)) return undefined;
  if (codec.writeOf) return codec.writeOf(owner, value, context);
  if (value === null) {
    if (binding.writesNull && !codec.acceptsNull) return null;
    if (member.required && isUntyped(codec)) return context.mismatch('a value', null);
  }
  const json = context.write(codec, value);
  return json === null && binding.omitsCut ? undefined : json;
}

export type Fill = (value: object, target: JsonObject, context: WriteContext, level: number) => void;

/** How to write the instances of a class. */
export interface WritePlan {
  /** For inference: the own keys of the instances that it is for. A contract's plan is for all. */
  readonly keys: readonly string[] | undefined;
  readonly bindings: readonly WriteBinding[];
  readonly extension: Member | undefined;
  /** Every member, written or not. Extension data may not take their names. */
  readonly members: readonly Member[];
  /** Whether each member is one property that plain assignment puts in its place. */
  readonly isSimple: boolean;

  /** Generated code for a simple plan. Null once it is known that there is none. */
  fill?: Fill | null;
  /** How many objects were written before that was known. */
  uses: number;
}

export function bindForWriting(member: Member, model: ClassModel, resolver: Resolver): WriteBinding {
  const { settings } = resolver;
  if (preservesReferences(settings) && METADATA_NAMES.includes(member.path[0])) {
    throw new JsonModelError(
      `${member.label}: ${member.path[0]} is reserved while references are preserved. Rename it.`,
    );
  }
  return {
    member,
    codec: resolver.memberCodec(member, 'write'),
    writesNull:
      !member.required && !(model.declaration.strictNulls ?? settings.strictNulls) && !model.declaration.isShape,
    omitsCut: settings.references === 'ignoreCycles' && typeof member.omit === 'string',
  };
}

export function planWriting(writer: ObjectWriter, members: readonly Member[], keys?: readonly string[]): WritePlan {
  const { model, role, narrowing } = writer;
  const isTag = ({ path, label }: Member): boolean => {
    if (!role.writesTag || path[0] !== model.discriminator) return false;
    if (path.length === 1) return true;
    throw new JsonModelError(`${label}: its path starts at the discriminator. Rename one of them.`);
  };
  const written = members
    .filter(
      (member) =>
        (member.isWritten || (member.isWrittenAsField && keys?.includes(member.key) !== false)) && !isTag(member),
    )
    .flatMap((member) => (narrowing ? (narrowing(member) ?? []) : member));
  return {
    keys,
    bindings: written.filter((member) => !member.extensionData).map((member) => writer.bind(member)),
    extension: written.find((member) => member.extensionData),
    members,
    isSimple: written.every(
      ({ path, name, flatten, extensionData }) =>
        path.length === 1 && !flatten && !extensionData && name !== '__proto__' && !isDigit(name.charCodeAt(0)),
    ),
    fill: undefined,
    uses: 0,
  };
}
