import { readFileSync } from 'node:fs';
import path from 'node:path';
import { node, run, tool } from '../command.js';
import { MODES, checkReport, createProject, write } from '../project.js';

const TEST = `
const { library } = require('./src/library');
const { report } = require('./src/report');
test('the report', async () => {
  require('node:fs').writeFileSync('report.json', JSON.stringify(await report(library)));
});`;

export const cases = Object.keys(MODES).map((mode) => [
  `Jest on CommonJS, ${mode}`,
  async (folder) => {
    createProject(folder, mode, { type: 'commonjs', compilerOptions: { isolatedModules: true } });
    write(folder, 'report.test.js', TEST);
    write(folder, 'jest.config.json', {
      transform: { '\\.ts$': tool('ts-jest') },
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
      cacheDirectory: 'cache',
      watchman: false,
    });
    await run(folder, node(20), [tool('jest/bin/jest.js'), '--runInBand']);
    checkReport(readFileSync(path.join(folder, 'report.json'), 'utf8'), mode);
  },
]);
