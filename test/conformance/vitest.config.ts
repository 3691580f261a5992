import { existsSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { project } from '../support/project.js';

if (!existsSync(process.env.CLASSWIRE_DATA ?? '')) {
  throw new Error('Set CLASSWIRE_DATA to the folder that holds the public test data, such as json-test-suite/.');
}

export default defineConfig(project('standard', { name: 'conformance', include: ['test/conformance/**/*.test.ts'] }));
