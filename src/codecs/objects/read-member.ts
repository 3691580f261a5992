import { classOf, inheritedProperty } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { PathSegment } from '../../errors/path.js';
import { type Member, getMember, setMember } from '../../model/member.js';
import type { Codec } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { isUntyped } from '../unwrap.js';
import { isBlank } from '../wrappers/nullable.js';

/** Returned for a member that keeps its initial value. */
export const KEEP: unique symbol = Symbol.for('classwire.keep');

export interface ReadBinding {
  readonly member: Member;
  readonly codec: Codec;
  /** What the member adds to a path: its name, or its place among an F# case's fields. */
  readonly segment: PathSegment;
  /** The scalar that goes into the member's field just as it is, where there is one. */
  readonly direct?: 'string' | 'number' | 'boolean' | undefined;
}

export function directKindOf(given: Codec): ReadBinding['direct'] {
  const codec = given.kind === 'adapted' ? given.inner : given;
  if (codec.kind === 'number')
    return codec.form.value === 'number' && codec.form.schema.type === 'number' ? 'number' : undefined;
  return codec.kind === 'string' || codec.kind === 'boolean' ? codec.kind : undefined;
}

/** Whether `json` needs neither its codec nor a guarded assignment. Most members of most objects do not. */
export function isDirect({ direct }: ReadBinding, json: unknown): boolean {
  if (typeof json === 'string') return direct === 'string';
  return typeof json === 'number'
    ? direct === 'number' && json - json === 0
    : typeof json === 'boolean' && direct === 'boolean';
}

export const missing = 'required property is missing.';

/** For a contract's member that would be left undefined. */
export const refuseAbsent = (context: Context, below?: readonly PathSegment[]): Failed =>
  context.fail('required', missing, 'Check its name, or declare optional(T) if it may be absent.', below);

/** Whether `json` counts as an absent key. */
export function isAbsent({ member, codec }: ReadBinding, json: unknown, context: ReadContext): boolean {
  if (json === undefined || !member.nullAsAbsent) return json === undefined;
  const takesNull = isUntyped(codec) ? !member.refusesNull : member.keepsNull || codec.acceptsNull;
  return !takesNull && (json === null || isBlank(codec, json, context));
}

/** A member's value, `KEEP` or `FAILED`. The context already stands at the member. */
export function readMember(binding: ReadBinding, json: unknown, context: ReadContext): unknown {
  const { member, codec } = binding;
  if (isAbsent(binding, json, context)) {
    if (member.required) return context.fail('required', missing);
    return codec.absent ? codec.absent(context) : KEEP;
  }
  if (isBlank(codec, json, context)) json = null;
  if (json === null) {
    if (member.keepsNull && !codec.acceptsNull) return null;
    if (member.refusesNull && isUntyped(codec)) return member.onInvalid ? KEEP : context.mismatch('a value', null);
  }
  return member.onInvalid ? readOrKeep(codec, json, context) : codec.read(json, context);
}

/** Apart from `readMember`, which would otherwise make room for the closure in every call. */
function readOrKeep(codec: Codec, json: unknown, context: ReadContext): unknown {
  const { value } = context.attempt(() => codec.read(json, context));
  return value === FAILED ? KEEP : value;
}

/** Gives a member the result of `readMember`, and says whether all went well. */
export function assignMember(
  member: Member,
  owner: object,
  value: unknown,
  context: ReadContext,
  hasArguments: boolean,
): boolean {
  if (value === FAILED) return false;
  if (value === KEEP) return true;
  try {
    setMember(member, owner, value);
    return true;
  } catch (error) {
    return assignmentThrew(member, owner, value, error, context, hasArguments);
  }
}

/** Says whether all is well although setting a member threw. */
export function assignmentThrew(
  member: Member,
  owner: object,
  value: unknown,
  error: unknown,
  context: ReadContext,
  hasArguments: boolean,
): boolean {
  const property = Object.getOwnPropertyDescriptor(owner, member.key) ?? inheritedProperty(classOf(owner), member.key);
  const isFixed = !member.access && (property ? !property.writable && !property.set : !Object.isExtensible(owner));
  if (!isFixed) return context.threw(`setting ${member.label}`, error) !== FAILED;
  // An immutable class may work a field out from its arguments.
  if (Object.is(getMember(member, owner), value)) return true;
  const reason = `${member.label} cannot be assigned.`;
  const remedy = 'Make it a constructor argument with @JsonConstructor, or ignore it.';
  if (!hasArguments) throw new JsonModelError(`${reason} ${remedy}`, { cause: error });
  return (
    context.fail(
      'invalid',
      reason,
      `${remedy} A create function that spreads its members gets only the decorated ones.`,
    ) !== FAILED
  );
}
