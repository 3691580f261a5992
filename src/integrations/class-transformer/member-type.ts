import { type Codec, type Resolver, defineType } from '../../codecs/codec.js';
import type { Context } from '../../codecs/context.js';
import { Unknown } from '../../codecs/unknown.js';
import { JsonModelError } from '../../errors/model-error.js';
import { describe } from '../../errors/wording.js';
import { hasRules } from '../../model/metadata.js';
import { type TypeRef, isClass } from '../../model/type-ref.js';
import { coerced } from './coercion.js';
import { CLASS_TO_PLAIN, dialectOf } from './dialect.js';
import { discriminatedCodec } from './discriminator.js';

import { OneOrManyCodec } from './one-or-many.js';
import { sourceObject } from './source-object.js';
import type { TypeEntry } from './tables.js';

const UNTYPED: readonly unknown[] = [undefined, null, Object, Array, Set, Map];

function itemCodec(type: unknown, { options }: TypeEntry, resolver: Resolver): Codec {
  const { discriminator, keepDiscriminatorProperty = false } = options ?? {};
  if (discriminator) return discriminatedCodec(type, discriminator, keepDiscriminatorProperty, resolver);
  if (UNTYPED.includes(type)) return dialectOf(resolver.settings) ? resolver.any : resolver.codecFor(Unknown);
  // Where nothing but its toJSON says how a class is written, that is found by the value.
  const writesItself =
    isClass(type) && type !== Date && !('isBuffer' in type) && 'toJSON' in type.prototype && !hasRules(type);
  if (writesItself && dialectOf(resolver.settings)?.operation === CLASS_TO_PLAIN) return resolver.any;
  if (isClass(type)) return resolver.codecFor(coerced(type));
  throw new JsonModelError(`@Type gave ${describe(type)}. It must give a class.`);
}

/** The member's emitted type says whether it holds one item or a collection. Without one, the value does. */
function shapedCodec(type: unknown, entry: TypeEntry, isTransformed: boolean, resolver: Resolver): Codec {
  const { settings } = resolver;
  const dialect = dialectOf(settings);
  const item = itemCodec(type, entry, resolver);
  const any = new OneOrManyCodec(settings, item, resolver.any);
  const shape = entry.reflectedType;
  if (item.kind === 'buffer' && shape !== Array) return item;
  if (dialect?.operation === CLASS_TO_PLAIN) return any;
  if (shape === Set) return any.set;
  if (shape === Map) return any.map;
  // With a transform, the emitted type describes what comes out of it.
  if (isTransformed || dialect?.options.enableCircularCheck || !isClass(shape) || shape === Object) return any;
  return shape === Array || shape.prototype instanceof Array ? any.array : item;
}

/** A type function that takes an argument chooses by the enclosing object, so it is asked for each value. */
function chosenCodec(label: string, property: string, entry: TypeEntry, build: (type: unknown) => Codec): Codec {
  const codecs = new WeakMap<object, Codec>();
  const choose = (context: Context, isWriting: boolean): Codec => {
    const type = entry.typeFunction!({
      object: sourceObject(context),
      property,
      get newObject() {
        if (isWriting) return {};
        throw new JsonModelError(`${label}: @Type cannot be given newObject. Choose by object, or use generic().`);
      },
    });
    const key = typeof type === 'function' ? type : entry;
    if (!codecs.has(key)) codecs.set(key, build(type));
    return codecs.get(key)!;
  };
  const write: Codec['write'] = (value, context) => choose(context, true).write(value, context);
  return {
    kind: 'chosen',
    expected: 'a value',
    acceptsNull: false,
    precision: 'digits',
    read: (json, context) => choose(context, false).read(json, context),
    write,
  };
}

/** The type of a member that has `@Type`. */
export function memberType(label: string, key: string, entry: TypeEntry, isTransformed: boolean): TypeRef {
  const build = (resolver: Resolver): Codec => {
    const { typeFunction, reflectedType } = entry;
    const shaped = (type: unknown): Codec => shapedCodec(type, entry, isTransformed, resolver);
    if (typeFunction?.length) return chosenCodec(label, key, entry, shaped);
    return shaped(typeFunction ? typeFunction() : reflectedType);
  };
  return defineType('Type', [build], build);
}
