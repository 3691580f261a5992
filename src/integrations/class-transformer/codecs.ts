import type { Class } from '../../common/classes.js';
import type { Converter, JsonType, TypeRef } from '../../index.js';
import {
  type Codec,
  type ReadContext,
  type Resolver,
  type WriteContext,
  builtInCodec,
  defineType,
} from '../../seam/index.js';

export type Context = ReadContext | WriteContext;
export type CustomCodec = Extract<Codec, { kind: 'custom' }>;

export const ANY_VALUE = { kind: 'custom', expected: 'any value', acceptsNull: true } as const;

/** A codec as a type, so that the public builders can put it in a collection. */
export function typeFor(codec: Codec): JsonType {
  const build = (): Codec => codec;
  return defineType('codec', [build], build);
}

export const hasBuiltInCodec = (type: Class, { settings, any }: Resolver): boolean =>
  !!builtInCodec(type, settings, any);

/** A member's converter that makes its own codec, from that of `wire` and the one that the member has otherwise. */
export function memberAdapter(
  wire: TypeRef,
  make: (wire: Codec, own: Codec | undefined, resolver: Resolver) => Codec,
): Converter {
  const forMember = (_type: unknown, own: (() => Codec) | undefined, resolver: Resolver): Codec =>
    make(resolver.codecFor(wire), own?.(), resolver);
  return defineType('converter', [make], (resolver) => resolver.codecFor(wire), {
    forMember,
    isAdapter: true,
  }) as JsonType as Converter;
}
