import type { Codec } from '../../codecs/codec.js';
import { DictionaryCodec } from '../../codecs/collections/dictionary.js';
import { ARRAY, ListCodec, SET } from '../../codecs/collections/list.js';
import { isPlainObject } from '../../codecs/json-kinds.js';
import type { ReadContext } from '../../codecs/read-context.js';
import type { CodecSettings } from '../../codecs/settings.js';
import { NullableCodec } from '../../codecs/wrappers/nullable.js';
import type { WriteContext } from '../../codecs/write-context.js';
import { dialectOf } from './dialect.js';

/** An item, or an array, `Set` or `Map` of them to any depth: `@Type` names the item, and the value shows the rest. */
export class OneOrManyCodec implements Codec {
  readonly kind = 'oneOf';
  readonly acceptsNull = true;
  readonly array: Codec;
  readonly set: Codec;
  readonly map: Codec;
  readonly #dropsCycles: boolean;

  constructor(
    readonly settings: CodecSettings,
    readonly item: Codec,
    key: Codec,
  ) {
    this.array = new ListCodec(settings, ARRAY, this);
    this.set = new ListCodec(settings, SET, this);
    this.map = new DictionaryCodec(settings, 'map', key, this);
    this.#dropsCycles = dialectOf(settings)?.options.enableCircularCheck ?? false;
  }

  get expected(): string {
    return this.item.expected;
  }

  /** What a schema describes. */
  get branches(): readonly Codec[] {
    return [new NullableCodec(this.item), this.array];
  }

  /** The item's class, by which a `$ref` to a collection is checked. */
  get type(): unknown {
    return (this.item as { type?: unknown }).type;
  }

  parts(): readonly Codec[] {
    return [this.item];
  }

  read(json: unknown, context: ReadContext): unknown {
    if (json === null || json === undefined) return json;
    const codec = context.references && refersToList(json, context) ? this.array : this.#codecOf(json);
    return this.#compact(codec.read(json, context));
  }

  write(value: unknown, context: WriteContext): unknown {
    if (value === null || (value === undefined && dialectOf(this.settings))) return value;
    return this.#compact(this.#codecOf(value).write(value, context));
  }

  #codecOf(value: unknown): Codec {
    if (Array.isArray(value)) return this.array;
    return value instanceof Set ? this.set : value instanceof Map ? this.map : this.item;
  }

  #compact(result: unknown): unknown {
    return this.#dropsCycles && Array.isArray(result) ? result.filter((item) => item !== undefined) : result;
  }
}

function refersToList(json: unknown, { references }: ReadContext): boolean {
  if (!isPlainObject(json)) return false;
  const target = typeof json.$ref === 'string' ? references!.definitionOf(json.$ref) : json;
  return target?.$values !== undefined;
}
