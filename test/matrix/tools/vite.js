import { createRequire } from 'node:module';
import { node, run, tool } from '../command.js';
import { MODES, checkBuild, createProject, write } from '../project.js';

const located = (name) => JSON.stringify(createRequire(import.meta.url).resolve(name));

// Vite lowers legacy decorators by itself, and leaves standard ones as they are.
const config = (mode) => `
import babel from ${located('@rolldown/plugin-babel')};
const decorators = babel({ plugins: [[${located('@babel/plugin-proposal-decorators')}, { version: '2023-11' }]] });
export default {
  plugins: [${mode === 'standard' ? 'decorators' : ''}],
  build: { outDir: 'out', rolldownOptions: { input: 'src/main.ts', output: { entryFileNames: 'main.js' } } },
};`;

export const cases = Object.keys(MODES).map((mode) => [
  `Vite, ${mode}`,
  async (folder) => {
    createProject(folder, mode);
    write(folder, 'vite.config.js', config(mode));
    await run(folder, node(24), [tool('vite/bin/vite.js'), 'build', '--configLoader', 'native']);
    await checkBuild(folder, mode);
  },
]);
