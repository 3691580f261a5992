import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { isBlank } from '../blank.js';
import { type Codec, type CodecBase, defineType } from '../codec.js';
import type { ReadContext } from '../read-context.js';
import type { WriteContext } from '../write-context.js';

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
