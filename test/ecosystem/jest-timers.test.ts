import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const here = import.meta.dirname;

describe.runIf(process.env.DECORATOR_MODE === 'standard')("Jest's fake timers", () => {
  let folder: string;

  beforeAll(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'classwire-jest-'));
    buildSync({
      entryPoints: [path.join(here, '../../src/index.ts')],
      bundle: true,
      format: 'cjs',
      target: 'es2022',
      outfile: path.join(folder, 'classwire.js'),
    });
    copyFileSync(path.join(here, 'timers.cjs'), path.join(folder, 'timers.test.js'));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each([29, 30])('pass on Jest %i', (version) => {
    const config = JSON.stringify({
      rootDir: folder,
      transform: {},
      watchman: false,
      cacheDirectory: path.join(folder, 'cache'),
    });
    const jest = path.join(here, `node_modules/jest-${version}/bin/jest.js`);
    const output = execFileSync(process.execPath, [jest, '--config', config, '--json', '--runInBand'], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
    expect(JSON.parse(output)).toMatchObject({ success: true, numPassedTests: 3 });
  });
});
