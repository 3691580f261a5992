import { type Class, isGlobalClass, lineageOf } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import { type Declaration, type DeclaredMember, type Overrides, declarationOf } from '../../model/declaration.js';
import { allRecordsOf } from '../../model/metadata.js';
import type { InferredConstruction } from './arguments/index.js';
import { emitted } from './emitted-types.js';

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

const namesMessage = ({ key, rules }: DeclaredMember): boolean =>
  [key, rules.name, rules.path?.[0], ...(rules.aliases ?? [])].some((name) => /^message$/i.test(name ?? ''));

/** The code for a class that is made from its members, which came with its rule. Undefined for any other class. */
export function perInstanceCodeOf(declaration: Declaration): InferredConstruction | undefined {
  const { name, construction, constructorMembers, create } = declaration;
  if (!(constructorMembers ?? create)) return undefined;
  if ('Reader' in construction!) return construction as InferredConstruction;
  throw new JsonModelError(
    `${name} is not a contract, but has its arguments from classwire/core. Add @JsonContract(), or import that rule from 'classwire'.`,
  );
}

/** The declaration of a class that is no contract. */
export function inferredDeclarationOf(type: Class, overrides?: Overrides, dialect?: object): Declaration {
  const construction = allRecordsOf(type).findLast((record) => record.construction)?.construction;
  const declaration = declarationOf(type, overrides, dialect, (construction as InferredConstruction)?.countPassedOn);
  const { declared, members } = declaration;
  const addsMessage =
    !dialect && members !== 'decorated' && isErrorClass(type) && ![...declared.values()].some(namesMessage);
  return addsMessage ? { ...declaration, declared: new Map(declared).set('message', ERROR_MESSAGE) } : declaration;
}
