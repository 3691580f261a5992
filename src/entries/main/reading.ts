import { engineFor } from '../../features/all.js';
import { type FormInput, fromFormWith } from '../../form/from-form.js';
import type { Infer, TypeRef } from '../../model/type-ref.js';
import type { JsonOptions, SerializeOptions } from '../../serializer/options.js';
import { populateWith } from '../../serializer/populate.js';
import { type JsonResult, attempt, deserializeWith, fromPlainWith } from '../../serializer/read.js';
import type { JsonInput } from '../../serializer/run.js';

/**
 * Reads JSON text as a type. The result is checked against the type, and made of real instances.
 *
 * Bytes may be UTF-8 or UTF-16, with or without a byte order mark. Invalid bytes are an issue, and never become
 * replacement characters.
 *
 * @throws {@link JsonError} for bad data, with every issue's path, line and column.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 *   joined = new Date(0);
 * }
 * const users = deserialize([User], '[{"name":"Ada","joined":"2024-03-10T08:00:00Z"}]');
 * users[0].joined.getUTCFullYear(); // 2024
 * ```
 *
 * @group Functions
 */
export function deserialize<const R extends TypeRef>(type: R, input: JsonInput, options?: JsonOptions): Infer<R> {
  return deserializeWith(engineFor, type, input, options);
}

/**
 * Reads data that is parsed already, which it never changes. It also takes values that are of the declared type, such as
 * a `Date` or a `bigint` from a database driver.
 *
 * A row's values may be behind getters. An instance of the declared class is checked and kept. It is copied instead if
 * the call's groups or version leave out something that it holds. A `number` past 2^53 − 1 is refused for a `bigint`,
 * since it may have been rounded.
 *
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class User {
 *   name = '';
 * }
 * fromPlain(User, { name: 'Ada' }) instanceof User; // true
 * ```
 *
 * @group Functions
 */
export function fromPlain<const R extends TypeRef>(type: R, plain: unknown, options?: JsonOptions): Infer<R> {
  return fromPlainWith(engineFor, type, plain, options);
}

/**
 * {@link deserialize}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * const result = tryDeserialize([Number], '[1,"2"]');
 * if (!result.ok) console.log(result.error.path); // $[1]
 * ```
 *
 * @group Functions
 */
export function tryDeserialize<const R extends TypeRef>(
  type: R,
  input: JsonInput,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => deserialize(type, input, options));
}

/**
 * {@link fromPlain}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * tryFromPlain(Date, 'soon').ok; // false
 * ```
 *
 * @group Functions
 */
export function tryFromPlain<const R extends TypeRef>(
  type: R,
  plain: unknown,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => fromPlain(type, plain, options));
}

/**
 * Reads a form or a query as a type. Text becomes the declared scalar, one value fills a list, and the names `a.b`, `a[b]`,
 * `a[]` and `a[0]` nest. An empty field of a type that is not text is `null` if that is nullable, and otherwise absent. A
 * file passes to a member that is declared `File` or `Blob`.
 *
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class Search {
 *   page = 1;
 *   @JsonProperty([String]) tags: string[] = [];
 * }
 * fromForm(Search, new URLSearchParams('page=2&tags=tea')); // Search { page: 2, tags: ['tea'] }
 * ```
 *
 * @group Functions
 */
export function fromForm<const R extends TypeRef>(type: R, input: FormInput, options?: JsonOptions): Infer<R> {
  return fromFormWith(engineFor, type, input, options);
}

/**
 * {@link fromForm}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * const result = tryFromForm(shape({ page: Int32 }), { page: 'last' });
 * if (!result.ok) console.log(result.error.path); // $.page
 * ```
 *
 * @group Functions
 */
export function tryFromForm<const R extends TypeRef>(
  type: R,
  input: FormInput,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => fromForm(type, input, options));
}

/**
 * Sets on an existing instance only the members that the input has, and returns it. Nested objects merge, collections are
 * replaced, and required members may be absent. Everything is checked first, so bad input leaves the instance unchanged.
 *
 * If a setter, a hook or a check fails, the assignments before it are undone.
 *
 * - A nested instance of a subclass keeps its class. One that `@JsonConstructor` or `create` made is replaced by a
 *   merged copy.
 * - A value of a `taggedUnion` is merged if the tag is absent or its own. An object with another tag is read whole.
 * - A declared record is replaced, and extension data is added to. An undeclared object literal is merged one level
 *   deep.
 *
 * @param input - JSON text or bytes, or an object that is parsed already, which is read as `fromPlain` reads it.
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class Settings {
 *   theme = 'light';
 *   size = 12;
 * }
 * populate(new Settings(), '{"size":14}'); // theme 'light', size 14
 * populate(new Settings(), { theme: 'dark' }); // theme 'dark', size 12
 * ```
 *
 * @group Functions
 */
export function populate<T extends object>(instance: T, input: JsonInput | object, options?: SerializeOptions): T {
  return populateWith(engineFor, instance, input, options);
}
