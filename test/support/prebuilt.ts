import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'vitest/config';
import { repository } from './project.js';

/**
 * Builds src for this run, and gives a plug-in that sends every import of src there. Node loads and runs those files
 * much faster than Vite does its own modules, but they cannot be mocked, reset, watched or measured for coverage.
 */
export function prebuilt(root = repository): Plugin {
  // Vitest leaves what is under node_modules to Node.
  const cache = `${repository}node_modules/.cache/classwire`;
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(`${cache}/src-`).replaceAll('\\', '/');
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');

  const compiler = `${repository}node_modules/@typescript/native-preview/bin/tsgo`;
  const flags = ['--noCheck', '--declaration', 'false', '--inlineSourceMap', '--outDir', folder];
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', ...flags], {
    cwd: root,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`src does not compile.\n${stdout}${stderr}`);

  const source = `${root}src/`;
  return {
    name: 'prebuilt',
    enforce: 'pre',
    async resolveId(specifier, importer) {
      if (!specifier.includes('src/')) return undefined;
      const id = (await this.resolve(specifier, importer))?.id;
      return id?.startsWith(source) ? `${folder}/${id.slice(source.length).replace(/\.ts$/, '.js')}` : undefined;
    },
  };
}
