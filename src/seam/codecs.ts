import { builtInCodec } from '../codecs/built-in.js';
import { type Codec, type Resolver, defineType } from '../codecs/codec.js';
import { Cases } from '../codecs/polymorphism/cases.js';
import { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { ConverterDescriptor } from '../codecs/wrappers/converter.js';
import type { Class } from '../common/classes.js';
import type { DerivedTypeContract } from '../model/hierarchy.js';
import type { Converter } from '../model/rules.js';
import type { JsonType, TypeRef } from '../model/type-ref.js';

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
  const replace: ConverterDescriptor['replace'] = (replaced, resolver) =>
    make(resolver.codecFor(wire), replaced.codec!(), resolver);
  return defineType('converter', [make], (resolver) => resolver.codecFor(wire), {
    replace,
    isAdapter: true,
  }) as JsonType as Converter;
}

/** Classes that are told apart by a tag among their members, though they carry none of our decorators. */
export function hierarchyCodec(
  base: Class,
  discriminator: string,
  derivedTypes: readonly DerivedTypeContract[],
  resolver: Resolver,
): Codec {
  const contract = {
    isBase: true,
    discriminator,
    style: 'internal',
    content: 'value',
    derivedTypes,
    foreignTags: [],
  } as const;
  return new PolymorphicCodec(resolver.settings, new Cases(base, contract, resolver));
}
