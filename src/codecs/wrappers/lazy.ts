import type { Codec, CodecBase } from '../codec.js';
import type { ReadContext } from '../read-context.js';
import type { WriteContext } from '../write-context.js';

/** Stands for a codec that is still being built, inside a type that contains itself. */
export class LazyCodec implements CodecBase {
  readonly kind = 'lazy';
  readonly expected = 'the enclosing type';
  /** Set once the type is built. */
  inner!: Codec;

  get acceptsNull(): boolean {
    return (this.inner as Codec | undefined)?.acceptsNull ?? false;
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
