import { execFile } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { repository } from '../../support/project.js';
import { type Release, extract } from '../checkout.js';
import { CORRECTIONS, type Correction, type Difference } from './corrections.js';
import type { Trace } from './program.js';

const PACKAGE = ['src', 'package.json', 'tsconfig.json', 'tsconfig.build.json'];
const MOST_SHOWN = 3;

const node = (args: string[], cwd: string) => promisify(execFile)(process.execPath, args, { cwd });

/** The ES modules of `npm run build`, by the quicker compiler and with no checks. In `root`, the name classwire then resolves through `exports`. */
async function buildPackage(root: string) {
  symlinkSync(`${repository}node_modules`, `${root}node_modules`, 'junction');
  const compiler = `${repository}node_modules/@typescript/native-preview/bin/tsgo`;
  await node([compiler, '-p', 'tsconfig.build.json', '--noCheck', '--declaration', 'false'], root);
}

/** Runs the programs for the release in `releaseRoot` on the package in `root`. */
async function tracesOf(root: string, releaseRoot: string, name: string, ...released: string[]): Promise<Trace[]> {
  const [probe, models] = [`${import.meta.dirname}/probe.ts`, `${releaseRoot}test/support/random-model.ts`];
  await build({
    stdin: {
      contents: `import { probe } from ${JSON.stringify(probe)}; import { modelOf } from ${JSON.stringify(models)}; probe(modelOf);`,
      resolveDir: root,
    },
    outfile: `${root}${name}.mjs`,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    // Its paths would send classwire to src.
    tsconfigRaw: {},
    keepNames: true,
  });
  await node([`${name}.mjs`, `${name}.json`, ...released], root);
  return JSON.parse(readFileSync(`${root}${name}.json`, 'utf8'));
}

/** What the release refused was no working program, so anything may become of it. */
function differencesOf(old: readonly Trace[], current: readonly Trace[]) {
  const steps = old.flatMap((trace, index) =>
    (['write', 'read'] as const).flatMap((step): Difference[] => {
      const before = trace[step]?.text;
      return before === undefined ? [] : [{ ...trace, step, before, after: current[index][step]! }];
    }),
  );
  const differences = steps.filter(({ before, after }) => before !== after.text);
  const idle = [...new Set(old.map(({ family }) => family))].filter(
    (name) => !steps.some(({ family }) => family === name),
  );
  return { same: steps.length - differences.length, differences, idle };
}

function judge(release: string, differences: readonly Difference[], corrections: readonly Correction[]): string[] {
  const own = corrections.filter(({ releases }) => releases.includes(release));
  const explains = (correction: Correction, difference: Difference) =>
    correction.family === difference.family &&
    !difference.after.refusal?.startsWith('crash') &&
    correction.matches(difference);
  const unlisted = differences.filter((difference) => !own.some((correction) => explains(correction, difference)));
  const faults = [...new Set(unlisted.map(({ family, step }) => `${family}, ${step}`))].map((kind) => {
    const all = unlisted.filter(({ family, step }) => `${family}, ${step}` === kind);
    const examples = all
      .slice(0, Number(process.env.SHOWN ?? MOST_SHOWN))
      .map(
        ({ seed, facts, step, input, before, after }) =>
          `\nSeed ${seed}: ${JSON.stringify(facts)}${step === 'read' ? `\n  input: ${input}` : ''}` +
          `\n  was:   ${before}\n  now:   ${after.text ?? `refused: ${after.refusal}`}`,
      );
    return `[${release}] ${kind}: ${all.length} results differ, and corrections.ts explains none of them.${examples.join('')}`;
  });
  const stale = own.filter((correction) => !differences.some((difference) => explains(correction, difference)));
  return [
    ...faults,
    ...stale.map(({ was }) => `[${release}] ${was}\nIt is in corrections.ts, but matches no difference.`),
  ];
}

/**
 * Runs the same random programs on each release's built package and on the current one, which reads what the release
 * wrote. In the environment, CURRENT names a commit to take in place of the work tree, SEEDS_TIMES multiplies the number
 * of programs, and SHOWN says how many differences of a kind to print.
 */
export async function compareReleases(releases: readonly Release[], folder: string) {
  const [current, commit] = [`${folder}current/`, process.env.CURRENT];
  if (commit) extract({ name: commit, commit }, PACKAGE, current);
  else for (const file of PACKAGE) cpSync(repository + file, current + file, { recursive: true });
  const built = buildPackage(current);
  const compare = async (release: Release) => {
    const root = `${folder}${release.name}/`;
    extract(release, [...PACKAGE, 'test/support'], root);
    await Promise.all([built, buildPackage(root)]);
    const old = await tracesOf(root, root, 'traces');
    const { same, differences, idle } = differencesOf(
      old,
      await tracesOf(current, root, release.name, `${root}traces.json`),
    );
    console.log(`Release ${release.name}, built: ${same} results are the same, and ${differences.length} differ`);
    const faults = idle.map((family) => `[${release.name}] It refused every program of ${family}.`);
    return { same, faults: [...faults, ...judge(release.name, differences, CORRECTIONS)] };
  };
  const results = await Promise.all(releases.map(compare));
  return { same: results.reduce((sum, { same }) => sum + same, 0), faults: results.flatMap(({ faults }) => faults) };
}
