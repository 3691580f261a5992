// Runs each release's own test/suite and type tests against the current src, and random programs against both packages.
// Usage: npm run test:released [-- <mode>... types differential]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { startVitest } from 'vitest/node';
import { diagnosticsIn } from '../support/diagnostics.js';
import { type RunName, projectsFor, suiteFor, testsIn } from '../support/plan.js';
import { prebuilt } from '../support/prebuilt.js';
import { repository } from '../support/project.js';
import { type Release, checkOut } from './checkout.js';
import { compareReleases } from './differential/compare.js';
import { type LeftOut, type Result, checkEntries, judge } from './verdict.js';

const read = (name: string) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

/** test/suite is checked with the type tests, as it is a large program that compiled against the release. */
function typeErrors(root: string, mode: 'standard' | 'legacy'): Result[] {
  const config = {
    extends: './tsconfig.json',
    compilerOptions: { experimentalDecorators: mode === 'legacy' },
    include: ['test/types', 'test/suite'],
    exclude: [mode === 'legacy' ? '**/*.standard.test.ts' : '**/*.legacy.test.ts'],
  };
  writeFileSync(`${root}tsconfig.gate.json`, JSON.stringify(config));
  const args = [`${repository}node_modules/typescript/bin/tsc`, '-p', 'tsconfig.gate.json', '--pretty', 'false'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const errors = diagnosticsIn(stdout + stderr);
  if (status !== 0 && errors.length === 0) throw new Error(`tsc ended with status ${status}.`);
  return errors.map(({ file, line, message }) => ({ file, test: `line ${line}`, mode, failure: message }));
}

/** `faults` are failures outside any test, as of a file that does not load. They cannot be left out. */
async function runSuite({ others = {}, alone, isolated }: Release, root: string, modes: readonly RunName[]) {
  const source = prebuilt(root);
  const groupOf = (file: string) => (isolated.includes(file) ? 'isolated' : alone.includes(file) ? 'alone' : 'shared');
  const othersFor = (mode: RunName) =>
    testsIn('test', root).filter((file) => others[mode]?.some((start) => file.startsWith(start)));
  const projects = modes.flatMap((mode) =>
    projectsFor(mode, [...suiteFor(mode, root), ...othersFor(mode)], source, root, groupOf),
  );
  // The reporter is silent, since only the verdict knows which failures count.
  const vitest = await startVitest('test', [], {
    config: false,
    root,
    projects,
    watch: false,
    maxWorkers: '100%',
    reporters: [{}],
  });
  await vitest.close();

  const told = (errors: readonly unknown[]) =>
    errors
      .map((error) => {
        const { message, diff } = error as { message?: string; diff?: string };
        return [message ?? String(error), diff].filter(Boolean).join('\n');
      })
      .join('\n');
  const results: Result[] = [];
  const faults = vitest.state.getUnhandledErrors().map((error) => `An unhandled error\n${told([error])}`);
  for (const module of vitest.state.getTestModules()) {
    const [file, mode] = [module.moduleId.slice(root.length), module.project.name.split(':')[0]];
    const errors = [module, ...module.children.allSuites()].flatMap((group) => group.errors());
    if (errors.length > 0) faults.push(`[${mode}] ${file}\n${told(errors)}`);
    for (const test of module.children.allTests()) {
      const { state, errors = [] } = test.result();
      const result = { file, test: test.fullName, mode };
      if (state === 'passed') results.push(result);
      else if (state === 'failed') results.push({ ...result, failure: told(errors) });
      else if (state === 'pending') faults.push(`[${mode}] ${file}: ${test.fullName}\nIt never finished.`);
    }
  }
  for (const mode of modes) {
    if (!results.some((result) => result.mode === mode)) faults.push(`[${mode}] No test ran.`);
  }
  return { results, faults };
}

async function main(temporary: string): Promise<boolean> {
  const releases: Release[] = read('releases.json');
  const entries: LeftOut[] = read('left-out.json');
  checkEntries(
    entries,
    releases.map(({ name }) => name),
  );
  const parts = process.argv.slice(2);
  const known = new Set<string>([...releases.flatMap(({ modes }) => modes), 'types', 'differential']);
  if (!parts.every((part) => known.has(part))) throw new Error(`Name any of: ${[...known].join(', ')}.`);
  const isWanted = (part: string) => parts.length === 0 || parts.includes(part);

  const total = { passed: 0, failed: 0, leftOut: 0 };
  for (const release of parts.join() === 'differential' ? [] : releases) {
    const root = `${temporary}/${release.name}/`;
    checkOut(release, root);
    const modes = release.modes.filter(isWanted);
    console.log(`Release ${release.name}: ${[...modes, ...['types'].filter(isWanted)].join(', ')}`);
    const suite = modes.length > 0 ? await runSuite(release, root, modes) : { results: [], faults: [] };
    const types = isWanted('types') ? [...typeErrors(root, 'standard'), ...typeErrors(root, 'legacy')] : [];
    const own = entries.filter((entry) => entry.release === release.name);
    const { passed, leftOut, faults } = judge([...suite.results, ...types], own, parts.length === 0);
    for (const fault of [...suite.faults, ...faults]) {
      console.log(`\nFAIL ${fault.replaceAll(root, '').replaceAll('\n', '\n     ')}`);
      total.failed++;
    }
    total.passed += passed;
    total.leftOut += leftOut;
  }
  if (total.failed > 0) console.log('\nTo read a released test: git show <commit in releases.json>:<file>');
  if (isWanted('differential')) {
    const { same, faults } = await compareReleases(releases, `${temporary}/packages/`);
    for (const fault of faults) console.log(`\nFAIL ${fault.replaceAll('\n', '\n     ')}`);
    total.passed += same;
    total.failed += faults.length;
  }
  console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.leftOut} skipped`);
  return total.failed === 0;
}

// Outside the repository, where git, the linters and tsc do not look.
const temporary = realpathSync(mkdtempSync(path.join(tmpdir(), 'classwire-released-'))).replaceAll('\\', '/');
try {
  // Vitest sets a failing code for the left-out tests too.
  process.exitCode = (await main(temporary)) ? 0 : 1;
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(temporary, { recursive: true, force: true });
}
