import { JsonModelError } from '../../errors/model-error.js';
import type { Codec } from '../codec.js';
import type { ReadContext } from '../read-context.js';
import type { WriteContext } from '../write-context.js';

/** Stands for a codec that is still being built, inside a type that contains itself. */
export class LazyCodec implements Codec {
  readonly kind = 'lazy';
  readonly expected = 'the enclosing type';
  #inner: Codec | undefined;

  get inner(): Codec {
    return this.#inner!;
  }

  set inner(codec: Codec) {
    if (codec === this) throw new JsonModelError('A type is defined as itself. Put it inside an array or a shape.');
    this.#inner = codec;
  }

  get acceptsNull(): boolean {
    return this.#inner?.acceptsNull ?? false;
  }

  parts(): readonly Codec[] {
    return [this.inner];
  }

  read(json: unknown, context: ReadContext): unknown {
    return this.inner.read(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    return this.inner.write(value, context);
  }
}
