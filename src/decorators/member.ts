import { EXTENSION_DATA } from '../codecs/objects/extension-data.js';
import { checkOptions, checkValue } from '../common/check-options.js';
import { JsonModelError } from '../errors/model-error.js';
import { A_CONDITION, A_CONVERTER, checkPropertyRules } from '../model/check-rules.js';
import type { Converter, IgnoreCondition, MemberRecord, PropertyOptions, PropertyRules } from '../model/rules.js';
import { type Infer, type TypeRef, checkType, isDescriptor, isTypeRef } from '../model/type-ref.js';
import {
  bareOrCalled,
  classSite,
  decoratorFrom,
  isBare,
  isClassCall,
  isMemberCall,
  memberSite,
  recordOnClass,
} from './protocol.js';
import type {
  JsonClassDecorator,
  JsonMemberDecorator,
  MisfitError,
  TypedMemberDecorator,
  UntypedError,
  UntypedMemberDecorator,
  UntypedResult,
} from './signatures.js';

/** Records rules for the member that `site` describes. */
function decorateMember(
  decorator: string,
  site: unknown[],
  rules: (where: string) => PropertyRules,
  brought?: Pick<MemberRecord, 'extension'>,
): void {
  const { where, key, access, isAccessor, record } = memberSite(decorator, site, 'property');
  record({ members: [{ key, access, isAccessor, rules: checkPropertyRules(where, rules(where)), ...brought }] });
}

/** Compilers pass a legacy decorator three arguments, so two of this kind come from the user. */
function isBareProperty(args: unknown[]): boolean {
  if (args.length === 2 && isTypeRef(args[0]) && typeof args[1] === 'string') {
    throw new JsonModelError('@JsonProperty: the arguments are swapped. The name comes first.');
  }
  return isMemberCall(args);
}

function rulesIn(given: unknown[]): PropertyRules {
  const [first, second] = given;
  if (given.length === 0) return {};
  if (given[2] !== undefined)
    throw new JsonModelError('@JsonProperty: give options in one object, with the name and the type.');
  if (given.length > 1) return { name: first, type: second } as PropertyRules;
  if (typeof first === 'string') return { name: first };
  const isOptions = typeof first === 'object' && first !== null && !Array.isArray(first) && !isDescriptor(first);
  return isOptions ? first : { type: first as TypeRef };
}

/**
 * The ways to call `@JsonProperty`.
 *
 * @group Type helpers
 */
export interface JsonPropertyDecorator {
  /** With a type. */
  <const R extends TypeRef, Target = unknown, Key = unknown>(
    type: R,
  ): MisfitError<Infer<R>, Target, Key> & TypedMemberDecorator<Infer<R>>;
  /** With a wire name and a type. */
  <const R extends TypeRef, Target = unknown, Key = unknown>(
    name: string | undefined,
    type: R,
  ): MisfitError<Infer<R>, Target, Key> & TypedMemberDecorator<Infer<R>>;
  /** With options that include a type. */
  <const R extends TypeRef, Target = unknown, Key = unknown>(
    options: PropertyOptions<R> & { readonly type: R },
  ): MisfitError<Infer<R>, Target, Key> & TypedMemberDecorator<Infer<R>>;
  /** With options that ignore the member, which then needs no type. */
  (options: PropertyOptions<never> & { readonly ignore: true }): JsonMemberDecorator;
  /** With no `()`, on a member that needs a type. This one is only there to give the compiler's error its words. */
  <Key extends DecoratorContext>(target: unknown, context: Key): UntypedResult<Key>;
  /** With a wire name, or with options that include no type. */
  <Key = unknown>(nameOrOptions?: string | PropertyOptions<never>): UntypedError<Key> & UntypedMemberDecorator;
}

/**
 * Makes a field, accessor, getter, setter or `#private` member part of the JSON, and gives its wire name, its type or
 * other {@link PropertyOptions}. A type that does not fit the member is a compile error.
 *
 * A `#private` member needs standard decorators, and its name has no `#`. One decorator serves a getter and its setter,
 * unless they are `#private`. A static member, a method or a symbol key cannot be a member. `ignore: false` brings back
 * a member that a base class ignores.
 *
 * @example
 * ```ts
 * class Person {
 *   @JsonProperty('full_name') name = '';
 *   @JsonProperty('born_on', DateOnly) bornOn?: DateOnly;
 *   @JsonProperty(() => [Person]) children: Person[] = [];
 *   @JsonProperty({ aliases: ['zip'] }) postcode = '';
 * }
 * ```
 *
 * @group Decorators
 */
