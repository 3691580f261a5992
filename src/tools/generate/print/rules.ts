// What is declared about a class and its members, whether decorators or `configure` say it.
import { reachedFrom } from '../../../common/objects.js';
import { type ClassType, type Hierarchy, type Member, type Type, coreOf, nestedTypesOf } from '../types/model.js';
import { quoted } from './code.js';

function hasQuotableNumber(type: Type): boolean {
  if (type.kind === 'scalar') return !!type.isQuotable;
  const cores = reachedFrom<Type>([type], (part) => nestedTypesOf(coreOf(part))).map(coreOf);
  return cores.some((core) => core.kind === 'scalar' && core.isQuotable);
}

/** All but its name, its type and whether it is required. */
export const memberRules = ({ ignore, type }: Member): string[] => [
  ...(ignore === undefined ? [] : [`ignore: ${ignore && quoted(ignore)}`]),
  ...(hasQuotableNumber(type) ? ['numbersFromStrings: true'] : []),
];

export const unknownPropertiesRule = ({ refusesUnknown, parent }: ClassType): string[] =>
  refusesUnknown && !parent?.refusesUnknown ? ["unknownProperties: 'error'"] : [];

export const polymorphicRules = ({ discriminator, takesUnknownTags }: Hierarchy): string[] => [
  `discriminator: ${quoted(discriminator)}`,
  ...(takesUnknownTags ? ["unknown: 'base'"] : []),
];
