// Which test files run in which mode, and which of them share a process.
import { readFileSync, readdirSync } from 'node:fs';
import type { Plugin } from 'vitest/config';
import { type Mode, project, repository } from './project.js';

interface Run {
  readonly mode: Mode;
  readonly execArgv?: string[];
  /** A file in test/support that runs first. */
  readonly setup?: string;
}

/** The ways in which test/suite is run. */
export const runs = {
  standard: { mode: 'standard' },
  legacy: { mode: 'legacy', setup: 'generate-all.ts' },
  metadata: { mode: 'metadata', setup: 'generate-readers.ts' },
  assign: { mode: 'assign', setup: 'generate-all.ts' },
  // Every text goes to the direct reader, which otherwise waits for a few hundred kilobytes.
  scanned: { mode: 'standard', setup: 'scan-all.ts' },
  // With no way to compile, the codecs alone do all the work.
  'no-eval': { mode: 'standard', execArgv: ['--disallow-code-generation-from-strings'] },
} satisfies Record<string, Run>;

export type RunName = keyof typeof runs;

/**
 * What the comment lines at the very top of a file say, by marker:
 *
 * - `// @modes legacy no-eval`: `npm test` runs it in these ways too, and not only in the standard one.
 * - `// @alone`: it changes global state, so it gets a process of its own. Other files share one.
 * - `// @isolated`: the same, with src from Vite, so that modules can be mocked or reset.
 * - `// @sweep`: it starts whole programs, so only `npm run test:sweep` runs it.
 */
function markersOf(file: string) {
  const lines = readFileSync(repository + file, 'utf8').split('\n');
  const markers = new Map<string, string[]>();
  for (const line of lines.slice(
    0,
    lines.findIndex((line) => !line.startsWith('//')),
  )) {
    // After a colon stands the reason.
    const [, marker = '', ...words] = line.split(':')[0].trim().split(' ');
    if (!marker.startsWith('@')) continue;
    const isKnown = marker === '@modes' ? words.every((name) => name in runs) : MARKERS.includes(marker);
    if (!isKnown) throw new Error(`${file} has a marker that is not known: ${line}`);
    markers.set(marker, words);
  }
  return markers;
}

const MARKERS = ['@alone', '@isolated', '@sweep'];

export const testsIn = (folder: string, root = repository) =>
  readdirSync(root + folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

/** The files of test/suite that can run in this way. */
export function suiteFor(name: RunName, root = repository) {
  const unfit = runs[name].mode === 'standard' ? '.legacy.test.ts' : '.standard.test.ts';
  return testsIn('test/suite', root).filter((file) => !file.endsWith(unfit));
}

/** Those among them that are written for it. */
export const writtenFor = (name: RunName) =>
  suiteFor(name).filter((file) => name === 'standard' || markersOf(file).get('@modes')?.includes(name));

export const isQuick = (file: string) => !markersOf(file).has('@sweep');

function markedGroupOf(file: string) {
  const markers = markersOf(file);
  return markers.has('@isolated') ? 'isolated' : markers.has('@alone') ? 'alone' : 'shared';
}

/**
 * The projects that run these files in this way. Those of `name` share a process, and those of `name:alone` have one
 * each; both take src from `source`, if given. Those of `name:isolated` have a process each, and src from Vite.
 */
export function projectsFor(
  name: RunName,
  files: string[],
  source?: Plugin,
  root = repository,
  groupOf = markedGroupOf,
) {
  const { mode, execArgv, setup }: Run = runs[name];
  const own =
    root === repository ? setup && `${repository}test/support/${setup}` : `${root}test/released/generate-at-once.ts`;
  const setupFiles = [`${repository}test/support/restore.ts`, ...(own ? [own] : [])];
  return ['shared', 'alone', 'isolated'].flatMap((group) => {
    const include = files.filter((file) => groupOf(file) === group);
    if (include.length === 0) return [];
    const isolate = group !== 'shared';
    const made = project(
      mode,
      { name: isolate ? `${name}:${group}` : name, env: { TEST_RUN: name }, include, isolate, execArgv, setupFiles },
      root,
    );
    return { ...made, plugins: source && group !== 'isolated' ? [source, ...made.plugins] : made.plugins };
  });
}
