import type { Class } from '../../common/classes.js';
import { constructorDecorator, objectDecorator } from '../../decorators/class.js';
import { type ClassRules, configureWith } from '../../decorators/configure.js';
import { type ContractDecorator, contractDecorator } from '../../decorators/contract.js';
import type { JsonClassDecorator } from '../../decorators/signatures.js';
import { ALL_CONSTRUCTION, engineFor } from '../../features/all.js';
import type { ClassContract } from '../../model/description.js';
import type { ConstructorMember, ObjectOptions } from '../../model/rules.js';
import type { Infer, TypeRef } from '../../model/type-ref.js';
import { contractOfWith } from '../../serializer/contract-of.js';
import { type MemberValues, createDefaultWith, createWith } from '../../serializer/create.js';
import type { JsonOptions } from '../../serializer/options.js';
import { type Serializer, type SerializerOptions, serializerWith } from '../serializer.js';

/**
 * The resolved contract of a class: its members, their wire names and types, and its place in a hierarchy. It is
 * read-only, and meant for tools.
 *
 * @example
 * ```ts
 * class User {
 *   displayName = '';
 * }
 * contractOf(User, { naming: 'snake_case' }).members[0].name; // 'display_name'
 * ```
 *
 * @group Contracts
 */
export function contractOf(type: Class, options?: JsonOptions): ClassContract {
  return contractOfWith(engineFor, type, options);
}

/**
 * Says about a class whatever decorators can, for plain JavaScript and for classes that you do not own. Calls add up,
 * later ones win, and they take effect even after the class was first used.
 *
 * The compiler checks the keys, but not that a type fits its member. It cannot see a `private` member's key, so write
 * `configure<any>(User, …)` for one.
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
  return configureWith(engineFor, type, rules, ALL_CONSTRUCTION);
}

/**
 * Makes a class a contract. Its members are the decorated ones, and each has a declared type. A member that would be left
 * `undefined` is an issue unless its type is `optional`, and `null` needs `nullable`. `JSON.stringify` gives its wire form.
 * Subclasses and mapped types are contracts too.
 *
 * @example
 * ```ts
 * @JsonContract()
 * class User {
 *   @JsonProperty('user_name', String) name!: string;
 *   @JsonProperty(optional(DateOnly)) born?: DateOnly;
 *   passwordHash = 'kept out';
 * }
 * JSON.stringify(create(User, { name: 'Ada' })); // {"user_name":"Ada"}
 * tryDeserialize(User, '{}').ok; // false
 * ```
 *
 * @group Decorators
 */
export const JsonContract: ContractDecorator = /* @__PURE__ */ contractDecorator(engineFor);

/**
 * Gives class-wide {@link ObjectOptions}, which subclasses inherit.
 *
 * @example
 * ```ts
 * @JsonObject({ members: 'decorated', naming: 'snake_case' })
 * class Account {
 *   @JsonProperty displayName = 'Ada';
 *   secret = 'kept out';
 * }
 * serialize(new Account()); // {"display_name":"Ada"}
 * ```
 *
 * @group Decorators
 */
export const JsonObject: JsonClassDecorator & ((options?: ObjectOptions) => JsonClassDecorator) =
  /* @__PURE__ */ objectDecorator(ALL_CONSTRUCTION);

/**
 * Names the members that are the constructor's arguments, in order. They are not assigned again, so the class can be
 * immutable. `[key, Type]` in place of a key types a parameter property.
 *
 * An absent argument is `undefined`, so a default value applies. Neither the names nor their order are checked against
 * the constructor. A subclass of a contract inherits the list, and must end up holding each argument as it was given.
 *
 * @example
 * ```ts
 * @JsonConstructor(['name', String], ['born', DateOnly])
 * class Person {
 *   constructor(
 *     readonly name: string,
 *     readonly born: DateOnly,
 *   ) {
 *     Object.freeze(this);
 *   }
 * }
 * deserialize(Person, '{"name":"Ada","born":"1815-12-10"}').born.year; // 1815
 * ```
 *
 * @group Decorators
 */
export const JsonConstructor: JsonClassDecorator & ((...members: readonly ConstructorMember[]) => JsonClassDecorator) =
  /* @__PURE__ */ constructorDecorator(ALL_CONSTRUCTION);

/**
 * Makes a fresh, valid value of a type. A member has its initial value, or else the empty value of its type.
 *
 * | Type | Empty value |
 * | --- | --- |
 * | Strings, numbers, booleans, collections | `''`, 0 or the nearest in range, `false`, empty |
 * | `nullable(T)`, `Unknown` | `null` |
 * | `Date` and the epoch types | 1 January 1970 |
 * | `DateOnly`, `DateTimeOffset` | 1 January of year 1 |
 * | `Guid`, `URL` | All zeros, `about:blank` |
 * | An enum, a `oneOf`, a polymorphic base | Its first member, branch or case. Flags are 0 |
 * | A shape | Its required keys |
 * | `constrained` | The least value that passes. A pattern is not solved |
 *
 * A member that is not required stays absent if it is untyped, holds its own class, or refuses the empty value.
 *
 * @throws {@link JsonError} where a converter or a check refuses the empty value.
 *
 * @example
 * ```ts
 * class Draft {
 *   title = 'Untitled';
 *   @JsonProperty([String]) tags!: string[];
 * }
 * createDefault(Draft); // title 'Untitled', tags []
 * ```
 *
 * @group Functions
 */
export function createDefault<const R extends TypeRef>(type: R, options?: JsonOptions): Infer<R> {
  return createDefaultWith(engineFor, type, options);
}

/**
 * Makes an instance from its members' own keys and values. A plain object becomes an instance where a class is declared,
 * and a member that is left out keeps its initial value.
 *
 * An instance among the values is kept as it is.
 *
 * @throws {@link JsonError} for a member that is missing, wrong or unknown. Its path has the keys, not the wire names.
 *
 * @example
 * ```ts
 * @JsonContract()
 * class Line {
 *   @JsonProperty(String) sku!: string;
 *   @JsonProperty(Int32) quantity = 1;
 * }
 * create(Line, { sku: 'tea' }); // Line { sku: 'tea', quantity: 1 }
 * ```
 *
 * @group Functions
 */
export function create<const R extends TypeRef>(
  type: R,
  members: NoInfer<MemberValues<Infer<R>>>,
  options?: JsonOptions,
): Infer<R> {
  return createWith(engineFor, type, members, options);
}

/**
 * Binds default options to the library's functions.
 *
 * @example
 * ```ts
 * const api = createSerializer({ ...presets.web, omit: 'null' });
 * api.deserialize([Number], '["1",2]'); // [1, 2]
 * ```
 *
 * @group Functions
 */
export function createSerializer(options?: SerializerOptions): Serializer {
  return serializerWith(() => engineFor, options);
}
