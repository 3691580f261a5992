import { defineConfig } from 'vitest/config';
import { project } from '../support/project.js';

export default defineConfig(project('standard', { include: ['test/dotnet/*.test.ts', 'test/suite/dotnet/*.test.ts'] }));
