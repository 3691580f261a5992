import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type ProjectReflection, type Reflection, ReflectionKind } from 'typedoc';
import { orUndefined } from '../../common/objects.js';
import type { Class } from '../../index.js';
import type { ExportedClass } from './exported-classes.js';

const nameIn = (folder: string): string | undefined =>
  orUndefined(() => (JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as { name?: string }).name);

/** The name of the nearest package around a file. A `package.json` that only sets `type` has none. */
function packageNameOf(file: string): string | undefined {
  const folder = path.dirname(file);
  return folder === file ? undefined : (nameIn(folder) ?? packageNameOf(folder));
}

/** Outweighs any likeness of paths, since the packages of a monorepo tend to be laid out alike. */
const SAME_PACKAGE = 1000;

const segmentsOf = (file: string): string[] =>
  file
    .replace(/(\.d)?\.[cm]?[jt]sx?$/, '')
    .split(/[\\/]/)
    .reverse();

/** How many segments two paths end in alike: 2 for `src/a/user.ts` and `dist/a/user.js`. */
function likeness(source: string, built: string): number {
  const [ours, theirs] = [segmentsOf(source), segmentsOf(built)];
  const first = ours.findIndex((segment, index) => segment !== theirs[index]);
  return first < 0 ? ours.length : first;
}

/** Pairs documented classes with built ones by name, and by package and file where a name is shared. It never guesses. */
export function matchClasses(
  project: ProjectReflection,
  classes: readonly ExportedClass[],
  warn: (message: string) => void,
): Map<Reflection, Class> {
  const reflections = project.getReflectionsByKind(ReflectionKind.Class);
  const pairs = reflections.flatMap((reflection) => {
    const { packageName, packagePath = '' } = project.getSymbolIdFromReflection(reflection) ?? {};
    const scoreOf = (file: string): number =>
      likeness(packagePath, file) + (packageNameOf(file) === packageName ? SAME_PACKAGE : 0);
    return classes
      .filter(({ name, type }) => reflection.name === name || (name === 'default' && reflection.name === type.name))
      .map(({ type, file }) => ({ reflection, type, file, score: scoreOf(file) }));
  });

  const matches = new Map<Reflection, Class>();
  const unclear = new Set<string>();
  for (const { reflection, type, score } of pairs) {
    const rivals = pairs.filter((other) => (other.reflection === reflection) !== (other.type === type));
    if (rivals.every((rival) => rival.score < score)) matches.set(reflection, type);
    else if (rivals.every((rival) => rival.score <= score)) unclear.add(reflection.name);
  }
  for (const name of unclear) {
    warn(`Several classes are named ${name}. List the built file of each in classwireModules to tell them apart.`);
  }
  for (const file of new Set(classes.map(({ file }) => file))) {
    if (!pairs.some((pair) => pair.file === file)) {
      warn(`No class that ${file} exports is in the docs. Add its source to entryPoints.`);
    }
  }
  return matches;
}
