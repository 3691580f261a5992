// In JSON Schema, `properties` says nothing about a string, so a schema with no `type` takes one. Its class stays a
// class, and the other JSON types are added where it is used.
import { cached } from '../../../common/objects.js';
import type { Group, Kind, Schema } from '../document/schema.js';
import { MAX_DEPTH } from '../limits.js';
import type { Builder } from './builder.js';
import { kindsOf, lastOf } from './merge.js';
import { ANY, type Alias, NULL, type Type, scalar } from './model.js';

const TYPES: readonly (readonly [Kind, Type])[] = [
  ['string', scalar('String')],
  ['number', scalar('Number')],
  ['boolean', scalar('Boolean')],
  ['array', { kind: 'list', inner: ANY }],
  ['object', { kind: 'record', inner: ANY }],
];

export class Typeless {
  readonly #aliases = new Map<Kind, Alias>();
  readonly #known = new Map<Schema, Kind | 'any' | undefined>();

  constructor(readonly builder: Builder) {}

  /** The JSON that the schemas take without saying anything about it, if there is any. */
  othersOf(parts: readonly Schema[]): Alias | undefined {
    const kind = this.#subjectOf(parts, 0);
    return kind === undefined || kind === 'any' ? undefined : this.#allBut(kind === 'integer' ? 'number' : kind);
  }

  /** The JSON type that their keywords are about. Undefined if they refuse the other types. */
  #subjectOf(parts: readonly Schema[], depth: number): Kind | 'any' | undefined {
    const merged = this.builder.merger.merge(parts);
    if (merged.kinds ?? merged.values ?? lastOf(merged, 'discriminator') ?? depth > MAX_DEPTH) return undefined;
    const subjects = merged.groups.map((group) => this.#subjectOfGroup(group, depth + 1));
    if (subjects.includes(undefined)) return undefined;
    return kindsOf(merged)?.[0] ?? subjects.find((subject) => subject !== 'any') ?? 'any';
  }

  #subjectOfGroup({ keyword, branches }: Group, depth: number): Kind | 'any' | undefined {
    const subjects = branches.flatMap((branch) => {
      if (!this.#known.has(branch)) this.#known.set(branch, undefined).set(branch, this.#subjectOf([branch], depth));
      return this.#known.get(branch) ?? [];
    });
    // What two branches of a `oneOf` take is refused.
    if (keyword === 'oneOf' && subjects.length > 1) return undefined;
    return subjects.includes('any') ? 'any' : subjects[0];
  }

  #allBut(kind: Kind): Alias {
    return cached(this.#aliases, kind, () => {
      const { names, place } = this.builder.document;
      const choices = [NULL, ...TYPES.filter(([other]) => other !== kind).map(([, type]) => type)];
      return {
        kind: 'alias',
        name: names.take(`non ${kind}`),
        docs: { description: `What a schema for ${kind}s also takes, if it has no \`type\`.` },
        place,
        type: { kind: 'union', place, branches: choices.map((type) => ({ type })), choices },
      };
    });
  }
}
