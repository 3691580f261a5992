import { JsonModelError } from '../../errors/model-error.js';
import { A_BOOLEAN, among, checkOptions } from '../../common/check-options.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { stringCodec } from '../scalars/text.js';
import { checkCollisions } from './collisions.js';
import { DictionaryCodec, isMap, repeatedKey } from './dictionary.js';
import { ARRAY, ListCodec, type ListKind, SET } from './list.js';
import { TupleCodec } from './tuple.js';

/**
 * How an `arrayOf` or a `setOf` is read and written.
 *
 * @group Type options
 */
export interface ArrayOptions {
  /** Drops an invalid item on reading, where it would otherwise be an issue. */
  readonly skipInvalid?: boolean;
  /** `false` writes it bare under `references: 'preserve'`, as .NET needs for a `T[]`. */
  readonly preserve?: boolean;
}

function listOf<T>(name: string, list: ListKind, element: TypeRef, options: ArrayOptions | undefined): JsonType<T> {
  checkType(name, element);
  const { skipInvalid, preserve } = checkOptions(name, options, { skipInvalid: A_BOOLEAN, preserve: A_BOOLEAN });
  return defineType(
    name,
    [element, skipInvalid, preserve],
    (resolver) => new ListCodec(resolver.settings, list, resolver.codecFor(element), skipInvalid, preserve),
  );
}

/**
 * An array. With no options, `[T]` says the same.
 *
 * @example
 * ```ts
 * deserialize(arrayOf(Number, { skipInvalid: true }), '[1,"x",2,null,3]'); // [1, 2, 3]
 * ```
 *
 * @group Types
 */
export function arrayOf<const R extends TypeRef>(element: R, options?: ArrayOptions): JsonType<Infer<R>[]> {
  return listOf('arrayOf', ARRAY, element, options);
}

/**
 * A `Set`, which is an array on the wire.
 *
 * @example
 * ```ts
 * deserialize(setOf(String), '["a","b"]').has('a'); // true
 * ```
 *
 * @group Types
 */
export function setOf<const R extends TypeRef>(element: R, options?: ArrayOptions): JsonType<Set<Infer<R>>> {
  return listOf('setOf', SET, element, options);
}

/**
 * A plain object with any keys, and values of one type.
 *
 * @example
 * ```ts
 * deserialize(recordOf(Number), '{"a":1}').a; // 1
 * ```
 *
 * @group Types
 */
export function recordOf<const R extends TypeRef>(value: R): JsonType<Record<string, Infer<R>>> {
  checkType('recordOf', value);
  return defineType(
    'recordOf',
    [value],
    (resolver) => new DictionaryCodec(resolver.settings, 'record', stringCodec, resolver.codecFor(value)),
  );
}

/**
 * How a `mapOf` appears on the wire.
 *
 * @group Type options
 */
export interface MapOptions {
  /** `'entries'` is an array of `[key, value]` pairs, which allows keys of any type. The default is `'object'`. */
  readonly as?: 'object' | 'entries';
}

const ENTRIES: ListKind<Map<unknown, unknown>> = {
  name: 'entries',
  holds: isMap,
  create: () => new Map(),
  add(map, item, context) {
    if (item === null) return context.fail('type', 'expected a [key, value] pair, found null.');
    const [key, value] = item as [unknown, unknown];
    checkCollisions(map, key, context);
    return map.has(key) ? repeatedKey(context) : map.set(key, value);
  },
};

/**
 * A `Map`. On the wire it is an object, whose keys may be of any scalar type, or an array of pairs.
 *
 * As in .NET, a boolean key is written as `"True"` or `"False"`, and a numeric enum key by name. Two keys that mean one
 * value, such as `"1"` and `"1.0"`, are an issue.
 *
 * @example
 * ```ts
 * deserialize(mapOf(Number, String), '{"1":"a"}').get(1); // 'a'
 * ```
 *
 * @group Types
 */
export function mapOf<const K extends TypeRef, const V extends TypeRef>(
  key: K,
  value: V,
  options?: MapOptions,
): JsonType<Map<Infer<K>, Infer<V>>> {
  checkType('mapOf', key);
  checkType('mapOf', value);
  const { as } = checkOptions('mapOf', options, { as: among('object', 'entries') });
  return defineType('mapOf', [key, value, as], (resolver) => {
    const { settings } = resolver;
    const pair = [resolver.codecFor(key), resolver.codecFor(value)] as const;
    if (as === 'entries') return new ListCodec(settings, ENTRIES, new TupleCodec(settings, pair));
    if (!pair[0].scalar) {
      throw new JsonModelError(`mapOf: ${pair[0].expected} cannot be an object's key. Add { as: 'entries' }.`);
    }
    return new DictionaryCodec(settings, 'map', ...pair);
  });
}
