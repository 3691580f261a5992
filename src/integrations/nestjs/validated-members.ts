/* What class-validator's decorators mean to our pipes: they list a class's members, and vouch for one that has no type. */
import { type Class, type PropertyRules, type TypeRef, Unknown, contractOf, recordOf } from '../../index.js';
import { Dialects, type MetadataSource, addMetadataSource, rulesOf } from '../../seam/index.js';
import { registerSource } from '../class-transformer/foreign-rules.js';
import { validationsOf } from '../foreign/validators.js';
import type { JsonPipeOptions, PipeSetUp } from './pipe-options.js';

type PipeDialect = Pick<JsonPipeOptions, 'whitelist' | 'naming'>;

/** The keys that `whitelist` lets through. */
export const listedKeys = (type: Class): Set<string> =>
  new Set([...rulesOf(type).ownKeys, ...validationsOf(type).map(({ propertyName }) => propertyName)]);

/** By what is known of a member's type: the one that takes any JSON of that form. */
const PLAIN_JSON = new Map<unknown, TypeRef>([
  [undefined, Unknown],
  [Object, recordOf(Unknown)],
  [Array, [Unknown]],
]);

/** `@ValidateNested` is for an instance, and would pass plain JSON unchecked. */
function isJudgedWhole(type: Class, key: string): boolean {
  const validations = validationsOf(type).filter(({ propertyName }) => propertyName === key);
  return validations.length > 0 && validations.every(({ type }) => type !== 'nestedValidation');
}

const rulesForPipes: MetadataSource['rulesFor'] = (type, { declared, overridden = [], hides }, dialect) => {
  const { whitelist, naming }: PipeDialect = dialect ?? {};
  if (whitelist === undefined) return undefined;
  const members = contractOf(type, { naming }).members.flatMap(({ key, onInvalid, ...member }) => {
    // The engine leaves it to a dialect whether an error's message is a member.
    if (key === 'message' && onInvalid && !declared.has(key)) return { key, rules: { required: false, onInvalid } };
    const isOpen = member.typeSource !== 'declared' && !member.converter && !member.extensionData && !member.flatten;
    const rules: PropertyRules = { type: PLAIN_JSON.get(member.type) };
    return isOpen && rules.type && !overridden.includes(key) && isJudgedWhole(type, key) ? { key, rules } : [];
  });
  const listed = listedKeys(type);
  return {
    members,
    isAllowList: false,
    hides: (key, options) => !!hides?.(key, options) || (whitelist && !listed.has(key) && !overridden.includes(key)),
  };
};

// This source takes away from what class-transformer's says, so it has to come second.
registerSource();
addMetadataSource('nest-pipes', { rulesFor: rulesForPipes });

/** A type as a pipe reads it. */
export const forPipe = (type: TypeRef, { whitelist, options }: PipeSetUp): TypeRef =>
  Dialects.typeIn({ whitelist, naming: options.naming } satisfies PipeDialect, type);
