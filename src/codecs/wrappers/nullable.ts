import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { type Codec, type CodecBase, defineType } from '../codec.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';

/** Whether the wire form of a type has room for this string. It runs none of the user's code. */
export function takesText(codec: Codec, text: string, context: ReadContext): boolean {
  const { core } = unwrap(codec);
  if (core.kind === 'oneOf') return core.branches.some((branch) => takesText(branch, text, context));
  return core.kind === 'custom' || context.attempt(() => core.read(text, context)).problems.length === 0;
}

/** Whether `json` is an empty string that stands for `null` at this type. */
export const isBlank = (codec: Codec, json: unknown, context: ReadContext): boolean =>
  json === '' && !!context.limits.emptyStringAsNull && !takesText(codec, json, context);

export class NullableCodec implements CodecBase {
  readonly kind = 'nullable';
  readonly acceptsNull = true;

  constructor(readonly inner: Codec) {}

  get expected(): string {
    return `${this.inner.expected} or null`;
  }

  parts(): readonly Codec[] {
    return [this.inner];
  }

  holds(value: unknown): boolean {
    return this.inner.holds?.(value) ?? false;
  }

  read(json: unknown, context: ReadContext): unknown {
    return json === null || isBlank(this.inner, json, context) ? null : this.inner.read(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    return value === null ? null : this.inner.write(value, context);
  }
}

/**
 * A value of the type, or `null`.
 *
 * @example
 * ```ts
 * deserialize([nullable(Number)], '[1,null]'); // [1, null]
 * ```
 *
 * @group Types
 */
export function nullable<const R extends TypeRef>(type: R): JsonType<Infer<R> | null> {
  checkType('nullable', type);
  return defineType('nullable', [type], (resolver) => new NullableCodec(resolver.codecFor(type)));
}

/**
 * The same type, without the compiler's check that it fits the member. Data is checked as ever.
 *
 * @example
 * ```ts
 * type UserId = string & { readonly brand: 'UserId' };
 * class User {
 *   @JsonProperty(unchecked(Guid)) id?: UserId;
 * }
 * ```
 *
 * @group Types
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fitting every member is its purpose
export function unchecked(type: TypeRef): JsonType<any> {
  return checkType('unchecked', type) as JsonType;
}
