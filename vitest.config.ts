import { defineConfig } from 'vitest/config';
import { type RunName, isQuick, projectsFor, runs, suiteFor, testsIn, writtenFor } from './test/support/plan.js';
import { prebuilt } from './test/support/prebuilt.js';

// Every file runs once, and again in each mode that it is written for. `--mode sweep` runs test/suite in all of them.
export default defineConfig(({ mode }) => {
  const others: Partial<Record<RunName, string[]>> = {
    standard: [...testsIn('test/unit'), ...testsIn('test/servers')],
    metadata: testsIn('test/integration'),
  };
  const chosen = (files: string[] = []) => (mode === 'sweep' ? files : files.filter(isQuick));
  const suite = mode === 'sweep' ? suiteFor : writtenFor;
  const isPlainRun = process.argv.includes('run') && !process.argv.some((arg) => arg.startsWith('--coverage'));
  const source = isPlainRun && mode !== 'sweep' ? prebuilt() : undefined;
  const names = Object.keys(runs) as RunName[];
  // Tests that start other processes read it too.
  process.env.CLASSWIRE_SWEEP = String(mode === 'sweep');
  return {
    test: {
      projects: names.flatMap((name) => projectsFor(name, [...suite(name), ...chosen(others[name])], source)),
      // The default leaves a core to the main process, which is mostly idle.
      maxWorkers: '100%',
      coverage: { include: ['src/**'], reporter: ['text'], thresholds: { branches: 95 } },
    },
  };
});
