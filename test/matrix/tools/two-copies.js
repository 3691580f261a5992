import { node, run } from '../command.js';
import { checkReport, createProject, write } from '../project.js';
import { tsc } from './tsc.js';

// The classes are decorated by one copy of the package, and read and written by the other.
const program = (load) => `
import { notEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { library } from './out/library.js';
import { report } from './out/report.js';
const require = createRequire(import.meta.url);
const other = { ...${load}('classwire'), ...${load}('classwire/schema'), ...${load}('classwire/document') };
for (const name of Object.keys(library)) notEqual(other[name], library[name]);
console.log(JSON.stringify(await report(other)));`;

export const cases = ['standard', 'metadata'].flatMap((mode) =>
  Object.entries({ module: 'require', commonjs: 'await import' }).map(([type, load]) => [
    `Two copies, ${mode}, classes in ${type}`,
    async (folder) => {
      createProject(folder, mode, { type });
      await tsc(folder, '7');
      write(folder, 'both.mjs', program(load));
      checkReport(await run(folder, node(20), ['both.mjs']), mode);
    },
  ]),
);
