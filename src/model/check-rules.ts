import {
  A_BOOLEAN,
  A_FUNCTION,
  A_NUMBER,
  A_STRING,
  type Check,
  STRINGS,
  among,
  checkOptions,
  either,
  listWith,
} from '../common/check-options.js';
import { NAMING_POLICIES } from './naming.js';
import type { Converter, PropertyRules } from './rules.js';
import { checkType, isDescriptor, isTypeRef } from './type-ref.js';

export const isConverter = (value: unknown): value is Converter => isDescriptor(value) && value.kind === 'converter';

export const A_NAMING_POLICY = either(among(...NAMING_POLICIES), A_FUNCTION);
export const A_CONVERTER: Check = ['the result of converter()', isConverter];

export const A_TAG: Check = [
  'a string or an integer',
  (value) => typeof value === 'string' || Number.isSafeInteger(value),
];

export const A_CONDITION = either(among('null', 'default', 'writing', 'reading', 'never'), A_FUNCTION);

export const CONSTRUCTOR_MEMBERS = /* @__PURE__ */ listWith(
  'keys or [key, type] pairs',
  (item) => typeof item === 'string' || (Array.isArray(item) && typeof item[0] === 'string' && isTypeRef(item[1])),
);

export const OBJECT_CHECKS: Record<string, Check> = {
  members: /* @__PURE__ */ among('all', 'decorated'),
  naming: A_NAMING_POLICY,
  unknownProperties: /* @__PURE__ */ among('ignore', 'error'),
  strictNulls: A_BOOLEAN,
  caseInsensitive: A_BOOLEAN,
  nullAsAbsent: A_BOOLEAN,
  required: A_BOOLEAN,
  create: A_FUNCTION,
};

export const POLYMORPHIC_CHECKS: Record<string, Check> = {
  discriminator: A_STRING,
  unknown: /* @__PURE__ */ either(/* @__PURE__ */ among('error', 'base'), A_FUNCTION),
  style: /* @__PURE__ */ among('internal', 'adjacent', 'external', 'fsharp'),
  content: A_STRING,
};

const PROPERTY_CHECKS: Record<string, Check> = {
  name: A_STRING,
  type: ['a type', isTypeRef],
  aliases: STRINGS,
  path: ['a non-empty array of strings', (value) => STRINGS[1](value) && (value as string[]).length > 0],
  flatten: either(A_BOOLEAN, [
    '{ prefix }',
    (value) =>
      Object.keys(Object(value) as object).join() === 'prefix' && A_STRING[1]((value as { prefix: unknown }).prefix),
  ]),
  order: A_NUMBER,
  required: A_BOOLEAN,
  ignore: either(A_BOOLEAN, A_CONDITION),
  groups: STRINGS,
  since: A_NUMBER,
  until: A_NUMBER,
  onInvalid: among('keepDefault'),
  numbersFromStrings: A_BOOLEAN,
  numbersAsStrings: A_BOOLEAN,
  namedFloats: A_BOOLEAN,
  converter: A_CONVERTER,
  extensionData: A_BOOLEAN,
  extensionType: ['a type', isTypeRef],
};

export function checkPropertyRules(where: string, rules: PropertyRules): PropertyRules {
  // `type: undefined` is nearly always a class that is not defined yet, so it does not mean "no type".
  if (Object.hasOwn(Object(rules) as object, 'type')) checkType(where, rules.type);
  return checkOptions(where, rules, PROPERTY_CHECKS, 'An enum goes in enumOf(), an object in shape(). ');
}
