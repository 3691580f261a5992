import type { CaseRole } from '../../codecs/objects/read-plan.js';
import { type Class, takesArguments } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import { quote } from '../../errors/wording.js';
import { type ClassModel, modelOf } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';

/** What to write of an object that is not quite an instance of the declared class. */
export interface Narrowing {
  includes(member: Member): boolean;
  /** The part of that which is the subclass's say. */
  readonly allows?: (member: Member) => boolean;
  /** The own keys that count, where that differs from one value to the next. */
  keysOf?(value: object): string[];
}

/** The rules of a subclass, as far as they take something away from the class that is declared. */
export function allowedBy(subclass: ClassModel, id: string, use: 'isRead' | 'isWritten'): boolean {
  const { declared, members } = subclass.declaration;
  return (declared.has(id) || members !== 'decorated') && subclass.member(id)[use];
}

/**
 * For a plain object, or an instance of an unregistered subclass, where `model`'s class is declared: the members of the
 * declared class that the subclass does not hide. Only an instance of the declared class can tell whose an undecorated
 * field is, so this is a case in which writing constructs one.
 */
export function narrowing(model: ClassModel, own: Class, role: CaseRole): Narrowing {
  const { type, declared, members, name } = model.declaration;
  const subclass = modelOf(own, model.options);
  const includes = ({ id }: Member): boolean => allowedBy(subclass, id, 'isWritten');
  if (members === 'decorated') return { includes };
  const fields = model.likelyFields;
  // Where only arguments give the class any fields, all of a value would be left out.
  const isBlind = fields?.keys.length === 0 && declared.size === 0 && !role.mayBeEmpty && takesArguments(type);
  if (fields && !isBlind)
    return {
      includes: (member) => (member.isDeclared || fields.keys.includes(member.id)) && includes(member),
      allows: includes,
    };

  const keysOf = (value: object): string[] => {
    const keys = Object.keys(value);
    const isInDoubt = (key: string): boolean =>
      !declared.has(key) && key !== model.discriminator && allowedBy(subclass, key, 'isWritten');
    if (!keys.some(isInDoubt)) return keys.filter((key) => declared.has(key));
    const survey = model.surveyWith((member) => getMember(member, value));
    if (survey.state === 'known' && !isBlind)
      return keys.filter((key) => declared.has(key) || survey.fields.keys.includes(key));
    throw new JsonModelError(
      `${name} shows no fields without its arguments, so nothing tells whether ${quote(keys.find(isInDoubt)!)} is one of its fields. ${model.isDefaultConstructed ? "Name its constructor's arguments with @JsonConstructor('a', 'b'), or decorate" : 'Decorate'} its members and say @JsonObject({ members: 'decorated' }).`,
      survey.state === 'unknown' ? { cause: survey.cause } : undefined,
    );
  };
  return { includes, keysOf, allows: includes };
}
