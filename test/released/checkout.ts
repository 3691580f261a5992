import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { RunName } from '../support/plan.js';
import { repository } from '../support/project.js';

export interface Release {
  /** The commit in short. Two releases may have one version. */
  readonly name: string;
  readonly commit: string;
  /** The ways in which its test/suite is run. */
  readonly modes: readonly RunName[];
  /** Its other tests of the public API, by the mode that they run in and the start of their paths. */
  readonly others?: Partial<Record<RunName, readonly string[]>>;
  /** The files that would have these markers today. */
  readonly alone: readonly string[];
  readonly isolated: readonly string[];
}

/** The tests, and what they import, run or read. */
const RELEASED = ['test', 'examples', 'docs'];
const CURRENT = [
  'src',
  'package.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'test/released/internals.ts',
  'test/released/generate-at-once.ts',
];

function redirectInternals(root: string): void {
  const internals = `${root}test/released/internals.js`;
  const names = readdirSync(`${root}test`, { recursive: true, encoding: 'utf8' });
  for (const file of names.filter((name) => name.endsWith('.ts')).map((name) => `${root}test/${name}`)) {
    const specifier = `./${path.relative(path.dirname(file), internals).replaceAll('\\', '/')}`;
    writeFileSync(file, readFileSync(file, 'utf8').replace(/'(\.\.\/)+src\/[^']+\.js'/g, `'${specifier}'`));
  }
}

/** Copies files of a commit into `root`, whose path ends in a slash. */
export function extract(
  { name, commit }: Pick<Release, 'name' | 'commit'>,
  files: readonly string[],
  root: string,
): void {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: repository }).status !== 0) {
    throw new Error(
      `Release ${name} is commit ${commit}, which git cannot find here. In a shallow clone, run \`git fetch --unshallow\`.`,
    );
  }
  mkdirSync(root, { recursive: true });
  const archive = `${root}release.tar`;
  execFileSync('git', ['archive', '--output', archive, commit, ...files], { cwd: repository });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: root });
}

/** Fills `root` with the release's tests around the src of the work tree. */
export function checkOut(release: Release, root: string): void {
  extract(release, RELEASED, root);
  redirectInternals(root);
  for (const file of CURRENT) cpSync(repository + file, root + file, { recursive: true });
  symlinkSync(`${repository}node_modules`, `${root}node_modules`, 'junction');
}
