import type { Codec, Resolver } from '../../codecs/codec.js';
import { type Context, FAILED } from '../../codecs/context.js';
import { isJsonObject, isPlainObject } from '../../codecs/json-kinds.js';
import { Cases } from '../../codecs/polymorphism/cases.js';
import { PolymorphicCodec } from '../../codecs/polymorphism/polymorphic-codec.js';
import type { JsonObject } from '../../codecs/read-context.js';
import { describe, listOf } from '../../errors/wording.js';
import { type Class, classOf, isSubclass } from '../../model/type-ref.js';
import { setOwn } from '../../text/tree.js';
import { CLASS_TO_CLASS, dialectOf } from './dialect.js';
import { SOURCE } from './source-object.js';
import type { Discriminator } from './tables.js';

/** For class-transformer's functions, in which each class goes its usual way and the tag is only taken or added. */
function taggedCodec({ property, subTypes }: Discriminator, keepsTag: boolean, resolver: Resolver): Codec {
  const expected = 'an object';
  const refuse = (tag: unknown, context: Context): unknown => {
    const tags = listOf(subTypes.map(({ name }) => JSON.stringify(name)));
    return context.fail('discriminator', `expected ${tags}, found ${describe(tag)}.`, [property]);
  };
  const caseOf = (value: JsonObject): Discriminator['subTypes'][number] | undefined => {
    const type = classOf(value);
    return subTypes.find((sub) => sub.value === type) ?? subTypes.find((sub) => sub.name === value[property]);
  };
  return {
    kind: 'tagged',
    expected,
    acceptsNull: false,
    read(json, context) {
      if (!isJsonObject(json)) return context.mismatch(expected, json);
      const chosen = subTypes.find((sub) => sub.name === json[property]) ?? caseOf(json);
      if (!chosen) return refuse(json[property], context);
      const codec = resolver.codecFor(chosen.value);
      if (keepsTag) return codec.read(json, context);
      // An entity cannot be copied without losing its getters.
      if (!isPlainObject(json)) return codec.read(json, context);
      const { [property]: tag, ...rest } = json;
      (rest as { [SOURCE]?: object })[SOURCE] = json;
      return codec.read(rest, context);
    },
    write(value, context) {
      if (!isJsonObject(value)) return context.mismatch(expected, value);
      const chosen = caseOf(value);
      if (!chosen)
        return context.fail('discriminator', `${describe(value)} is not among the subTypes. Add it to them.`);
      const json = resolver.codecFor(chosen.value).write(value, context);
      if (json !== FAILED && json !== undefined) setOwn(json as JsonObject, property, chosen.name);
      return json;
    },
  };
}

/** The codec of a member whose `@Type` has a discriminator. `base` is what its type function gives. */
export function discriminatedCodec(base: unknown, given: Discriminator, keepsTag: boolean, resolver: Resolver): Codec {
  const dialect = dialectOf(resolver.settings);
  if (dialect) return dialect.operation === CLASS_TO_CLASS ? resolver.any : taggedCodec(given, keepsTag, resolver);
  const derivedTypes = given.subTypes.map(({ name, value }) => ({ type: value, tag: name }));
  const isBase = typeof base === 'function' && derivedTypes.every(({ type }) => isSubclass(type, base));
  const contract = {
    isBase: true,
    discriminator: given.property,
    style: 'internal',
    content: 'value',
    derivedTypes,
    foreignTags: [],
  } as const;
  return new PolymorphicCodec(resolver.settings, new Cases(isBase ? (base as Class) : Object, contract, resolver));
}
