import { ClassModel } from '../../model/class-model.js';
import { declarationOf } from '../../model/declaration.js';
import type { Member } from '../../model/member.js';
import { classOf } from '../../model/type-ref.js';

/**
 * Which members to write when a plain object, or an instance of an unregistered subclass, stands where `model`'s class is
 * declared: those of the declared class that the subclass does not hide. Only an instance of the declared class can tell
 * whose an undecorated field is, so this is a case in which writing constructs one.
 */
export function subclassFilter(model: ClassModel, value: object): (member: Member) => boolean {
  const subclass = new ClassModel(declarationOf(classOf(value)), model.options);
  const sample = model.declaration.members === 'decorated' ? undefined : model.probeLike(value);
  return ({ id, isDeclared }) => {
    const isDeclaredBelow = subclass.declaration.declared.has(id);
    const isInherited = isDeclared || (sample ? sample.keys.includes(id) : !isDeclaredBelow);
    const isAllowed = isDeclaredBelow || subclass.declaration.members !== 'decorated';
    return isInherited && isAllowed && subclass.member(id).isWritten;
  };
}
