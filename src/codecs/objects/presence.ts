import { cached, orUndefined } from '../../common/objects.js';
import type { ClassModel } from '../../model/class-model.js';
import { callFactory } from '../../model/construction.js';
import { type Member, peekMember } from '../../model/member.js';
import { hasDefaultArgument } from './constructor-arguments.js';

/** For each contract, the ids of the members that have a value when their keys are absent. */
const defaults = new WeakMap<ClassModel, ReadonlySet<string>>();

function withDefaults(model: ClassModel): Set<string> {
  const { declaration } = model;
  const blank = orUndefined(() =>
    declaration.create ? callFactory(declaration, [], () => undefined) : new (declaration.type as new () => object)(),
  );
  const isArgument = ({ id }: Member): boolean =>
    !!(declaration.create ?? declaration.constructorMembers?.includes(id));
  // Where nothing can be made without arguments, the parameters tell about themselves and nothing tells about the rest.
  const hasDefault = (member: Member): boolean =>
    blank ? peekMember(member, blank) !== undefined : !isArgument(member) || hasDefaultArgument(declaration, member);
  return new Set(model.members.filter(hasDefault).map(({ id }) => id));
}

/**
 * Whether input must have a member. For a contract that depends on its initial values, so this makes one instance with no
 * arguments. It is for schemas, docs and forms: reading looks at the instance at hand.
 */
export function mustBePresent(member: Member, model: ClassModel): boolean {
  if (member.required || !member.needsValue || !member.isRead) return member.required;
  return !cached(defaults, model, () => withDefaults(model)).has(member.id);
}
