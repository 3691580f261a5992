import type { Document } from '../document/load.js';
import { type Discriminator, type Schema, basesOf } from '../document/schema.js';
import { Merger, nearestNamed } from './merge.js';

/** A named schema with a discriminator, and those that are built on it. */
export interface Family {
  readonly root: Schema;
  readonly discriminator: string;
  readonly isAbstract: boolean;
  readonly tags: ReadonlyMap<Schema, readonly string[]>;
}

/** `$ref`, `$id` and `$values` cannot be discriminators. */
export const isUsableDiscriminator = (name: string): boolean => !/^\$(id|ref|values)$/.test(name);

function tagsIn(
  members: readonly Schema[],
  property: string,
  discriminators: readonly Discriminator[],
  merger: Merger,
): Map<Schema, string[]> {
  const mapped = new Map(members.flatMap((member) => [...(member.discriminator?.mapping ?? [])]));
  const byTarget = new Map<Schema, string[]>();
  for (const [tag, target] of mapped) byTarget.set(target, [...(byTarget.get(target) ?? []), tag]);
  const valuesOf = (member: Schema): string[] =>
    merger.merge(merger.merge([member]).properties.get(property) ?? []).values?.map(String) ?? [];
  const inherited = valuesOf(members[0]);
  const tagsOf = (member: Schema): string[] => {
    const own = valuesOf(member);
    if (member.tag !== undefined) return [member.tag];
    if (own.length > 0 && own.length !== inherited.length) return own;
    const name = member.key!;
    const implied = own.length === 0 ? name : own.find((value) => value.toLowerCase() === name.toLowerCase());
    return implied === undefined || member.isAbstract || mapped.has(implied) ? [] : [implied];
  };
  const tags = new Map(members.map((member) => [member, byTarget.get(member) ?? tagsOf(member)]));
  // A union of the subclasses may have a mapping of its own. Its tags come before one that is only implied.
  for (const { mapping } of discriminators.filter((one) => one.property === property)) {
    for (const [tag, target] of mapping) {
      const known = tags.get(target);
      if (!known || known.includes(tag)) continue;
      const values = valuesOf(target);
      if (values.length > 0 && !values.includes(tag)) continue;
      const isImplied = !byTarget.has(target) && target.tag === undefined;
      known.splice(isImplied && known.at(-1) === target.key ? -1 : known.length, 0, tag);
    }
  }
  return tags;
}

/**
 * Finds the hierarchies, by each of their schemas. A discriminator that classes cannot follow by inheritance is given a
 * union of its schemas instead.
 */
export function familiesOf({ named, discriminators }: Document): Map<Schema, Family> {
  // One of its own, since what it remembers is out of date once a union has been added or taken away.
  const merger = new Merger();
  const children = new Map<Schema, Schema[]>();
  for (const schema of named) {
    // A body may be built on a base, but is no new case of it.
    if (schema.key === undefined || (schema.allOf.length === 0 && !schema.properties)) continue;
    for (const base of nearestNamed(basesOf(schema))) children.set(base, [...(children.get(base) ?? []), schema]);
  }
  const families = new Map<Schema, Family>();
  const depthOf = (schema: Schema): number => merger.merge([schema]).leaves.length;
  const roots = named.filter((schema) => schema.discriminator).sort((a, b) => depthOf(a) - depthOf(b));
  for (const root of roots) {
    if (families.has(root)) continue;
    const { property, mapping } = root.discriminator!;
    const members = new Set([root]);
    for (const member of members) children.get(member)?.forEach((child) => members.add(child));
    const listed = [
      ...root.groups.flatMap(({ branches }) => branches.map((one) => one.ref ?? one)),
      ...mapping.values(),
    ];
    if (members.size === 1 && listed.every((one) => one === root)) continue;

    const tags = tagsIn([...members], property, discriminators, merger);
    const all = [...tags.values()].flat();
    const isPlain = (member: Schema): boolean =>
      !families.has(member) &&
      (member.discriminator?.property ?? property) === property &&
      (member === root || member.groups.length === 0) &&
      nearestNamed(basesOf(member)).filter((base) => members.has(base)).length <= 1;
    const isHierarchy =
      isUsableDiscriminator(property) &&
      new Set(all).size === all.length &&
      listed.every((one) => members.has(one)) &&
      [...members].every(isPlain);
    if (isHierarchy) {
      const isAbstract = !!root.isAbstract || (root.groups.length > 0 && !listed.includes(root));
      if (isAbstract && !listed.includes(root)) tags.set(root, []);
      root.groups = [];
      const family = { root, discriminator: property, isAbstract, tags };
      for (const member of members) families.set(member, family);
    } else if (root.groups.length === 0) {
      root.groups = [
        {
          keyword: 'discriminator',
          branches: [...new Set([...members, ...listed])].slice(1),
          discriminator: root.discriminator,
        },
      ];
    }
  }
  return families;
}
