/* What class-validator's decorators mean to our pipes: they list a class's members, and vouch for one that has no type. */
import {
  type Class,
  type MemberContract,
  type PropertyRules,
  type TypeRef,
  Unknown,
  contractOf,
  recordOf,
} from '../../index.js';
import { Dialects, type MetadataSource, addMetadataSource } from '../../seam/index.js';
import { registerSource } from '../class-transformer/foreign-rules.js';
import { transformConverter, transformedBy } from '../class-transformer/transform.js';
import { nestedKeys, validationsOf } from '../foreign/validators.js';
import type { JsonPipeOptions, PipeSetUp } from './pipe-options.js';
import { listedKeys, resetUnlisted, staysText } from './whitelist.js';

type PipeDialect = Pick<JsonPipeOptions, 'whitelist' | 'naming'>;

/** By what is known of a member's type: the one that takes any JSON of that form. */
const PLAIN_JSON = new Map<unknown, TypeRef>([
  [undefined, Unknown],
  [Object, recordOf(Unknown)],
  [Array, [Unknown]],
]);

/** What a member's validators add to its rules. */
function rulesFromValidators(type: Class, member: MemberContract, whitelist: boolean): PropertyRules | undefined {
  const validations = validationsOf(type).filter(({ propertyName }) => propertyName === member.key);
  const isNested = nestedKeys(type).includes(member.key);
  const transformed = transformedBy(member.converter);
  if (whitelist && isNested && transformed)
    return {
      converter: transformConverter({ ...transformed, onResult: (value) => resetUnlisted(value, transformed.label) }),
    };

  const isOpen = member.typeSource !== 'declared' && !member.converter && !member.extensionData && !member.flatten;
  // `@ValidateNested` is for an instance, and would pass plain JSON unchecked.
  if (!isOpen || isNested || validations.length === 0) return undefined;
  if (whitelist && staysText(type, member)) return { type: Unknown };
  return PLAIN_JSON.has(member.type) ? { type: PLAIN_JSON.get(member.type) } : undefined;
}

const rulesForPipes: MetadataSource['rulesFor'] = (type, { declared, overridden = [], hides }, dialect) => {
  const { whitelist, naming }: PipeDialect = dialect ?? {};
  if (whitelist === undefined) return undefined;
  const members = contractOf(type, { naming }).members.flatMap((member) => {
    const { key, onInvalid } = member;
    // The engine leaves it to a dialect whether an error's message is a member.
    if (key === 'message' && onInvalid && !declared.has(key)) return { key, rules: { required: false, onInvalid } };
    const rules = !overridden.includes(key) && rulesFromValidators(type, member, whitelist);
    return rules ? { key, rules } : [];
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
