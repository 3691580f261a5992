import { type JsonObject, cached, isContainer, isJsonObject, isPlainObject } from '../../common/objects.js';
import type { PathSegment } from '../../errors/path.js';
import type { Codec, CoreCodec } from '../codec.js';
import { isMap } from '../collections/dictionary.js';
import { type Step, under } from '../container.js';
import type { ClassCodec } from '../objects/class-codec.js';
import type { ObjectCodec } from '../objects/is-value-of.js';
import type { Match } from '../objects/name-table.js';
import type { ObjectReader } from '../objects/object-reader.js';
import { nearestCase } from '../polymorphism/cases.js';
import { findTag } from '../polymorphism/find-tag.js';
import type { ReadContext } from '../read-context.js';
import { type ScalarCodec, isScalar, unwrap } from '../unwrap.js';
import { ById, heldId, idIndexIn, isBareId, linksAt, peekId } from './id.js';
import type { Identity } from './identity.js';
import type { Links } from './links.js';

/** An object that stands whole in the input. */
export interface Definition {
  readonly identity: Identity;
  readonly id: string;
  readonly reader: ObjectReader;
  readonly json: JsonObject;
  readonly place: Step;
  /** Present where the input has an instance there, and then the type that is declared for it. */
  readonly takenAs?: ObjectCodec;
  /** The links inside it are those of `Definitions.links` from `start` and before `end`. */
  readonly start: number;
  end: number;
  /** How often it was read ahead of its place. */
  times: number;
}

/** The class that an object's tag chooses, and the key under which its members stand if that is not the object itself. */
export function caseOf(codec: ObjectCodec, json: JsonObject): { codec: ClassCodec; contentKey?: string } | undefined {
  if (codec.kind === 'class') return { codec };
  const { tag, contentKey } = findTag(json, codec.cases, codec.settings);
  const chosen = codec.cases.find(tag);
  return chosen && { codec: chosen.codec, contentKey };
}

/** The members' JSON. A row of a database driver may have it behind getters. */
export function matchOf({ widestPlan, model }: ObjectReader, json: JsonObject, { instances }: ReadContext): Match {
  return instances && !isContainer(json) ? instances.match(json, widestPlan, model) : widestPlan.table.match(json);
}

/**
 * Finds every object that has an id, for a link that comes before its target. It follows the declared types through the
 * input and converts nothing but ids, so what is wrong with the input is left for the codecs to report.
 */
export class Definitions {
  readonly byId = new ById<Definition>();
  /** Every link, in the order in which it was found. */
  readonly links: (readonly [Identity, string])[] = [];
  #count = 0;
  /** What unions have looked into. In data that was not parsed here, which may share objects, it is everything. */
  readonly #seen = new Map<Codec, Set<object>>();

  constructor(readonly context: ReadContext) {
    for (const [codec, json, place = {}] of context.roots ?? []) this.#visit(codec, json, place);
  }

  #visit(given: Codec, json: unknown, place: Step): void {
    if (json === undefined || json === null) return;
    const { core } = unwrap(given);
    const links = linksAt(given);
    if (links && isBareId(json)) return this.#noteLink(links, json);
    if (typeof json === 'object' && (!this.context.isFromText || core.kind === 'oneOf')) {
      const seen = cached(this.#seen, core, () => new Set());
      if (seen.has(json)) return;
      seen.add(json);
    }
    if (!isScalar(core)) this.#visitParts(core, json, place);
  }

