import { defineConfig } from 'vitest/config';
import { project } from '../support/project.js';

const include = ['test/ecosystem/*.test.ts'];

export default defineConfig({
  test: { projects: (['standard', 'metadata'] as const).map((mode) => project(mode, { name: mode, include })) },
});
