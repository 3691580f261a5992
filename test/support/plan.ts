// Which test files run in which mode, and which of them share a process.
import { readFileSync, readdirSync } from 'node:fs';
import type { Plugin } from 'vitest/config';
import { type Mode, project, repository } from './project.js';

interface Run {
  readonly mode: Mode;
  readonly execArgv?: string[];
  /** A file in test/support that runs first. */
  readonly setup?: string;
  /** What a file mentions when it expects something of this run that it does not expect of the standard one. */
  readonly sign?: RegExp;
}

const asksForMode = /DECORATOR_MODE|import \{[^}]*\bmode\b/;

/** The ways in which test/suite is run. */
export const runs = {
  standard: { mode: 'standard' },
  legacy: { mode: 'legacy', sign: asksForMode, setup: 'generate-all.ts' },
  metadata: { mode: 'metadata', sign: asksForMode },
  assign: { mode: 'assign', sign: asksForMode },
  // With no way to compile, the codecs alone do all the work.
  'no-eval': { mode: 'standard', execArgv: ['--disallow-code-generation-from-strings'], sign: /\bcanEvaluate\b/ },
} satisfies Record<string, Run>;

export type RunName = keyof typeof runs;

/**
 * To import src takes longer than most files take to run, so files share a process and its modules. Those that cannot
 * are known by what they mention. Any other can ask to be kept apart, with a line that starts `// @isolated`.
 */
const needsOwnModules = /^\/\/ @isolated\b|\bvi\.(mock|doMock|resetModules)\(|[pP]recompile/m;
const needsOwnProcess = /classwire\/nestjs|adoptClassTransformer|watchGeneratedCode/;

const mentions = (root: string, file: string, sign: RegExp) => sign.test(readFileSync(root + file, 'utf8'));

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
export function writtenFor(name: RunName) {
  const { sign }: Run = runs[name];
  return suiteFor(name).filter((file) => !sign || file.endsWith('.legacy.test.ts') || mentions(repository, file, sign));
}

/** A file that starts whole programs, to try what other files test directly, leaves `npm test` by a line `// @sweep`. */
export const isQuick = (file: string) => !mentions(repository, file, /^\/\/ @sweep\b/m);

function groupOf(name: RunName, file: string, root: string) {
  if (mentions(root, file, needsOwnModules)) return 'isolated';
  // A process finds out only once that eval is forbidden, so a test of that must be the first to ask.
  const mustAskFirst = name === 'no-eval' && mentions(root, file, runs[name].sign);
  return mustAskFirst || mentions(root, file, needsOwnProcess) ? 'alone' : 'shared';
}

/**
 * The projects that run these files in this way. Those of `name` share a process, and those of `name:alone` have one
 * each; both take src from `source`, if given. Those of `name:isolated` have a process each, and src from Vite.
 */
export function projectsFor(name: RunName, files: string[], source?: Plugin, root = repository) {
  const { mode, execArgv, setup }: Run = runs[name];
  const setups = setup && root === repository ? ['restore.ts', setup] : ['restore.ts'];
  const setupFiles = setups.map((file) => `${repository}test/support/${file}`);
  return ['shared', 'alone', 'isolated'].flatMap((group) => {
    const include = files.filter((file) => groupOf(name, file, root) === group);
    if (include.length === 0) return [];
    const isolate = group !== 'shared';
    const made = project(
      mode,
      { name: isolate ? `${name}:${group}` : name, include, isolate, execArgv, setupFiles },
      root,
    );
    return { ...made, plugins: source && group !== 'isolated' ? [source, ...made.plugins] : made.plugins };
  });
}