  #visitParts(core: Exclude<CoreCodec, ScalarCodec>, json: NonNullable<unknown>, place: Step): void {
    const visit = (codec: Codec, key: PathSegment, part: unknown): void =>
      this.#visit(codec, part, { parent: place, key });
    switch (core.kind) {
      case 'list':
        if (isPlainObject(json)) return visit(core, '$values', json.$values);
        if (!Array.isArray(json) && !core.canWrite(json)) return;
        return [...(json as Iterable<unknown>)].forEach((item, index) => visit(core.element, index, item));
      case 'tuple':
        if (Array.isArray(json)) core.elements.forEach((element, index) => visit(element, index, json[index]));
        return;
      case 'dictionary':
        for (const [key, value] of isMap(json) ? json : isPlainObject(json) ? Object.entries(json) : []) {
          if (core.key.links) this.links.push([core.key.links.identity, String(key)]);
          visit(core.value, String(key), value);
        }
        return;
      case 'class':
      case 'polymorphic':
        if (core.holds(json)) this.#visitInstance(core, json as JsonObject, place);
        else if (isJsonObject(json)) this.#visitObject(core, json, place);
        return;
      case 'taggedUnion': {
        const chosen = isJsonObject(json) && core.choose(json);
        return chosen ? this.#visit(chosen, json, place) : undefined;
      }
      case 'oneOf':
        return this.#visitBranches(core.likeliestFor(json), json, place);
      case 'custom':
        return this.#visitBranches(core.forms ?? [], json, place);
      case 'any':
      case 'unknown':
      case 'unsupported':
      case 'toJSON':
        return;
      default:
        return core satisfies never;
    }
  }

  /** The first branch that has objects with ids counts. If reading takes another, they are never met, which is an issue. */
  #visitBranches(branches: Iterable<Codec>, json: unknown, place: Step): void {
    const before = this.#count;
    for (const branch of branches) {
      if (branch.kind !== 'lazy' || typeof json === 'object') this.#visit(branch, json, place);
      if (this.#count > before) return;
    }
  }

  #noteLink(links: Links, json: unknown): void {
    const id = peekId(links.codecFor('read'), json, this.context);
    if (id !== undefined) this.links.push([links.identity, id]);
  }

  #visitObject(declared: ObjectCodec, outer: JsonObject, outerPlace: Step): void {
    const { codec, contentKey } = caseOf(declared, outer) ?? {};
    const json = (contentKey === undefined ? outer : outer[contentKey]) as JsonObject;
    if (!codec || typeof json !== 'object' || json === null) return;
    const place = contentKey === undefined ? outerPlace : { parent: outerPlace, key: contentKey };
    const { reader } = codec;
    const match = matchOf(reader, json, this.context);
    const index = codec.links ? idIndexIn(reader) : -1;
    const id =
      index < 0 ? undefined : peekId(reader.widestPlan.bindings[index].codec, match.values[index], this.context);
    const definition = this.#define(id, { reader, json, place });
    const plans = reader.flatPlans('widestPlan');
    for (const { table, bindings, extensionCodec } of plans) {
      const own = table === plans[0].table ? match : table.match(json);
      bindings.forEach(({ member, codec: part, segment }, index) => {
        if (member.flatten || isScalar(part)) return;
        this.#visit(
          part,
          own.values[index],
          under(place, reader.role.positional ? [segment] : table.pathOf(index, own)),
        );
      });
      for (const key of extensionCodec ? Object.keys(json) : []) {
        if (!plans.some((plan) => plan.table.roleOf(key)))
          this.#visit(extensionCodec!, json[key], { parent: place, key });
      }
    }
    if (definition) definition.end = this.links.length;
  }

  /** What the instance holds is whole already, so nothing inside it is looked at. */
  #visitInstance(takenAs: ObjectCodec, instance: JsonObject, place: Step): void {
    const { reader } = takenAs.kind === 'class' ? takenAs : nearestCase(takenAs.cases, instance).codec;
    if (reader.identity)
      this.#define(heldId(reader, instance, this.context), { reader, json: instance, place, takenAs });
  }

  /** Of two objects with one id the first counts here. Reading reports the second. */
  #define(
    id: string | undefined,
    { reader, json, place, takenAs }: Pick<Definition, 'reader' | 'json' | 'place' | 'takenAs'>,
  ): Definition | undefined {
    if (id === undefined) return undefined;
    const identity = reader.identity!;
    const definition = { reader, json, place, takenAs, identity, id, start: this.links.length, end: 0, times: 0 };
    this.#count++;
    cached(this.byId.of(identity), id, () => definition);
    return definition;
  }
}
