import { defineConfig } from 'vitest/config';
import { project } from './test/support/project.js';

const include = ['test/suite/**/*.test.ts'];
const standard = { include, exclude: ['**/*.legacy.test.ts'] };
const legacy = { include, exclude: ['**/*.standard.test.ts'] };

export default defineConfig({
  test: {
    projects: [
      project('standard', { name: 'standard', ...standard }),
      project('legacy', { name: 'legacy', ...legacy }),
      project('metadata', { name: 'metadata', ...legacy }),
      project('assign', { name: 'assign', ...legacy }),
      // With no way to compile, the codecs alone do all the work.
      project('standard', { name: 'no-eval', ...standard, execArgv: ['--disallow-code-generation-from-strings'] }),
      project('standard', { name: 'unit', include: ['test/unit/**/*.test.ts'] }),
      project('metadata', { name: 'integration', include: ['test/integration/**/*.test.ts'] }),
    ],
    coverage: { include: ['src/**'], reporter: ['text'], thresholds: { branches: 95 } },
  },
});
