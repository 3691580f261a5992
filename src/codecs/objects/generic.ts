import { AN_OBJECT, checkValue } from '../../common/check-options.js';
import { type Class, isClass } from '../../common/classes.js';
import { type Infer, type JsonType, type TypeRef, checkType, resolveType } from '../../model/type-ref.js';
import { type Codec, defineType } from '../codec.js';
import type { ConverterDescriptor } from '../wrappers/converter.js';

/**
 * The TypeScript type of a `generic`: the class with these members' types replaced.
 *
 * @group Type helpers
 */
export type InferGeneric<C, M> =
  Infer<C> extends infer Instance
    ? Instance extends { [Key in keyof M]?: Infer<M[Key]> }
      ? Instance
      : Omit<C extends Class<infer Open> ? Open : Instance, keyof M> & {
          -readonly [Key in keyof Instance as Key & keyof M]: Infer<M[Key & keyof M]>;
        }
    : never;

/**
 * A generic class with the types of some members given. Each use keeps its own. For a class with private members, pass
 * `Page<User>` in place of `Page` to get exactly that TypeScript type.
 *
 * @typeParam C - The class, or a function that returns it.
 * @typeParam M - The types that are given, by member.
 *
 * @example
 * ```ts
 * class Page<T> {
 *   items: T[] = [];
 * }
 * class User {
 *   name = '';
 * }
 * deserialize(generic(Page, { items: [User] }), '{"items":[{"name":"Ada"}]}').items[0].name; // 'Ada'
 * ```
 *
 * @group Types
 */
export function generic<
  C extends Class | (() => Class),
  const M extends { readonly [Key in keyof Infer<C>]?: TypeRef },
>(type: C, members: M & Record<Exclude<keyof M, keyof Infer<C>>, never>): JsonType<InferGeneric<C, M>> {
  checkType('generic', type);
  checkValue('generic', 'the second argument', members, AN_OBJECT);
  const overrides = Object.fromEntries(
    Object.entries(members).map(([key, member]) => [key, checkType(`generic, ${key}`, member)]),
  );
  return defineType('generic', [type, overrides], (resolver) => {
    const target = resolveType('generic', type);
    checkValue('generic', 'the first argument', target, ['a class', isClass]);
    const codec = (): Codec => resolver.classCodec(target as Class, overrides);
    const [converter, owner] = resolver.converterOf(target as Class) ?? [];
    return converter ? (converter as ConverterDescriptor).forClass(target as Class, owner!, codec, resolver) : codec();
  });
}
