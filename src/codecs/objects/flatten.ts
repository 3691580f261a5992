import { JsonModelError } from '../../errors/model-error.js';
import type { Member } from '../../model/member.js';
import type { Codec } from '../codec.js';

/** The class codec whose members a `flatten` member puts into the enclosing object. */
export function flattened<T extends Codec>(member: Member, codec: Codec & { inner?: Codec; leaf?: Codec }): T {
  const target = (codec.kind === 'nullable' ? codec.inner! : codec) as typeof codec;
  if (target.kind === 'class' || target.leaf) return (target.leaf ?? target) as T;
  throw new JsonModelError(
    `${member.label} cannot be flattened. Declare its type as a shape, or a class with no converter that is not a polymorphic base.`,
  );
}

export function nameClash(member: Member, name: string): JsonModelError {
  return new JsonModelError(
    `${member.label} is flattened, and its ${JSON.stringify(name)} meets another member of that name. Rename one of them.`,
  );
}
