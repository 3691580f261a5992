import { type Member, getMember } from '../../model/member.js';
import type { Codec } from '../codec.js';
import { FAILED } from '../context.js';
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
  if (value === FAILED || (typeof value === 'function' && !member.isDeclared)) return false;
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
    if (member.required && codec.kind === 'any') return context.mismatch('a value', null);
  }
  const json = codec.write(value, context);
  return json === null && binding.omitsCut ? undefined : json;
}
