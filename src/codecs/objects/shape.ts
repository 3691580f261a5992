import { ClassModel } from '../../model/class-model.js';
import { AN_OBJECT, checkValue } from '../../common/check-options.js';
import type { Declaration } from '../../model/declaration.js';
import { type Infer, type JsonType, type TypeRef, checkType, isDescriptor, resolveType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { ClassCodec } from './class-codec.js';

/**
 * The result of `optional`.
 *
 * @group Type helpers
 */
export interface OptionalType<T = unknown> extends JsonType<T | undefined> {
  /** Tells an optional type from the others. */
  readonly kind: 'optional';
}

/**
 * The TypeScript type of a `shape` with these members.
 *
 * @group Type helpers
 */
export type InferShape<M> = {
  -readonly [Key in keyof M as M[Key] extends OptionalType ? never : Key]: Infer<M[Key]>;
} & {
  -readonly [Key in keyof M as M[Key] extends OptionalType ? Key : never]?: Exclude<Infer<M[Key]>, undefined>;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/**
 * A member of a contract, or a key of a `shape`, that may be absent. It fits only a member that can be `undefined`.
 *
 * @example
 * ```ts
 * deserialize(shape({ id: Number, note: optional(String) }), '{"id":1}'); // { id: 1 }
 * ```
 *
 * @group Types
 */
export function optional<const R extends TypeRef>(type: R): OptionalType<Infer<R>> {
  checkType('optional', type);
  return defineType('optional', [type], (resolver) => resolver.codecFor(type)) as JsonType as OptionalType<Infer<R>>;
}

/**
 * A plain object with these keys, each required unless it is `optional`. Naming policies and `unknownProperties` apply to
 * it as to a class.
 *
 * @example
 * ```ts
 * const Point = shape({ x: Number, y: Number });
 * deserialize(Point, '{"x":1,"y":2}').x; // 1
 * ```
 *
 * @group Types
 */
export function shape<const M extends Readonly<Record<string, TypeRef>>>(members: M): JsonType<InferShape<M>> {
  checkValue('shape', 'its argument', members, AN_OBJECT);
  const entries = Object.entries(members).map(([key, type]) => [key, checkType(`shape, ${key}`, type)] as const);
  return defineType('shape', entries, (resolver) => {
    const declared = entries.map(([key, given]) => {
      const type = resolveType(`shape, ${key}`, given);
      return [key, { key, rules: { type, required: !(isDescriptor(type) && type.kind === 'optional') } }] as const;
    });
    const declaration: Declaration = {
      type: Object,
      name: 'the shape',
      members: 'decorated',
      isShape: true,
      hooks: [],
      overridden: [],
      declared: new Map(declared),
    };
    return new ClassCodec(new ClassModel(declaration, resolver.settings), resolver);
  });
}
