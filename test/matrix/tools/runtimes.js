import { match } from 'node:assert';
import path from 'node:path';
import { node, run, tool } from '../command.js';
import { MODES, checkReport, createProject } from '../project.js';
import { tsc } from './tsc.js';

const onNode = (version, type) => async (folder) => {
  match(await run(folder, node(version), ['--version']), new RegExp(`^v${version}\\.`));
  createProject(folder, 'standard', { type });
  await tsc(folder, '7');
  for (const flags of [[], ['--disallow-code-generation-from-strings']]) {
    checkReport(await run(folder, node(version), [...flags, 'out/main.js']), 'standard', {
      hasTemporal: version >= 26,
    });
  }
};

/** Bun and Deno compile the TypeScript themselves. */
const fromSource = (mode, file, args, assignsFields) => async (folder) => {
  createProject(folder, mode);
  const env = { DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: path.join(folder, 'cache') };
  checkReport(await run(folder, tool(file), [...args, 'src/main.ts'], env), mode, { hasTemporal: true, assignsFields });
};

export const cases = [
  ...[20, 22, 24, 26].flatMap((version) =>
    ['module', 'commonjs'].map((type) => [`Node ${version}, ${type}`, onNode(version, type)]),
  ),
  ...Object.keys(MODES).flatMap((mode) => [
    [`Bun, ${mode}`, fromSource(mode, '.bin/bun', ['--no-install'], mode !== 'standard')],
    [`Deno, ${mode}`, fromSource(mode, '.bin/deno', ['run', '--sloppy-imports'])],
  ]),
];
