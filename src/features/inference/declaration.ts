import { type Class, isGlobalClass, lineageOf } from '../../common/classes.js';
import {
  type CountInherited,
  type Declaration,
  type DeclaredMember,
  type Overrides,
  declarationOf,
} from '../../model/declaration.js';
import { emitted } from './emitted-types.js';
import { argumentsPassedOn } from './super-call.js';

const isErrorClass = (type: Class): boolean =>
  lineageOf(type).some((owner) => owner.name === 'Error' && isGlobalClass(owner));

/** An error's message is data like any field, but it is not enumerable. Servers also send lists under that name. */
const ERROR_MESSAGE: DeclaredMember = {
  key: 'message',
  isImplied: true,
  isBuiltIn: true,
  rules: { required: false, onInvalid: 'keepDefault', ignore: (_, error: object) => !Object.hasOwn(error, 'message') },
};

/** Whether a class has any rule but those that only leave members out. Such a rule sets its `toJSON` aside. */
export function saysHowToWrite({
  declared,
  hooks,
  constructorMembers,
  create,
  members,
  naming,
  required,
  unknownProperties,
}: Declaration): boolean {
  const onlyHides = ({
    isImplied,
    isBuiltIn,
    rules: { ignore, required, groups, since, until, ...rest },
  }: DeclaredMember): boolean =>
    !required &&
    (!!(ignore || isImplied) || (groups ?? since ?? until) !== undefined) &&
    (!!isBuiltIn || Object.values(rest).every((rule) => rule === undefined));
  return (
    hooks.length > 0 ||
    !!(constructorMembers ?? create ?? members ?? naming ?? required ?? unknownProperties) ||
    ![...declared.values()].every(onlyHides)
  );
}

/** What a mapped type knows of a member from its source. */
export interface InferredRecord extends DeclaredMember {
  readonly emittedType?: unknown;
  /** The class of its initial value. */
  readonly initialType?: Class;
}

/** The emitted type of a member that is not on the class's prototype: a constructor parameter's, or one from a source. */
export function emittedElsewhere({ parameters = [], emittedType }: InferredRecord): unknown {
  const types = parameters.map(
    ([owner, index]) => (emitted('design:paramtypes', owner) as unknown[] | undefined)?.[index],
  );
  return types.findLast((type) => type !== undefined) ?? emittedType;
}

const countPassedOn: CountInherited = (subclass, args) =>
  argumentsPassedOn(
    subclass,
    args.map((member) => member.rules.type ?? emittedElsewhere(member)),
  );

const namesMessage = ({ key, rules }: DeclaredMember): boolean =>
  [key, rules.name, rules.path?.[0], ...(rules.aliases ?? [])].some((name) => /^message$/i.test(name ?? ''));

/** The declaration of a class that is no contract. */
export function inferredDeclarationOf(type: Class, overrides?: Overrides, dialect?: object): Declaration {
  const declaration = declarationOf(type, overrides, dialect, countPassedOn);
  const { declared, members } = declaration;
  const addsMessage =
    !dialect && members !== 'decorated' && isErrorClass(type) && ![...declared.values()].some(namesMessage);
  return addsMessage ? { ...declaration, declared: new Map(declared).set('message', ERROR_MESSAGE) } : declaration;
}
