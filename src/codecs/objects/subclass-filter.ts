import { ClassModel } from '../../model/class-model.js';
import { declarationOf } from '../../model/declaration.js';
import { type Member, getMember } from '../../model/member.js';
import type { Sample } from '../../model/sample.js';
import { classOf } from '../../model/type-ref.js';

function sampleFor(model: ClassModel, instance: object): Sample | undefined {
  const { type, constructorMembers } = model.declaration;
  if (model.sample || !constructorMembers) return model.tryProbe();
  try {
    const args = constructorMembers.map((id) => getMember(model.member(id), instance));
    return model.learn(new (type as new (...args: unknown[]) => object)(...args), new Set(constructorMembers));
  } catch {
    return undefined;
  }
}

/**
 * Which members to write when an instance of an unregistered subclass stands where `model`'s class is declared: those of
 * the declared class that the subclass does not hide. Only an instance of the declared class can tell whose an
 * undecorated field is, so this is a case in which writing constructs one.
 */
export function subclassFilter(model: ClassModel, instance: object): (member: Member) => boolean {
  const subclass = new ClassModel(declarationOf(classOf(instance)), model.options);
  const sample = model.declaration.members === 'decorated' ? undefined : sampleFor(model, instance);
  return ({ id, isDeclared }) => {
    const isDeclaredBelow = subclass.declaration.declared.has(id);
    const isInherited = isDeclared || (sample ? sample.keys.includes(id) : !isDeclaredBelow);
    const isAllowed = isDeclaredBelow || subclass.declaration.members !== 'decorated';
    return isInherited && isAllowed && subclass.member(id).isWritten;
  };
}
