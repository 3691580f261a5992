import { AN_OBJECT, type Check, STRINGS, checkOptions, checkValue, listWith } from '../common/check-options.js';
import { type Class, isClass } from '../common/classes.js';
import { nameOf } from '../errors/wording.js';
import {
  A_CONVERTER,
  A_TAG,
  CONSTRUCTOR_MEMBERS,
  OBJECT_CHECKS,
  POLYMORPHIC_CHECKS,
  checkPropertyRules,
} from './check-rules.js';
import { recordsToEdit, registerSubclass } from './metadata.js';
import type {
  ConstructorMember,
  Converter,
  HookName,
  ObjectOptions,
  PolymorphicOptions,
  PropertyRules,
  Tag,
} from './rules.js';
import type { TypeRef } from './type-ref.js';

/**
 * Everything that decorators can say about a class, as plain data for {@link configure}.
 *
 * @group Decorator options
 */
export interface ClassRules<T = object> extends ObjectOptions<T> {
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

/**
 * Says about a class whatever decorators can, for plain JavaScript and for classes that you do not own. Calls add up,
 * later ones win, and they take effect even after the class was first used.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 *   hash = '';
 * }
 * configure(User, { properties: { name: { name: 'user_name' }, hash: { ignore: true } } });
 * serialize(new User()); // {"user_name":""}
 * ```
 *
 * @group Functions
 */
export function configure<T extends object>(type: Class<T>, rules: ClassRules<NoInfer<T>>): void {
  checkValue('configure', 'the first argument', type, ['a class', isClass]);
  const where = `configure(${nameOf(type)})`;
  checkValue(where, 'the rules', rules, AN_OBJECT);
  const { polymorphic, derivedTypes, tag, constructorMembers, converter, properties, hooks, ...object } = checkOptions(
    where,
    rules,
    classChecks(),
  );
  const hookChecks = {
    onSerializing: STRINGS,
    onSerialized: STRINGS,
    onDeserializing: STRINGS,
    onDeserialized: STRINGS,
  };
  const record = {
    object,
    polymorphic: polymorphic && checkOptions(`${where}, polymorphic`, polymorphic, POLYMORPHIC_CHECKS),
    derivedTypes,
    constructorMembers,
    converter,
    members: Object.entries<PropertyRules | undefined>(properties ?? {}).map(([key, member = {}]) => ({
      key,
      rules: checkPropertyRules(`${nameOf(type)}.${key}`, member),
    })),
    hooks: Object.entries(checkOptions(`${where}, hooks`, hooks, hookChecks)).flatMap(([name, methods]) =>
      methods.map((method) => [name as HookName, method] as const),
    ),
  };
  if (tag !== undefined) registerSubclass(type, tag);
  recordsToEdit(type).push(record);
}
