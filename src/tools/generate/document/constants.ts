import { reachedFrom } from '../../../common/objects.js';
import { type Schema, basesOf, covers, kindOf } from './schema.js';

/** Whether its `type` rules out every value of its `const` or `enum`, apart from `null`. */
function isImpossible(branch: Schema): boolean {
  const parts = reachedFrom([branch], basesOf);
  const fits = (value: unknown): boolean => parts.every(({ kinds }) => !kinds || covers(kinds, kindOf(value)));
  return parts.some(({ values }) => values && !values.some(fits));
}

/** Takes the branches that no value fits out of one `oneOf` or `anyOf` of a schema. */
export function dropImpossible(schema: Schema, branches: readonly Schema[]): void {
  const dropped = new Set(branches.filter(isImpossible));
  if (dropped.size === 0) return;
  const takesNull = (part: Schema): boolean => !!part.isNullable || !(part.kinds ?? part.values);
  if (takesNull(schema) && [...dropped].some((branch) => reachedFrom([branch], basesOf).every(takesNull)))
    schema.isNullable = true;
  const rest = branches.filter((branch) => !dropped.has(branch));
  schema.groups = schema.groups.map((group) => (group.branches === branches ? { ...group, branches: rest } : group));
  if (rest.length === 0) Object.assign(schema, { kinds: [], values: undefined, groups: [], allOf: [], ref: undefined });
}

/** The schema with the one value that a branch allows, if the branch says nothing else. */
function constantIn(branch: Schema, isStrict: boolean): Schema | undefined {
  if (isStrict && (branch.groups.length + branch.unenforced.length > 0 || isImpossible(branch))) return undefined;
  const isReference = branch.ref && !branch.values && !branch.limits && basesOf(branch).length === 1;
  const own = isReference ? branch.ref! : branch;
  const saysMore = own.limits ?? basesOf(own).length + own.groups.length + own.unenforced.length > 0;
  return own.values?.length === 1 && typeof own.values[0] !== 'object' && !saysMore ? own : undefined;
}

/** Makes an enum of a union of constants, which is how JSON Schema gives each value a title and a description. */
export function foldConstants(schema: Schema, isStrict: boolean): void {
  if (schema.groups.length !== 1 || schema.values) return;
  const [{ branches }] = schema.groups;
  const constants = branches.map((branch) => constantIn(branch, isStrict));
  if (!constants.every((constant) => constant !== undefined)) return;
  const values = constants.map((constant) => constant.values![0]);
  const titles = branches.map((branch, index) => branch.title ?? constants[index].title);
  schema.groups = [];
  schema.values = values;
  schema.isFolded = true;
  schema.isNullable ||= constants.some((constant) => constant.isNullable);
  if (titles.some(Boolean))
    schema.valueNames = new Map(values.map((value, at) => [value, titles[at] ?? String(value)]));
}
