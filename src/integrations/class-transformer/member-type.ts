import { classOf, isClass, isDateClass, isSubclass } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import { describe, listOf } from '../../errors/wording.js';
import { type Class, JsonModelError, type TypeRef, Unknown } from '../../index.js';
import { type Codec, FAILED, type Resolver, defineType, hierarchyCodec, rulesOf } from '../../seam/index.js';
import { awaiting } from './call.js';
import type { Context, CustomCodec } from './codecs.js';
import { coerced } from './coercion.js';
import { CLASS_TO_CLASS, CLASS_TO_PLAIN, type Dialect, SOURCE, dialectOf, sourceObject } from './dialect.js';
import { OneOrManyCodec } from './loose.js';
import type { Discriminator, TypeEntry } from './tables.js';

/**
 * For class-transformer's functions, in which each class goes its usual way and the tag is only taken or added. `only` is
 * the declared class's codec, where there are no subTypes to choose from.
 */
function taggedCodec(
  { property, subTypes }: Discriminator,
  keepsTag: boolean,
  resolver: Resolver,
  only?: Codec,
): Codec {
  const expected = 'an object';
  const refuse = (tag: unknown, context: Context): unknown => {
    const tags = listOf(subTypes.map(({ name }) => JSON.stringify(name)));
    return context.fail('discriminator', `expected ${tags}, found ${describe(tag)}.`, undefined, [property]);
  };
  const caseOf = (value: JsonObject): Discriminator['subTypes'][number] | undefined => {
    const type = classOf(value);
    return subTypes.find((sub) => sub.value === type) ?? subTypes.find((sub) => sub.name === value[property]);
  };
  return {
    kind: 'custom',
    expected,
    acceptsNull: false,
    read(json, context) {
      if (!isJsonObject(json)) return context.mismatch(expected, json);
      const chosen = subTypes.find((sub) => sub.name === json[property]) ?? caseOf(json);
      const codec = chosen ? resolver.codecFor(chosen.value) : only;
      if (!codec) return refuse(json[property], context);
      // An entity cannot be copied without losing its getters.
      if (keepsTag || !isPlainObject(json)) return codec.read(json, context);
      const { [property]: tag, ...rest } = json;
      (rest as { [SOURCE]?: object })[SOURCE] = json;
      return codec.read(rest, context);
    },
    write(value, context) {
      if (only) return only.write(value, context);
      if (!isJsonObject(value)) return context.mismatch(expected, value);
      const chosen = caseOf(value);
      if (!chosen)
        return context.fail('discriminator', `${describe(value)} is not among the subTypes.`, 'Add it to them.');
      const json = resolver.codecFor(chosen.value).write(value, context);
      if (json !== FAILED && json !== undefined) setOwn(json as JsonObject, property, chosen.name);
      return json;
    },
  };
}

const UNTYPED: readonly unknown[] = [undefined, null, Object, Array, Set, Map];

/** The codec of what a type function gave. */
function declaredCodec(type: unknown, resolver: Resolver): Codec {
  if (UNTYPED.includes(type)) return dialectOf(resolver.settings) ? resolver.any : resolver.codecFor(Unknown);
  // Where nothing but its toJSON says how a class is written, that is found by the value.
  const writesItself =
    isClass(type) && !isDateClass(type) && !('isBuffer' in type) && 'toJSON' in type.prototype && !rulesOf(type).hasAny;
  if (writesItself && dialectOf(resolver.settings)?.operation === CLASS_TO_PLAIN) return resolver.any;
  if (isClass(type)) return resolver.codecFor(coerced(type));
  throw new JsonModelError(`@Type gave ${describe(type)}. It must give a class.`);
}

/** The same, or with a discriminator, the codec that chooses among its subTypes. */
function itemCodec(base: unknown, { options }: TypeEntry, resolver: Resolver): Codec {
  const { discriminator, keepDiscriminatorProperty = false } = options ?? {};
  if (!discriminator) return declaredCodec(base, resolver);
  const dialect = dialectOf(resolver.settings);
  if (dialect?.operation === CLASS_TO_CLASS) return resolver.any;
  const only = discriminator.subTypes.length === 0 ? declaredCodec(base, resolver) : undefined;
  if (dialect) return taggedCodec(discriminator, keepDiscriminatorProperty, resolver, only);
  const derivedTypes = discriminator.subTypes.map(({ name, value }) => ({ type: value, tag: name }));
  const isBase = typeof base === 'function' && derivedTypes.every(({ type }) => isSubclass(type, base));
  return only ?? hierarchyCodec(isBase ? (base as Class) : Object, discriminator.property, derivedTypes, resolver);
}

/** The member's emitted type says whether it holds one item or a collection. Without one, the value does. */
function shapedCodec(type: unknown, entry: TypeEntry, isTransformed: boolean, resolver: Resolver): Codec {
  const dialect = dialectOf(resolver.settings);
  const item = itemCodec(type, entry, resolver);
  const any = new OneOrManyCodec(resolver, item, resolver.any);
  const shape = entry.reflectedType;
  if (isClass(type) && 'isBuffer' in type && !entry.options?.discriminator && shape !== Array) return item;
  if (dialect?.operation === CLASS_TO_PLAIN) return any;
  if (shape === Set || shape === Map) return awaiting(shape === Set ? any.set : any.map, resolver.settings);
  // With a transform, the emitted type describes what comes out of it.
  if (isTransformed || dialect?.options.enableCircularCheck || !isClass(shape) || shape === Object || shape === Promise)
    return any;
  return awaiting(shape === Array || shape.prototype instanceof Array ? any.array : item, resolver.settings);
}

/** A type function that takes an argument chooses by the enclosing object, so it is asked for each value. */
function chosenCodec(
  label: string,
  property: string,
  entry: TypeEntry,
  dialect: Dialect | undefined,
  build: (type: unknown) => Codec,
): Codec {
  const codecs = new WeakMap<object, Codec>();
  const choose = (context: Context, isWriting: boolean): Codec => {
    const type = entry.typeFunction!({
      object: sourceObject(context),
      property,
      get newObject() {
        const made = isWriting ? {} : dialect?.call!.open.at(-1);
        if (made) return made;
        throw new JsonModelError(`${label}: @Type cannot be given newObject. Choose by object, or use generic().`);
      },
    });
    const key = typeof type === 'function' ? type : entry;
    if (!codecs.has(key)) codecs.set(key, build(type));
    return codecs.get(key)!;
  };
  const write: CustomCodec['write'] = (value, context) => choose(context, true).write(value, context);
  return {
    kind: 'custom',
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
    const dialect = dialectOf(resolver.settings);
    if (dialect?.keeper) return dialect.keeper.codecFor({ entry, type: undefined }, key);
    const shaped = (type: unknown): Codec => shapedCodec(type, entry, isTransformed, resolver);
    if (typeFunction?.length) return chosenCodec(label, key, entry, dialect, shaped);
    return shaped(typeFunction ? typeFunction() : reflectedType);
  };
  return defineType('Type', [build], build);
}
