import { isPlainObject } from '../common/objects.js';
import { describe } from '../errors/wording.js';
import { isJsonNumber } from '../values/json-number.js';
import type { Codec, CodecBase, Resolver } from './codec.js';
import { ARRAY, ListCodec } from './collections/list.js';
import type { ReadContext } from './read-context.js';
import { NumberCodec } from './scalars/number.js';
import type { WriteContext } from './write-context.js';

/** A position with no type. It reads JSON scalars and arrays of them, and writes a value by what it is at run time. */
export class AnyCodec implements CodecBase {
  readonly kind = 'any';
  readonly expected = 'a JSON scalar or an array';
  readonly acceptsNull = true;
  readonly scalar = 'mixed';
  readonly #list: Codec;
  readonly #number: Codec;
  #primitives: Partial<Record<string, Codec>> | undefined;

  /** `label` names the member that lacks a type. */
  constructor(
    readonly resolver: Resolver,
    readonly label: string = 'this position',
  ) {
    this.#list = new ListCodec(resolver.settings, ARRAY, this);
    this.#number = new NumberCodec(resolver.settings);
  }

  /** The codecs of `string`, `number`, `boolean` and `bigint`, which the `converters` option may replace. */
  get primitives(): Partial<Record<string, Codec>> {
    const { resolver } = this;
    return (this.#primitives ??= {
      string: resolver.codecFor(String),
      number: resolver.codecFor(Number),
      boolean: resolver.codecFor(Boolean),
      bigint: resolver.codecFor(BigInt),
    });
  }

  read(json: unknown, context: ReadContext): unknown {
    if (json === null || typeof json === 'string' || typeof json === 'boolean') return json;
    if (typeof json === 'number' || isJsonNumber(json)) return this.#number.read(json, context);
    const isList = Array.isArray(json) || (isPlainObject(json) && (json.$values ?? json.$ref) !== undefined);
    if (isList && !this.#refersToObject(json, context)) return this.#list.read(json, context);
    return context.fail(
      'type',
      `found ${describe(json)}, but ${this.label} has no type for it.`,
      'Declare one with @JsonProperty(Type), or Unknown to take any JSON.',
      [],
      { facts: { lacksType: true } },
    );
  }

  #refersToObject(json: object, { references }: ReadContext): boolean {
    const id = (json as { $ref?: unknown }).$ref;
    if (!references || typeof id !== 'string') return false;
    const target = references.valueFor(id) ?? references.definitionOf(id);
    return target !== undefined && !Array.isArray(target) && !('$values' in target);
  }

  write(value: unknown, context: WriteContext): unknown {
    if (value === null) return null;
    const codec = typeof value === 'object' ? this.resolver.runtimeCodec(value) : this.primitives[typeof value];
    if (codec) return codec.write(value, context);
    return context.fail(
      'unsupported',
      `${describe(value)} has no JSON form.`,
      this.resolver.settings.features.inference?.remedyFor(value),
    );
  }
}