export const JsonProperty = ((...args: unknown[]) =>
  bareOrCalled(args, isBareProperty(args), (site, given) =>
    decorateMember('JsonProperty', site, () => rulesIn(given)),
  )) as UntypedMemberDecorator & JsonPropertyDecorator;

/**
 * What `@JsonIgnore` can say.
 *
 * @group Decorator options
 */
export interface IgnoreOptions {
  /** When the member is left out. Without it, the member is never read or written. */
  readonly when?: IgnoreCondition;
}

/**
 * Keeps a member out of the JSON: always, or under a condition. Its key in the input is skipped, so it is neither an
 * unknown property nor extension data.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonIgnore passwordHash = '';
 *   @JsonIgnore({ when: 'null' }) nickname: string | null = null;
 * }
 * serialize(new User()); // {}
 * ```
 *
 * @group Decorators
 */
export const JsonIgnore = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site, [options]) =>
    decorateMember('JsonIgnore', site, (where) => ({
      ignore: checkOptions(where, options as IgnoreOptions, { when: A_CONDITION }).when ?? true,
    })),
  )) as JsonMemberDecorator & ((options?: IgnoreOptions) => JsonMemberDecorator);

/**
 * Makes it an issue for the member to be missing, on reading and on writing. `null` then needs a `nullable` type.
 *
 * @example
 * ```ts
 * class Order {
 *   @JsonRequired id = '';
 * }
 * tryDeserialize(Order, '{}').ok; // false
 * ```
 *
 * @group Decorators
 */
export const JsonRequired = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site) =>
    decorateMember('JsonRequired', site, () => ({ required: true })),
  )) as JsonMemberDecorator & (() => JsonMemberDecorator);

/**
 * Marks a record that receives the properties that match no member, and whose entries are written back digit for digit.
 * With a type, as in `@JsonExtensionData(Int32)`, each of them is read and written as that type.
 *
 * Without a type, a number that a double would print differently is a `JsonNumber` in it.
 *
 * @example
 * ```ts
 * class Product {
 *   name = '';
 *   @JsonExtensionData extra: Record<string, unknown> = {};
 * }
 * serialize(deserialize(Product, '{"name":"Tea","price":19.90}')); // {"name":"Tea","price":19.90}
 * ```
 *
 * @group Decorators
 */
export const JsonExtensionData = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args) && !(args.length === 1 && isTypeRef(args[0])), (site, given) =>
    decorateMember(
      'JsonExtensionData',
      site,
      (where) => ({
        extensionData: true,
        extensionType: given.length > 0 ? checkType(where, given[0]) : undefined,
      }),
      { extension: EXTENSION_DATA },
    ),
  )) as JsonMemberDecorator &
  (<const R extends TypeRef, Target = unknown, Key = unknown>(
    type: R,
  ) => MisfitError<Record<string, Infer<R>>, Target, Key> & TypedMemberDecorator<Record<string, Infer<R>>>) &
  (() => JsonMemberDecorator);

/**
 * Replaces the built-in conversion of a member, or of a class wherever it appears. A member's converter wins over the
 * `converters` option, which wins over the class's.
 *
 * @example
 * ```ts
 * const commaList = converter(String, {
 *   read: (text) => text.split(','),
 *   write: (items) => items.join(','),
 * });
 * class Post {
 *   @JsonConverter(commaList) tags = ['a', 'b'];
 * }
 * serialize(new Post()); // {"tags":"a,b"}
 * ```
 *
 * @group Decorators
 */
export function JsonConverter<T, Target = unknown, Key = unknown>(
  converter: Converter<T>,
): JsonClassDecorator & MisfitError<T, Target, Key> & TypedMemberDecorator<T> {
  checkValue('@JsonConverter', 'its argument', converter, A_CONVERTER);
  return decoratorFrom((site) => {
    if (isClassCall(site)) recordOnClass(classSite('JsonConverter', site).type, { converter });
    else decorateMember('JsonConverter', site, () => ({ converter }));
  }) as ReturnType<typeof JsonConverter<T, Target, Key>>;
}
