/// <reference types="svelte" />
import { compileModule } from 'svelte/compiler';
import { type Plugin, defineConfig } from 'vitest/config';
import { project } from '../support/project.js';

/** It runs after tsc, as it does in an application. */
const svelte: Plugin = {
  name: 'svelte',
  transform: (source, filename) =>
    filename.endsWith('.svelte.ts') ? compileModule(source, { filename, generate: 'client' }).js : undefined,
};

const projects = (['standard', 'metadata'] as const).map((mode) => {
  const exclude = [mode === 'standard' ? '**/*.legacy.test.ts' : '**/*.standard.test.ts'];
  const made = project(mode, { name: mode, include: ['test/ecosystem/*.test.ts'], exclude });
  return { ...made, plugins: [...made.plugins, svelte] };
});

export default defineConfig({ test: { projects } });
