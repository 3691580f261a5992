import { type Schema, basesOf } from './schema.js';

/** The schema with the one value that a branch allows, if the branch says nothing else. */
function constantIn(branch: Schema): Schema | undefined {
  const isReference = branch.ref && !branch.values && !branch.limits && basesOf(branch).length === 1;
  const own = isReference ? branch.ref! : branch;
  const saysMore = own.limits ?? basesOf(own).length + own.groups.length + own.unenforced.length > 0;
  return own.values?.length === 1 && typeof own.values[0] !== 'object' && !saysMore ? own : undefined;
}

/** Makes an enum of a union of constants, which is how JSON Schema gives each value a title and a description. */
export function foldConstants(schema: Schema): void {
  if (schema.groups.length !== 1 || schema.values) return;
  const [{ branches }] = schema.groups;
  const constants = branches.map(constantIn);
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
