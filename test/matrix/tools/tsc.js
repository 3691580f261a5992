import { node, run, tool } from '../command.js';
import { MODES, checkBuild, createProject } from '../project.js';

/** With no `skipLibCheck`, this checks the library's declarations too. */
export const tsc = (folder, version) => run(folder, node(24), [tool(`typescript-${version}/bin/tsc`), '-p', '.']);

const built = (version, mode, options) => async (folder) => {
  createProject(folder, mode, options);
  await tsc(folder, version);
  await checkBuild(folder, mode, { assignsFields: options?.compilerOptions.useDefineForClassFields === false });
};

export const cases = [
  ...['5.9', '6', '7'].flatMap((version) =>
    Object.keys(MODES).map((mode) => [`tsc ${version}, ${mode}`, built(version, mode)]),
  ),
  [
    'tsc 7, metadata, without useDefineForClassFields',
    built('7', 'metadata', { compilerOptions: { useDefineForClassFields: false } }),
  ],
  [
    'tsc 5.9, metadata, CommonJS with node10 resolution',
    built('5.9', 'metadata', { type: 'commonjs', compilerOptions: { module: 'commonjs', moduleResolution: 'node10' } }),
  ],
];
