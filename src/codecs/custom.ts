import type { Codec, CodecBase } from './codec.js';

type Conversions = Pick<CodecBase, 'read' | 'write' | 'absent' | 'writeOf'>;

/** A codec of an integration's own, which the engine only calls. */
export interface CustomCodec extends CodecBase {
  readonly kind: 'custom';
  /** The forms that it takes on the wire, for schemas and docs. With none it may be any JSON. */
  readonly forms?: readonly Codec[];
}

/**
 * A codec that takes more than `inner` does. What `inner` takes must give the same result, since generated code, schemas
 * and docs go by `inner`.
 */
export interface AdaptedCodec extends CodecBase {
  readonly kind: 'adapted';
  readonly inner: Codec;
}

export function adapt(inner: Codec, conversions: Partial<Conversions>): AdaptedCodec {
  return {
    kind: 'adapted',
    inner,
    expected: inner.expected,
    acceptsNull: inner.acceptsNull,
    scalar: inner.scalar,
    parts: () => [inner],
    holds: (value) => inner.holds?.(value) ?? false,
    read: inner.read.bind(inner),
    write: inner.write.bind(inner),
    ...conversions,
  };
}

/** Inference's codec for a class whose `toJSON` has a say in what is written. `inner` does all the reading. */
export interface ToJsonWrapper extends CodecBase {
  readonly kind: 'toJSON';
  readonly inner: Codec;
  /** False where only an unusual value is written as anything but `inner` describes. */
  readonly isUsual: boolean;
}
