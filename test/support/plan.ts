// Which test files run in which mode, and which of them share a process.
import { readFileSync, readdirSync } from 'node:fs';
import type { Plugin } from 'vitest/config';
import { type Mode, project, repository } from './project.js';

interface Run {
  readonly mode: Mode;
  readonly execArgv?: string[];
  /** What a file mentions when it expects something of this run that it does not expect of the standard one. */
  readonly sign?: RegExp;
}

const asksForMode = /DECORATOR_MODE|import \{[^}]*\bmode\b/;

/** The ways in which test/suite is run. */
export const runs = {
  standard: { mode: 'standard' },
  legacy: { mode: 'legacy', sign: asksForMode },
  metadata: { mode: 'metadata', sign: asksForMode },
  assign: { mode: 'assign', sign: asksForMode },
  // With no way to compile, the codecs alone do all the work.
  'no-eval': { mode: 'standard', execArgv: ['--disallow-code-generation-from-strings'], sign: /\bcanEvaluate\b/ },
} satisfies Record<string, Run>;

export type RunName = keyof typeof runs;

/**
 * To import src takes longer than most files take to run, so files share a process and its modules. One that mocks
 * them or changes them for good gets its own. It is known by what it mentions, or by a line that starts `// @isolated`.
 */
const needsOwnProcess =
  /^\/\/ @isolated\b|\bvi\.(mock|doMock|resetModules)\(|classwire\/nestjs|adoptClassTransformer|[pP]recompile/m;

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

/**
 * The projects that run these files in this way: `name` for those that share a process, which take `source` from
 * `prebuilt` if there is one, and `name:isolated` for the rest.
 */
export function projectsFor(name: RunName, files: string[], source?: Plugin, root = repository) {
  const { mode, execArgv, sign }: Run = runs[name];
  const setupFiles = [`${repository}test/support/restore.ts`];
  // A process finds out only once that eval is forbidden, so a test of that must be the first to ask.
  const isAlone = (file: string) =>
    mentions(root, file, needsOwnProcess) || (name === 'no-eval' && mentions(root, file, sign!));
  return [false, true].flatMap((isolate) => {
    const include = files.filter((file) => isAlone(file) === isolate);
    if (include.length === 0) return [];
    const made = project(
      mode,
      { name: isolate ? `${name}:isolated` : name, include, isolate, execArgv, setupFiles },
      root,
    );
    return { ...made, plugins: source && !isolate ? [source, ...made.plugins] : made.plugins };
  });
}
