import { type Schema, basesOf, isBare } from '../document/schema.js';
import { pascal } from '../names.js';
import type { Builder } from './builder.js';
import { type Merged, docsOf } from './merge.js';
import { ANY, type ClassType, type Member, NEVER, type Type, extensionOf } from './model.js';

/** Each length that a tuple may have is a type of its own. */
const MOST_OPTIONAL_ITEMS = 8;

const isClosed = ({ leaves }: Merged): boolean => leaves.some((leaf) => leaf.additional === false);

const isAnything = (schema: Schema | false): boolean => schema && isBare(schema) && basesOf(schema).length === 0;

/** An object that names no property is a record, unless it allows none. */
export const isClassLike = (merged: Merged): boolean =>
  merged.properties.size + merged.required.size > 0 ||
  (isClosed(merged) && !merged.leaves.some((leaf) => leaf.patterned));

/** The type of the properties that are not listed, if the schemas expect any. */
export function restType(merged: Merged, hint: string, builder: Builder): Type | undefined {
  const { leaves } = merged;
  const additional = leaves.flatMap((leaf) => leaf.additional || []);
  const patterned = leaves.flatMap((leaf) => leaf.patterned ?? []);
  const rest = additional.length > 0 ? [builder.typeOf(additional, `${hint}Value`)] : [];
  if (patterned.length === 0) {
    const mayHaveMore = merged.groups.length > 0 || leaves.some((leaf) => leaf.mayHaveMore);
    return rest[0] ?? (mayHaveMore && !isClosed(merged) ? ANY : undefined);
  }
  const isCovered = rest.length > 0 || isClosed(merged) || leaves.some((leaf) => leaf.patternsCoverAll);
  if (!isCovered) return ANY;
  return builder.unionOf([...patterned.map((one) => builder.typeOf([one], `${hint}Value`)), ...rest], patterned[0]);
}

function memberOf(
  wireName: string,
  parts: readonly Schema[],
  isListedAsRequired: boolean,
  hint: string,
  builder: Builder,
): Member {
  const { side, required = true } = builder.options;
  const { leaves } = builder.merger.merge(parts);
  const [readOnly, writeOnly] = [leaves.some((leaf) => leaf.readOnly), leaves.some((leaf) => leaf.writeOnly)];
  const isOneWay = readOnly !== writeOnly;
  return {
    wireName,
    key: '',
    type: builder.typeOf(parts, hint + (pascal(wireName) || 'Value')),
    docs: docsOf(parts),
    isListedAsRequired,
    // It is required in one direction only, and with no side that direction is not known.
    isRequired: isListedAsRequired && required && !(isOneWay && !side),
    ignore: isOneWay && side ? (readOnly === (side === 'client') ? 'writing' : 'reading') : undefined,
    oneWay: isOneWay ? { keyword: readOnly ? 'readOnly' : 'writeOnly', place: parts.at(-1)!.place } : undefined,
    origin: 'own',
    widenings: [],
  };
}

export function fillClass(type: ClassType, merged: Merged, builder: Builder): void {
  const { properties, required, leaves } = merged;
  const additional = leaves.flatMap((leaf) => leaf.additional || []);
  for (const name of new Set([...properties.keys(), ...required])) {
    type.members.set(name, memberOf(name, properties.get(name) ?? additional, required.has(name), type.name, builder));
  }
  for (const { keyword } of merged.groups) builder.warnings.add(keyword, leaves.at(-1)!.place);
  const rest = restType(merged, type.name, builder) ?? (builder.options.keepUnknown ? ANY : undefined);
  if (rest) type.extension = extensionOf(rest);
  // NSwag closes each part of an `allOf`, and means the whole.
  else type.refusesUnknown = builder.isServer && isClosed(merged);
  for (const leaf of builder.isServer ? leaves : []) {
    const isKept = leaf.additional === false && !!rest && !leaf.patterned;
    const isListedElsewhere = leaf.additional !== undefined && type.members.size > (leaf.properties?.size ?? 0);
    if (isKept || (isListedElsewhere && !isAnything(leaf.additional!)))
      builder.warnings.add('additionalProperties', leaf.place);
  }
}

export function arrayType({ leaves }: Merged, hint: string, builder: Builder): Type {
  const items = leaves.flatMap((leaf) => leaf.items || []);
  const isEnded = leaves.some((leaf) => leaf.items === false);
  const rest = isEnded ? NEVER : builder.typeOf(items, `${hint}Item`);
  const owner = leaves.findLast((leaf) => leaf.prefix);
  if (!owner) return { kind: 'list', inner: rest };
  // What one schema says of its items is not combined with another's prefix.
  if (builder.isServer && leaves.some((leaf) => leaf !== owner && (leaf.prefix ?? leaf.items !== undefined)))
    builder.warnings.add('prefixItems', owner.place);

  const prefix = owner.prefix!.map((one, index) => builder.typeOf([one], `${hint}Item${index + 1}`));
  const least = leaves.reduce((most, { limits }) => Math.max(most, limits?.minItems ?? 0), 0);
  const most = leaves.reduce(
    (min, { limits }) => Math.min(min, limits?.maxItems ?? min),
    isEnded ? prefix.length : Infinity,
  );
  if (most <= prefix.length && least <= most && most - least <= MOST_OPTIONAL_ITEMS) {
    const lengths = Array.from({ length: most - least + 1 }, (_, index) => most - index);
    return builder.unionOf(
      lengths.map((length) => ({ kind: 'tuple', items: prefix.slice(0, length) })),
      owner,
    );
  }
  builder.warnings.add('prefixItems', owner.place);
  return { kind: 'list', inner: rest === ANY ? ANY : builder.unionOf([...prefix, rest], owner) };
}
