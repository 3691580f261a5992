import { isDate, isPlainObject, setOwn } from '../../common/objects.js';
import { JsonNumber, type JsonType, mapOf, nullable, setOf } from '../../index.js';
import {
  type Codec,
  FAILED,
  type ReadContext,
  type Resolver,
  type WriteContext,
  adapt,
  defineType,
} from '../../seam/index.js';
import { ANY_VALUE, type CustomCodec, typeFor } from './codecs.js';
import { dialectOf } from './dialect.js';

/** An item, or an array, `Set` or `Map` of them to any depth: `@Type` names the item, and the value shows the rest. */
export class OneOrManyCodec implements CustomCodec {
  readonly kind = 'custom';
  readonly acceptsNull = true;
  readonly array: Codec;
  readonly set: Codec;
  readonly map: Codec;
  readonly forms: readonly Codec[];

  constructor(
    resolver: Resolver,
    readonly item: Codec,
    key: Codec,
  ) {
    const self = typeFor(this);
    this.array = resolver.codecFor([self]);
    this.set = resolver.codecFor(setOf(self));
    this.map = resolver.codecFor(mapOf(typeFor(key), self));
    this.forms = [resolver.codecFor(nullable(typeFor(item))), this.array];
  }

  get expected(): string {
    return this.item.expected;
  }

  parts(): readonly Codec[] {
    return [this.item];
  }

  read(json: unknown, context: ReadContext): unknown {
    if (json === null || json === undefined) return json;
    return (context.references && refersToList(json, context) ? this.array : this.#codecOf(json)).read(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    return value === null ? value : this.#codecOf(value).write(value, context);
  }

  #codecOf(value: unknown): Codec {
    if (Array.isArray(value)) return this.array;
    return value instanceof Set ? this.set : value instanceof Map ? this.map : this.item;
  }
}

function refersToList(json: unknown, { references }: ReadContext): boolean {
  if (!isPlainObject(json)) return false;
  const target = typeof json.$ref === 'string' ? references!.definitionOf(json.$ref) : json;
  return target?.$values !== undefined;
}

/** `slice` would share a `Buffer`'s memory. */
export const copyBytes = (bytes: Uint8Array): Uint8Array => Uint8Array.prototype.slice.call(bytes);

/** For our own functions: what a transform is given where no type is declared, which is a copy of the input. */
function copyingCodec(resolver: Resolver): Codec {
  const copy = (json: unknown, context: ReadContext): unknown => {
    if (isDate(json)) return new Date(json.getTime());
    if (json instanceof JsonNumber && context.isFromText) return resolver.codecFor(Number).read(json, context);
    if (!isPlainObject(json)) return json instanceof Uint8Array ? copyBytes(json) : json;
    const [target, level] = [{}, context.enter(json)];
    let ok = true;
    for (const key of Object.keys(json)) {
      context.path[level] = key;
      const child = any.read(json[key], context);
      if (child === FAILED) ok = false;
      else if (child !== undefined) setOwn(target, key, child);
    }
    context.depth = level;
    return ok ? target : FAILED;
  };
  const codec = adapt(resolver.any, {
    read: (json, context) => (typeof json === 'object' ? any.read(json, context) : json),
  });
  const any: Codec = new OneOrManyCodec(resolver, { ...ANY_VALUE, read: copy, write: codec.write }, codec);
  return codec;
}

/** A position with no type, as class-transformer treats it. */
export const Loose: JsonType = /* @__PURE__ */ defineType('Loose', [], (resolver) => {
  const dialect = dialectOf(resolver.settings);
  if (!dialect) return copyingCodec(resolver);
  return dialect.keeps ? resolver.any : dialect.walker.untyped(resolver.any, resolver);
});
