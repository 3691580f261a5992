import { deepStrictEqual } from 'node:assert';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { node, run } from '../command.js';
import { EXPECTED_EXAMPLE } from '../expected.js';
import { createProject, install } from '../project.js';
import { tsc } from './tsc.js';

async function checkExample(application) {
  for (const type of ['module', 'commonjs']) {
    const folder = path.join(application, type);
    createProject(folder, 'standard', { type, program: 'example' });
    await tsc(folder, '7');
    deepStrictEqual(JSON.parse(await run(folder, node(20), ['out/main.js'])), EXPECTED_EXAMPLE);
  }
}

export const cases = [
  [
    'The example by import and require, from a git URL',
    async (_, { root, temporary }) => {
      // Outside the application, so that a broken install cannot fall back on the tarball's.
      const folder = path.join(temporary, 'from-git');
      await install(folder, `git+${pathToFileURL(root)}`);
      await checkExample(folder);
    },
  ],
  ['The example by import and require, from the tarball', checkExample],
];
