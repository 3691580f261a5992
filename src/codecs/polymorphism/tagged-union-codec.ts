import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import { describe, listOf } from '../../errors/wording.js';
import type { TypeRef } from '../../model/type-ref.js';
import type { Codec, CodecBase, Resolver } from '../codec.js';
import { remedyForNamesake, strayReference } from '../container.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { Links } from '../links/links.js';
import { OneOfCodec } from '../one-of/one-of.js';
import { Draft, type ReadContext } from '../read-context.js';
import { unboxed } from '../scalars/literal.js';
import type { WriteContext } from '../write-context.js';
import { keyOf } from './find-tag.js';
import { tagCarriedBy } from './polymorphic-codec.js';
import { type UnionTag, isUnionTag } from './tagged-branch.js';
import { type TaggedPairs, UnionTable } from './union-table.js';

/** Classes and shapes with no common base, among which one property chooses. */
export class TaggedUnionCodec implements CodecBase {
  readonly kind = 'taggedUnion';
  readonly expected: string;
  readonly acceptsNull: boolean;
  #table: UnionTable | undefined;
  #links: Links | null | undefined;

  constructor(
    readonly discriminator: string,
    readonly pairs: TaggedPairs,
    readonly unknown: TypeRef | undefined,
    readonly resolver: Resolver,
  ) {
    this.expected = `an object with a tag in ${JSON.stringify(discriminator)}`;
    this.acceptsNull = resolver.settings.references === 'ignoreCycles';
  }

  /** It is made on first use, so that a branch may refer to the union. */
  get table(): UnionTable {
    return (this.#table ??= new UnionTable(this.discriminator, this.pairs, this.unknown, this.resolver));
  }

  get links(): Links | undefined {
    if (this.#links !== undefined) return this.#links ?? undefined;
    const { branches, fallback } = this.table;
    const classes = [...branches.map(({ object }) => object), ...(fallback ? [fallback] : [])];
    this.#links = classes.find(({ links }) => links)?.links!.among(this, classes) ?? null;
    return this.links;
  }

  parts(): readonly Codec[] {
    const { branches, unknown } = this.table;
    return [...branches.map(({ codec }) => codec), ...(unknown ? [unknown] : [])];
  }

  holds(value: unknown): boolean {
    return isJsonObject(value) && this.table.nearest(value) !== undefined;
  }

  /** The codec that an object's tag chooses. */
  choose(json: JsonObject): Codec | undefined {
    const key = keyOf(json, this.discriminator, this.resolver.settings);
    return key === undefined ? undefined : this.table.find(unboxed(json[key]));
  }

  /** The codec that writes a value: that of its class, or that of the tag which a plain object carries. */
  chooseFor(value: JsonObject): Codec | undefined {
    const { table } = this;
    return isPlainObject(value) ? table.find(this.#tagOf(value)) : table.nearest(value)?.codec;
  }

  #tagOf(value: JsonObject): unknown {
    const key = this.table.tagKeys.find((one) => Object.hasOwn(value, one) && value[one] !== undefined);
    return key === undefined ? undefined : unboxed(value[key]);
  }

  read(json: unknown, context: ReadContext): unknown {
    if (json instanceof Draft) return json.build(json, context);
    if (typeof json === 'object' && json !== null && !context.references && context.isObject(json)) {
      const reader = this.table.readers.get((json as JsonObject)[this.discriminator]);
      if (reader) return reader.bind(json as JsonObject, context, undefined);
    }
    if (this.links?.isBareId(json)) return this.links.follow(json, context);
    if (!isJsonObject(json))
      return this.#refuseOther(
        json === '' && this.acceptsNull && context.limits.emptyStringAsNull ? null : json,
        context,
      );
    const isReference = json.$ref !== undefined && isPlainObject(json);
    if (isReference && context.references) return this.#referent(json.$ref, context).read(json, context);
    const chosen = (!isPlainObject(json) && this.table.nearest(json)?.codec) || this.choose(json);
    if (chosen) return chosen.read(json, context);
    if (isReference) return strayReference('$ref', context);
    const key = keyOf(json, this.discriminator, this.resolver.settings);
    return this.#refuseTag(key === undefined ? undefined : json[key], key, context);
  }

  /** What a `$ref` names may have been written with no tag, where its own type is declared. */
  #referent(id: unknown, { references }: ReadContext): Codec {
    const known = typeof id === 'string' ? references!.valueFor(id) : undefined;
    const definition = !known && typeof id === 'string' ? references!.definitionOf(id) : undefined;
    const chosen = known ? this.chooseFor(known as JsonObject) : definition && this.choose(definition);
    return chosen ?? (definition ? new OneOfCodec(this.parts()) : this.parts()[0]);
  }

