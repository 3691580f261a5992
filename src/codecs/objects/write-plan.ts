import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { isSignal } from '../../model/signals.js';
import { hasGetters } from '../../model/type-ref.js';
import { isDigit } from '../../text/characters.js';
import { type Codec, type Resolver, preservesReferences } from '../codec.js';
import { FAILED } from '../context.js';
import type { JsonObject } from '../../common/objects.js';
import { METADATA_NAMES } from '../container.js';
import { isUntyped } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { missing } from './read-member.js';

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

function isOmitted({ omit, label }: Member, value: unknown, owner: object, context: WriteContext): boolean {
  if (typeof omit !== 'function') {
    return value === null || (omit === 'default' && (value === 0 || value === false || value === 0n));
  }
  try {
    return omit(value, owner);
  } catch (error) {
    return context.threw(`the ignore condition of ${label}`, error) === FAILED;
  }
}

/** Whether a member has a value to write. A required one that has none is an issue. */
export function isPresent(member: Member, value: unknown, owner: object, context: WriteContext): boolean {
  if (value === FAILED || (typeof value === 'function' && !member.isDeclared && !isSignal(value))) return false;
  if (value !== undefined) return !member.omit || !isOmitted(member, value, owner, context);
  if (member.required) context.fail('required', missing);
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

/** How to write the instances of a class that have one list of own keys. */
export interface WritePlan {
  readonly keys: readonly string[];
  /** The keys as one string. */
  readonly id: string;
  readonly bindings: readonly WriteBinding[];
  readonly extension: Member | undefined;
  /** Every member, written or not. Extension data may not take their names. */
  readonly members: readonly Member[];
  /** Whether each member is one property that plain assignment puts in its place. */
  readonly isSimple: boolean;
  /** Whether the class has getters, no rules and no fields: its state is private, and `{}` would lose it. */
  readonly hidesState: boolean;
  /** Generated code for a simple plan. Null once it is known that there is none. */
  fill?: Fill | null;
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

export function planWriting(
  model: ClassModel,
  keys: readonly string[],
  isWritten: (member: Member) => boolean,
  bind: (member: Member) => WriteBinding,
): WritePlan {
  const members = model.membersFor(keys);
  const written = members.filter(isWritten);
  model.requireTypesOf(written);
  const hidesState = keys.length === 0 && !hasRules(model.declaration.type) && hasGetters(model.declaration.type);
  return {
    keys,
    id: JSON.stringify(keys),
    bindings: written.filter((member) => !member.extensionData).map(bind),
    extension: written.find((member) => member.extensionData),
    members,
    hidesState,
    isSimple:
      !hidesState &&
      written.every(
        ({ path, name, flatten, extensionData }) =>
          path.length === 1 && !flatten && !extensionData && name !== '__proto__' && !isDigit(name.charCodeAt(0)),
      ),
    fill: undefined,
  };
}
