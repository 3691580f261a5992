import type { Class } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import { describe, nameOf } from '../../errors/wording.js';
import type { Member } from '../../model/member.js';
import type { Tag } from '../../model/rules.js';
import type { Codec, CodecSettings } from '../codec.js';
import { ContainerCodec, remedyForNamesake, strayReference } from '../container.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { ClassCodec } from '../objects/class-codec.js';
import { memberValue } from '../objects/write-plan.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import type { Case, Cases } from './cases.js';
import { findTag } from './find-tag.js';

/** The member that is also the discriminator, in an object with these keys. Even a declared leaf writes its tag for it. */
export function tagMemberOf({ writer, model }: ClassCodec, keys: readonly string[]): Member | undefined {
  return writer
    .planFor(keys)
    .members.find((member) => member.isWritten && member.name === model.discriminator && member.path.length === 1);
}

/** The tag that a value carries, in a member or in its extension data. */
export function tagCarriedBy(codec: ClassCodec, value: object, context: WriteContext): unknown {
  const keys = Object.keys(value);
  const holder = tagMemberOf(codec, keys) ?? codec.writer.planFor(keys).extension;
  const held = holder && memberValue(holder, value, context);
  return holder?.extensionData ? (held as JsonObject | undefined)?.[codec.model.discriminator!] : held;
}

/** A class of a hierarchy: a base, whose subclass a tag chooses, or a leaf, which takes only its own tag. */
export class PolymorphicCodec extends ContainerCodec {
  readonly kind = 'polymorphic';
  readonly expected: string;
  readonly type: Class;
  /** The codec that writes a declared leaf, which needs no tag. */
  readonly leaf: ClassCodec | undefined;
  readonly #isInternal: boolean;

  /** `isDeclared` is false where only the value tells its type, so that even a leaf needs its tag. */
  constructor(
    settings: CodecSettings,
    readonly cases: Cases,
    isDeclared: boolean = true,
  ) {
    super(settings);
    this.type = cases.type;
    this.expected = `an object (${nameOf(cases.type)})`;
    this.leaf = isDeclared ? cases.leaf : undefined;
    this.#isInternal = cases.contract.style === 'internal';
    const classes = [cases.own, ...cases.byPrototype.values()].map(({ codec }) => codec);
    this.links = classes.find(({ links }) => links)?.links!.among(this, classes);
  }

  parts(): readonly Codec[] {
    return this.cases.readable();
  }

  holds(value: unknown): boolean {
    return value instanceof this.type;
  }

  canWrite(value: object): boolean {
    return this.holds(value) || isPlainObject(value);
  }

  override refuse(value: unknown, context: Context): null | Failed {
    return super.refuse(value, context, remedyForNamesake(value, [this.type]));
  }

  bind(input: object, context: ReadContext, slot?: Slot): unknown {
    const { cases } = this;
    const json = input as JsonObject;
    if (!context.isObject(input)) {
      if (context.instances && this.holds(json)) return context.instances.take(this, json, context, slot);
      if (!isJsonObject(input)) return this.refuse(json, context);
    } else if (this.#isInternal) {
      const known = cases.byTag.get(json[cases.contract.discriminator]);
      if (known) return known.codec.reader.bind(json, context, slot);
    }

    const parts = findTag(json, cases, this.settings);
    const chosen = cases.find(parts.tag);
    if (!chosen) {
      const stray = !context.references && ['$ref', '$values'].find((name) => name in json);
      if (stray) return strayReference(stray, context);
      const key = parts.tagKey ?? Object.keys(json).find((name) => cases.byTag.has(json[name]));
      return cases.refuse(parts.tag, key, context);
    }
    if (this.#isInternal || parts.tag === undefined) return chosen.codec.bind(json, context, slot);
    return cases.envelopes.read(json, parts, chosen, cases.contract.style === 'fsharp', context, slot);
  }

  unbind(value: object, context: WriteContext, target: JsonObject = {}): unknown {
    const { leaf, cases } = this;
    if (leaf && !(this.#isInternal && tagMemberOf(leaf, Object.keys(value))))
      return leaf.unbind(value, context, target);
    const known = cases.byPrototype.get(
      leaf && !isPlainObject(value) ? leaf.type.prototype : Object.getPrototypeOf(value),
    );
    const chosen = known ?? this.#caseOfCopy(value, context);
    if (chosen === FAILED) return chosen;
    if (!this.#isInternal && chosen.tag !== undefined)
      return cases.envelopes.write(value, chosen, cases, context, target);
    const tag = this.#isInternal ? this.#tagOf(value, chosen, context) : undefined;
    if (tag !== undefined) context.put(target, cases.contract.discriminator, tag);
    return chosen.codec.unbind(value, context, target);
  }

  /** A plain object stands for the class whose tag it carries. */
  #caseOfCopy(value: object, context: WriteContext): Case | Failed {
    const { byTag, contract } = this.cases;
    const name = nameOf(this.type);
    if (!isPlainObject(value)) {
      return context.fail(
        'discriminator',
        `${describe(value)} is not registered with ${name}.`,
        remedyForNamesake(
          value,
          contract.derivedTypes.map(({ type }) => type),
        ) ?? 'Add @JsonDerivedType for it.',
      );
    }
    const keys = Object.keys(value);
    const holder = (): string | undefined =>
      this.cases.readable().flatMap((codec) => tagMemberOf(codec, keys) ?? [])[0]?.key;
    const tag = value[contract.discriminator] ?? value[holder() ?? contract.discriminator];
    const known = byTag.get(contract.style === 'external' ? String(tag) : tag);
    if (known) return known;
    if (this.leaf) return tag === undefined ? this.cases.own : this.cases.refuse(tag, contract.discriminator, context);
    const remedy = `Pass an instance, or put a registered tag in ${JSON.stringify(contract.discriminator)}.`;
    return context.fail('discriminator', `a plain object does not say which ${name} it is.`, remedy);
  }

  /** An instance that has several tags, or stands in for an unknown class, writes back the tag that it was read with. */
  #tagOf(value: object, { tag, codec }: Case, context: WriteContext): Tag | undefined {
    const { byTag, fallback } = this.cases;
    const standsIn = tag === undefined || codec.type === fallback?.codec.type;
    if (!standsIn && !codec.role.hasSeveralTags) return tag;
    const carried = tagCarriedBy(codec, value, context);
    const isTag = (typeof carried === 'string' && carried !== '') || Number.isFinite(carried);
    return isTag && (byTag.has(carried) ? byTag.get(carried)!.codec.type === codec.type : standsIn)
      ? (carried as Tag)
      : tag;
  }
}