  write(value: unknown, context: WriteContext): unknown {
    const { table, discriminator } = this;
    const isObject = isJsonObject(value);
    const own = isObject ? this.#writerOf(value, context) : undefined;
    if (!own && isPlainObject(value)) return this.#refuseTag(this.#tagOf(value), discriminator, context);
    // The type for unknown tags may be a `Map`, or have a converter.
    const chosen = own ?? (typeof value === 'object' && value !== null && !table.fallback ? table.unknown : undefined);
    if (!chosen && !isObject) return this.#refuseOther(value, context);
    if (!chosen)
      return context.fail(
        'discriminator',
        `${describe(value)} is of no type in the union.`,
        this.#remedyForNamesake(value) ?? 'List its class with a tag.',
      );

    const problems = context.problems.length;
    const json = chosen.write(value, context);
    if (json === FAILED || json === null || this.links?.isBareId(json) || context.problems.length > problems)
      return json;
    if (!isPlainObject(json)) return context.mismatch(this.expected, json);
    const tag = unboxed(json[keyOf(json, discriminator, this.resolver.settings) ?? discriminator]);
    if (chosen !== table.unknown || '$ref' in json || (isUnionTag(tag) && !table.byTag.has(tag))) return json;
    return context.fail(
      'discriminator',
      `${describe(value)} stands for an unknown tag, so it must hold one that is not listed, in a member or in extension data.`,
      this.#remedyForNamesake(value),
      [discriminator],
    );
  }

  /** One class may be listed several times, as uses of a generic one, or be listed and take the unknown tags as well. */
  #writerOf(value: JsonObject, context: WriteContext): Codec | undefined {
    const { table } = this;
    const branch = isPlainObject(value) ? undefined : table.nearest(value);
    if (!branch) return this.chooseFor(value);
    const rivals = table.rivals.get(branch.object.type);
    if (!rivals) return branch.codec;
    const tag = tagCarriedBy(branch.object, value, context);
    const isUnknown =
      isUnionTag(tag) && tag !== '' && !table.byTag.has(tag) && table.fallback?.type === branch.object.type;
    if (isUnknown) return table.unknown;
    const tagged = rivals.filter(({ object }) => object.tags.includes(tag as UnionTag));
    const likely = (tagged.length > 0 ? tagged : rivals).map(({ codec }) => codec);
    return likely.length > 1 ? new OneOfCodec(likely) : likely[0];
  }

  #remedyForNamesake(value: unknown): string | undefined {
    const classes = this.table.branches.map(({ object }) => object.type);
    return remedyForNamesake(value, classes);
  }

  #refuseOther(value: unknown, context: Context): null | Failed {
    return value === null && this.acceptsNull ? null : context.mismatch(this.expected, value);
  }

  #refuseTag(tag: unknown, key: string | undefined, context: Context): Failed {
    const expected = `expected ${listOf([...this.table.byTag.keys()].map((known) => JSON.stringify(known)))}`;
    if (tag === undefined)
      return context.fail(
        'discriminator',
        `the object has no tag in ${JSON.stringify(this.discriminator)}: ${expected}.`,
      );
    const remedy = isUnionTag(unboxed(tag)) ? 'Give taggedUnion an unknown type to accept it.' : '';
    return context.fail('discriminator', `${describe(tag)} is not a tag of the union: ${expected}.`, remedy, [key!]);
  }
}
