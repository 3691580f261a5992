import { type Class, classOf, lineageOf } from '../../common/classes.js';
import { cached } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { describe, listOf, nameOf, quote } from '../../errors/wording.js';
import type { Overrides } from '../../model/declaration.js';
import { type PolymorphismContract, envelopesOf } from '../../model/hierarchy.js';
import type { Tag } from '../../model/rules.js';
import type { Resolver } from '../codec.js';
import type { Context, Failed } from '../context.js';
import { ClassCodec } from '../objects/class-codec.js';
import type { CaseRole } from '../objects/read-plan.js';
import { unboxed } from '../scalars/literal.js';
import type { Envelopes } from './envelope.js';

export interface Case {
  readonly tag: Tag | undefined;
  readonly codec: ClassCodec;
  /** An unknown tag chose it. */
  readonly isFallback?: boolean;
}

/** The classes that may stand where one is declared, by tag and by prototype. */
export class Cases {
  readonly byTag = new Map<unknown, Case>();
  readonly byPrototype = new Map<unknown, Case>();
  /** What an object with no tag is read as. */
  readonly untagged: Case | undefined;
  readonly fallback: Case | undefined;
  /** That of the declared class itself. */
  readonly own: Case;
  /** The declared class with no tag around it, unless it is a base. */
  readonly leaf: ClassCodec | undefined;

  /** What the declared class says of the option of this name. */
  readonly caseInsensitive: boolean | undefined;
  /** The code for a fallback, and for a style whose tag stands outside the members. The rule that named them has brought it. */
  readonly envelopes: Envelopes;

  constructor(
    readonly type: Class,
    readonly contract: PolymorphismContract,
    resolver: Resolver,
    overrides?: Overrides,
  ) {
    const { style, discriminator, derivedTypes, isBase, fallback } = contract;
    this.envelopes = envelopesOf(type) as Envelopes;
    const codecOf = (of: Class, role: CaseRole): ClassCodec => {
      if (of !== type && resolver.converterOf(of)?.[0] !== resolver.converterOf(type)?.[0]) {
        throw new JsonModelError(
          `${nameOf(of)} has a converter, so it cannot carry a tag. Put one on ${nameOf(type)}.`,
        );
      }
      const model = resolver.modelOf(of, overrides, style === 'internal' ? discriminator : undefined);
      return new ClassCodec(model, resolver, { ...role, mayBeEmpty: true });
    };

    const entries: Case[] = [];
    for (const { type: of, tag } of derivedTypes) {
      const hasSeveralTags = derivedTypes.filter((other) => other.type === of && other.tag !== undefined).length > 1;
      const role = {
        writesTag: true,
        hasSeveralTags,
        positional: style === 'fsharp' && tag !== undefined ? this.envelopes.positional : undefined,
      };
      const known = entries.find(({ codec }) => codec.type === of && codec.role.positional === role.positional);
      const entry = { tag, codec: known?.codec ?? codecOf(of, role) };
      entries.push(entry);
      if (tag !== undefined) this.byTag.set(style === 'external' ? String(tag) : tag, entry);
      if (!this.byPrototype.has(of.prototype)) this.byPrototype.set(of.prototype, entry);
    }
    this.leaf = isBase ? undefined : codecOf(type, {});
    this.fallback = fallback && {
      tag: undefined,
      codec: codecOf(fallback, { writesTag: true, keepsTag: true }),
      isFallback: true,
    };
    const bare = entries.find(({ tag, codec }) => tag === undefined && codec.type === type);
    this.untagged = this.leaf ? { tag: undefined, codec: this.leaf } : (bare ?? this.fallback);
    if (fallback && !this.byPrototype.has(fallback.prototype)) this.byPrototype.set(fallback.prototype, this.fallback!);
    this.own = cached(this.byPrototype, type.prototype, () => ({
      tag: undefined,
      codec: codecOf(type, { writesTag: true }),
    }));
    this.caseInsensitive = this.own.codec.model.declaration.caseInsensitive;
  }

  /** Every class that reading may choose. */
  readable(): ClassCodec[] {
    return [...new Set([...this.byTag.values(), this.untagged, this.fallback])].flatMap((entry) => entry?.codec ?? []);
  }

  /** The case that a tag, or the lack of one, chooses. */
  find(given: unknown): Case | undefined {
    if (given === undefined) return this.untagged;
    const tag = typeof given === 'object' ? unboxed(given) : given;
    return this.byTag.get(tag) ?? (this.fallback && this.envelopes.fallbackFor(tag, this));
  }

  /** Says why `find` gave nothing. `key` is the property that held the tag. With no tag, it is any that holds a registered one. */
  refuse(tag: unknown, key: string | undefined, context: Context): Failed {
    const name = nameOf(this.type);
    const tags = [...this.byTag.keys()].map((known) => JSON.stringify(known));
    const known = tags.length > 0 ? `expected ${listOf(tags)}` : 'none is registered: add @JsonDerivedType';
    if (tag !== undefined) {
      return context.fail(
        'discriminator',
        `${describe(tag)} is not a tag of ${name}: ${known}.`,
        undefined,
        key ? [key] : [],
      );
    }
    const isKeyed = this.contract.style === 'external';
    const place = isKeyed ? 'as its only key' : `in ${JSON.stringify(this.contract.discriminator)}`;
    const hint = key && !isKeyed ? `To read the tag, add @JsonPolymorphic({ discriminator: ${quote(key)} }). ` : '';
    return context.fail(
      'discriminator',
      `the object has no tag ${place}: ${known}.`,
      `${hint}To read it as ${name} itself, add @JsonDerivedType(() => ${name}) or unknown: 'base'.`,
    );
  }
}

/** The case of an instance's class, or else of the nearest class above it. */
export function nearestCase({ byPrototype, type }: Cases, instance: object): Case {
  const known = lineageOf(classOf(instance)).find(({ prototype }) => byPrototype.has(prototype));
  return byPrototype.get((known ?? type).prototype)!;
}
