import { JsonModelError } from '../errors/model-error.js';
import { checkPropertyRules } from '../model/check-rules.js';
import type { PropertyOptions, PropertyRules } from '../model/rules.js';
import { type Infer, type TypeRef, isDescriptor, isTypeRef } from '../model/type-ref.js';
import { bareOrCalled, isMemberCall, memberSite } from './protocol.js';
import type { JsonMemberDecorator, TypedMemberDecorator, UntypedMemberDecorator } from './signatures.js';

/** Records rules for the member that `site` describes. */
export function decorateMember(decorator: string, site: unknown[], rules: (where: string) => PropertyRules): void {
  const { where, key, access, record } = memberSite(decorator, site, 'property');
  record({ members: [{ key, access, rules: checkPropertyRules(where, rules(where)) }] });
}

/** Compilers pass a legacy decorator three arguments, so two of this kind come from the user. */
function isBare(args: unknown[]): boolean {
  if (args.length === 2 && isTypeRef(args[0]) && typeof args[1] === 'string') {
    throw new JsonModelError('@JsonProperty: the arguments are swapped. The name comes first.');
  }
  return isMemberCall(args);
}

function rulesIn(given: unknown[]): PropertyRules {
  const [first, second] = given;
  if (given.length === 0) return {};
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
  <const R extends TypeRef>(type: R): TypedMemberDecorator<Infer<R>>;
  /** With a wire name and a type. */
  <const R extends TypeRef>(name: string | undefined, type: R): TypedMemberDecorator<Infer<R>>;
  /** With options that include a type. */
  <const R extends TypeRef>(options: PropertyOptions<R> & { readonly type: R }): TypedMemberDecorator<Infer<R>>;
  /** With options that ignore the member, which then needs no type. */
  (options: PropertyOptions<never> & { readonly ignore: true }): JsonMemberDecorator;
  /** With a wire name, or with options that include no type. */
  (nameOrOptions?: string | PropertyOptions<never>): UntypedMemberDecorator;
}

/**
 * Makes a field, accessor, getter, setter or `#private` member part of the JSON, and gives its wire name, its type or
 * other {@link PropertyOptions}. A type that does not fit the member is a compile error.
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
  bareOrCalled(args, isBare(args), (site, given) =>
    decorateMember('JsonProperty', site, () => rulesIn(given)),
  )) as UntypedMemberDecorator & JsonPropertyDecorator;
