import { isClass, isSubclass } from '../../common/classes.js';
import { cached } from '../../common/objects.js';
import { describe } from '../../errors/wording.js';
import { type Class, JsonModelError, type TypeRef, Unknown } from '../../index.js';
import { type Codec, type Resolver, defineType, hierarchyCodec } from '../../seam/index.js';
import type { Context } from './codecs.js';
import { coerced } from './coercion.js';
import { dialectOf, sourceObject } from './dialect.js';
import { OneOrManyCodec } from './loose.js';
import type { TypeEntry } from './tables.js';

/** A member that has `@Type`. */
export interface TypedMember {
  readonly label: string;
  readonly key: string;
  readonly entry: TypeEntry;
  /** With a transform, the emitted type describes what comes out of it. */
  readonly isTransformed: boolean;
}

export const isUntyped = (type: unknown): boolean => [undefined, null, Object, Array, Set, Map].includes(type as never);

/** The codec of what a type function gave. */
export function declaredCodec(type: unknown, resolver: Resolver): Codec {
  if (isUntyped(type)) return resolver.codecFor(Unknown);
  if (isClass(type)) return resolver.codecFor(coerced(type));
  throw new JsonModelError(`@Type gave ${describe(type)}. It must give a class.`);
}

/** The same, or with a discriminator, the codec that chooses among its subTypes. */
function itemCodec(base: unknown, { options }: TypeEntry, resolver: Resolver): Codec {
  const { property = '', subTypes = [] } = options?.discriminator ?? {};
  if (subTypes.length === 0) return declaredCodec(base, resolver);
  const derivedTypes = subTypes.map(({ name, value }) => ({ type: value, tag: name }));
  const isBase = typeof base === 'function' && derivedTypes.every(({ type }) => isSubclass(type, base));
  return hierarchyCodec(isBase ? (base as Class) : Object, property, derivedTypes, resolver);
}

/** An array at such a member is the bytes of one buffer. */
export const isOneBuffer = (type: unknown, { options, reflectedType }: TypeEntry): boolean =>
  isClass(type) && 'isBuffer' in type && !options?.discriminator && reflectedType !== Array;

/** The member's emitted type says whether it holds one item or a collection. Without one, the value does. */
export function shapedCodec(shape: unknown, any: OneOrManyCodec, takesBoth: boolean): Codec {
  if (shape === Set || shape === Map) return shape === Set ? any.set : any.map;
  if (takesBoth || !isClass(shape) || shape === Object || shape === Promise) return any;
  return shape === Array || shape.prototype instanceof Array ? any.array : any.item;
}

/**
 * What `build` makes of the type that a member's `@Type` gives. A type function that takes an argument chooses by the
 * enclosing object, so it is asked for each value.
 */
export function chosenCodec(
  { label, key: property, entry }: TypedMember,
  build: (type: unknown) => Codec,
  instanceBeingRead?: () => object | undefined,
): Codec {
  const { typeFunction, reflectedType } = entry;
  if (!typeFunction?.length) return build(typeFunction ? typeFunction() : reflectedType);
  const codecs = new WeakMap<object, Codec>();
  const choose = (context: Context, isWriting: boolean): Codec => {
    const type = typeFunction({
      object: sourceObject(context),
      property,
      get newObject() {
        const made = isWriting ? {} : instanceBeingRead?.();
        if (made) return made;
        throw new JsonModelError(`${label}: @Type cannot be given newObject. Choose by object, or use generic().`);
      },
    });
    return cached(codecs, typeof type === 'function' ? type : entry, () => build(type));
  };
  return {
    kind: 'custom',
    expected: 'a value',
    acceptsNull: false,
    precision: 'digits',
    read: (json, context) => choose(context, false).read(json, context),
    write: (value, context) => choose(context, true).write(value, context),
  };
}

/** For our own functions. */
function adoptedCodec(member: TypedMember, resolver: Resolver): Codec {
  const { entry, isTransformed } = member;
  return chosenCodec(member, (type) => {
    const any = new OneOrManyCodec(resolver, itemCodec(type, entry, resolver), resolver.any);
    return isOneBuffer(type, entry) ? any.item : shapedCodec(entry.reflectedType, any, isTransformed);
  });
}

export function memberType(member: TypedMember): TypeRef {
  const build = (resolver: Resolver): Codec =>
    dialectOf(resolver.settings)?.walker.typed(member, resolver) ?? adoptedCodec(member, resolver);
  return defineType('Type', [build], build);
}
