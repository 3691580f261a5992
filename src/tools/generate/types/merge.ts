import { reachedFrom } from '../../../common/objects.js';
import {
  type Docs,
  type Group,
  type Kind,
  type Schema,
  basesOf,
  covers,
  kindOf,
  targetOf,
} from '../document/schema.js';
import { GenerateError } from '../error.js';
import { MAX_MERGED } from '../limits.js';

/** What several schemas say together about one value. */
export interface Merged {
  /** They and all that they are built on, bases first. */
  readonly leaves: readonly Schema[];
  readonly kinds: readonly Kind[] | undefined;
  readonly values: readonly unknown[] | undefined;
  /** No value fits all of them. The kinds and values are then those of the last. */
  readonly isContradictory: boolean;
  readonly properties: ReadonlyMap<string, Schema[]>;
  readonly required: ReadonlySet<string>;
  /** The unions of which no branch has been chosen. */
  readonly groups: readonly Group[];
}

const sharedKinds = (a: readonly Kind[], b: readonly Kind[]): Kind[] => [
  ...new Set([...a.filter((kind) => covers(b, kind)), ...b.filter((kind) => covers(a, kind))]),
];

function sharedValues(a: readonly unknown[], b: readonly unknown[]): unknown[] {
  const identity = (value: unknown): unknown => (typeof value === 'object' ? `\0${String(value)}` : value);
  const known = new Set(a.map(identity));
  return b.filter((value) => known.has(identity(value)));
}

export const keyOf = (parts: readonly Schema[]): string | number =>
  parts.length === 1 ? parts[0].id : parts.map(({ id }) => id).join();

const NO_PROPERTIES: Merged['properties'] = new Map();
const NONE_REQUIRED: Merged['required'] = new Set();

export class Merger {
  readonly #known = new Map<string | number, Merged>();
  #work = 0;

  merge(parts: readonly Schema[]): Merged {
    const key = keyOf(parts);
    let merged = this.#known.get(key);
    if (merged) return merged;
    this.#known.set(key, (merged = mergeAll(parts)));
    // A merge costs about as much as ten of its parts.
    if (parts.length > 1 && (this.#work += 10 + merged.leaves.length + merged.properties.size) > MAX_MERGED)
      throw new GenerateError(parts[0].place, 'the schemas combine into too many types. Choose some with --only.');
    return merged;
  }
}

function mergeAll(parts: readonly Schema[]): Merged {
  const [first] = parts;
  if (
    parts.length === 1 &&
    !(first.ref ?? first.values ?? first.properties ?? first.required) &&
    first.allOf.length + first.groups.length === 0
  ) {
    const { kinds, groups } = first;
    return {
      leaves: parts,
      kinds,
      values: undefined,
      isContradictory: kinds?.length === 0,
      properties: NO_PROPERTIES,
      required: NONE_REQUIRED,
      groups,
    };
  }
  const seen = new Set<Schema>();
  const visit = (schema: Schema): void => {
    if (seen.has(schema)) return;
    basesOf(schema).forEach(visit);
    seen.add(schema);
  };
  parts.forEach(visit);

  let kinds: readonly Kind[] | undefined;
  let values: readonly unknown[] | undefined;
  let isContradictory = false;
  const narrow = <T>(shared: readonly T[], own: readonly T[]): readonly T[] => {
    isContradictory ||= shared.length === 0;
    return shared.length > 0 ? shared : own;
  };
  const properties = new Map<string, Schema[]>();
  const required = new Set<string>();
  const groups: Group[] = [];
  for (const leaf of seen) {
    if (leaf.kinds) kinds = narrow(sharedKinds(kinds ?? leaf.kinds, leaf.kinds), leaf.kinds);
    if (leaf.values) values = values ? narrow(sharedValues(values, leaf.values), leaf.values) : leaf.values;
    leaf.properties?.forEach((schema, name) => properties.set(name, properties.get(name)?.concat(schema) ?? [schema]));
    leaf.required?.forEach((name) => required.add(name));
    // To be in a union that is its own branch settles nothing, unless that has properties to stand for.
    const isChosen = (branch: Schema): boolean => {
      const target = targetOf(branch);
      const isMereUnion = target.groups.length > 0 && !target.properties && target.allOf.length === 0;
      if (target === leaf) return seen.has(branch) && !isMereUnion;
      return seen.has(branch) || (seen.has(target) && !isMereUnion);
    };
    groups.push(...leaf.groups.filter(({ branches }) => !branches.some(isChosen)));
  }
  if (values && kinds)
    values = narrow(
      values.filter((value) => covers(kinds!, kindOf(value))),
      values,
    );
  return { leaves: [...seen], kinds, values, isContradictory, properties, required, groups };
}

/** The last word on a keyword that has one value. */
export const lastOf = <Key extends keyof Schema>({ leaves }: Merged, key: Key): Schema[Key] | undefined =>
  leaves.findLast((leaf) => leaf[key] !== undefined)?.[key];

/** The JSON types, also where the schemas only imply them. Undefined for any JSON. */
export function kindsOf(merged: Merged): readonly Kind[] | undefined {
  const { kinds, values, leaves } = merged;
  if (values) return [...new Set(values.map(kindOf))];
  if (kinds) return kinds;
  const isObject = (leaf: Schema): boolean =>
    !!(leaf.properties ?? leaf.required ?? leaf.patterned ?? leaf.discriminator) || leaf.additional !== undefined;
  if (leaves.some(isObject)) return ['object'];
  if (leaves.some((leaf) => leaf.prefix || leaf.items !== undefined)) return ['array'];
  const format = lastOf(merged, 'format') ?? '';
  if (/^u?int\d+$/.test(format)) return ['integer'];
  return /^(date|date-time|uuid|guid)$/.test(format) ? ['string'] : undefined;
}

/** The docs of the schemas that are written in place. A named one has its own. */
export function docsOf(parts: readonly Schema[]): Docs {
  if (parts.length === 1 && parts[0].allOf.length === 0) return parts[0].docs;
  const inPlace = (schema: Schema): Schema[] => [schema, ...schema.allOf.filter(({ name }) => name === undefined)];
  const all = parts
    .toReversed()
    .flatMap(inPlace)
    .map(({ docs }) => docs);
  return {
    description: all.find((docs) => docs.description)?.description,
    isDeprecated: all.some((docs) => docs.isDeprecated),
    default: all.find((docs) => docs.default)?.default,
  };
}

/** The named schemas that some are built on, with no other named one between. */
export function nearestNamed(parts: readonly Schema[]): Schema[] {
  if (parts.every(({ name, ref, allOf }) => name === undefined && !ref && allOf.length === 0)) return [];
  const reached = reachedFrom(parts, (schema) => (schema.name === undefined ? basesOf(schema) : []));
  return reached.filter(({ name }) => name !== undefined);
}
