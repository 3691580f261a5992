import { identityRecord } from '../codecs/links/identity.js';
import type { Construction } from '../codecs/objects/arguments.js';
import { callHook } from '../codecs/objects/construct.js';
import { CONSTRUCTION } from '../codecs/objects/constructor-arguments.js';
import { EXTENSION_DATA } from '../codecs/objects/extension-data.js';
import { ENVELOPES } from '../codecs/polymorphism/envelope.js';
import {
  AN_OBJECT,
  A_BOOLEAN,
  A_STRING,
  type Check,
  STRINGS,
  among,
  checkOptions,
  checkValue,
  listWith,
} from '../common/check-options.js';
import { type Class, inheritedProperty, isAccessorProperty, isClass } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import {
  A_CONVERTER,
  A_TAG,
  CONSTRUCTOR_MEMBERS,
  OBJECT_CHECKS,
  POLYMORPHIC_CHECKS,
  checkPropertyRules,
} from '../model/check-rules.js';
import { recordsToEdit, registerSubclass } from '../model/metadata.js';
import type {
  ConstructorMember,
  ContractOptions,
  Converter,
  HookName,
  PolymorphicOptions,
  PropertyRules,
  Tag,
} from '../model/rules.js';
import type { TypeRef } from '../model/type-ref.js';
import type { EngineFor } from '../serializer/engine.js';
import { settleToJson } from './contract.js';

/**
 * Everything that decorators can say about a class, as plain data for {@link configure}.
 *
 * @group Decorator options
 */
export interface ClassRules<T = object> extends ContractOptions<T> {
  /** As `@JsonContract`. */
  readonly contract?: true;
  /** As `@JsonIdentity`. */
  readonly identity?: keyof T & string;
  /** As `@JsonPolymorphic`. */
  readonly polymorphic?: PolymorphicOptions;
  /** As `@JsonDerivedType(() => Subclass, tag)` on the base, one pair each. */
  readonly derivedTypes?: readonly (readonly [type: Class<T> | (() => Class<T>), tag?: Tag])[];
  /** As `@JsonDerivedType(tag)` on a subclass. */
  readonly tag?: Tag;
  /** As `@JsonConstructor`. */
  readonly constructorMembers?: readonly ConstructorMember<keyof T & string>[];
  /** As `@JsonConverter` on the class. */
  readonly converter?: Converter;
  /** The rules of each member, by key. */
  readonly properties?: { readonly [Key in keyof T & string]?: PropertyRules<TypeRef> };
  /** As `@JsonOnSerializing` and the other hooks: the names of the methods to call at each moment. */
  readonly hooks?: { readonly [Name in HookName]?: readonly (keyof T & string)[] };
}

const classChecks = (): Record<string, Check> => ({
  ...OBJECT_CHECKS,
  contract: among(true),
  toJSON: A_BOOLEAN,
  identity: A_STRING,
  polymorphic: AN_OBJECT,
  derivedTypes: listWith(
    '[class, tag] pairs',
    (pair) => Array.isArray(pair) && typeof pair[0] === 'function' && (pair[1] === undefined || A_TAG[1](pair[1])),
  ),
  tag: A_TAG,
  constructorMembers: CONSTRUCTOR_MEMBERS,
  converter: A_CONVERTER,
  properties: AN_OBJECT,
  hooks: AN_OBJECT,
});

export function configureWith<T extends object>(
  engineFor: EngineFor,
  type: Class<T>,
  rules: ClassRules<NoInfer<T>>,
  construction?: Construction,
): void {
  recordRules(type, rules, construction);
  if (rules.contract) settleToJson(engineFor, type, rules.toJSON);
}

/** All of `configure` that needs no engine. `construction` is the entry's code for arguments. */
export function recordRules<T extends object>(
  type: Class<T>,
  rules: ClassRules<NoInfer<T>>,
  construction: Construction = CONSTRUCTION,
): void {
  checkValue('configure', 'the first argument', type, ['a class', isClass]);
  const where = `configure(${nameOf(type)})`;
  checkValue(where, 'the rules', rules, AN_OBJECT);
  const {
    contract,
    toJSON,
    identity,
    polymorphic,
    derivedTypes,
    tag,
    constructorMembers,
    converter,
    properties,
    hooks,
    ...object
  } = checkOptions(where, rules, classChecks());
  if (toJSON !== undefined && !contract)
    throw new JsonModelError(`${where}: toJSON is an option of contracts. Add contract: true.`);
  const hookChecks = {
    onSerializing: STRINGS,
    onSerialized: STRINGS,
    onDeserializing: STRINGS,
    onDeserialized: STRINGS,
  };
  const record = {
    isContract: contract,
    object,
    envelopes: polymorphic && ENVELOPES,
    polymorphic: polymorphic && checkOptions(`${where}, polymorphic`, polymorphic, POLYMORPHIC_CHECKS),
    derivedTypes,
    constructorMembers,
    construction: (constructorMembers ?? object.create) && construction,
    converter,
    members: Object.entries<PropertyRules | undefined>(properties ?? {}).map(([key, member = {}]) => ({
      key,
      rules: checkPropertyRules(`${nameOf(type)}.${key}`, member),
      isAccessor: isAccessorProperty(inheritedProperty(type, key)),
      extension: EXTENSION_DATA,
    })),
    hooks: Object.entries(checkOptions(`${where}, hooks`, hooks, hookChecks)).flatMap(([name, methods]) =>
      methods.map((method) => [name as HookName, method, callHook] as const),
    ),
  };
  if (tag !== undefined) registerSubclass(type, tag);
  recordsToEdit(type).push(record);
  if (identity !== undefined) recordsToEdit(type).push(identityRecord(type, identity));
}
