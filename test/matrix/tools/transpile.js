import { readdirSync } from 'node:fs';
import path from 'node:path';
import { checkBuild, createProject, write } from '../project.js';

/** The case of a tool that converts one file at a time. */
export const transpiled = (mode, transformFile, variant) => async (folder) => {
  createProject(folder, mode, { variant });
  for (const name of readdirSync(path.join(folder, 'src'))) {
    const { code } = await transformFile(path.join(folder, 'src', name));
    write(path.join(folder, 'out'), name.replace(/ts$/, 'js'), code);
  }
  await checkBuild(folder, mode);
};
