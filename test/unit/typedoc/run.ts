import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { load } from 'classwire/typedoc';
import { Application, LogLevel, Logger, TSConfigReader, TypeDocReader } from 'typedoc';
import { writeFiles } from '../docs/install.js';

const folders: string[] = [];

/** For each test file's `afterAll`. A hook here would serve only the first of the files that share a process. */
export const removeProjects = () =>
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));

class Recorder extends Logger {
  readonly messages: string[] = [];
  override log(message: string, level: LogLevel) {
    super.log(message, level);
    if (level >= LogLevel.Warn) this.messages.push(`${LogLevel[level]}: ${message}`);
  }
}

/** Runs TypeDoc in this process on a project of these files. `options` may be a function of its folder. */
export async function run(files: Record<string, string>, modules: string[], options: object = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'classwire-')));
  folders.push(folder);
  const sources = Object.keys(files).filter((name) => name.startsWith('src/'));
  writeFiles(folder, {
    'package.json': '{ "name": "user", "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, files: sources }),
    'typedoc.json': '{}',
    ...files,
  });
  const app = await Application.bootstrapWithPlugins(
    {
      plugin: [load],
      options: path.join(folder, 'typedoc.json'),
      entryPoints: sources.map((name) => path.join(folder, name)),
      tsconfig: path.join(folder, 'tsconfig.json'),
      classwireModules: modules.map((name) => path.resolve(folder, name)),
      skipErrorChecking: true,
      disableSources: true,
      highlightLanguages: [],
      readme: 'none',
      logLevel: 'Error',
      ...(typeof options === 'function' ? options(folder) : options),
    } as object,
    [new TypeDocReader(), new TSConfigReader()],
  );
  const logger = (app.logger = new Recorder());
  const project = (await app.convert())!;
  app.validate(project);
  if (!logger.hasErrors()) await app.generateDocs(project, path.join(folder, 'site'));
  return { folder, messages: logger.messages.map((message) => message.replaceAll(`${folder}/`, '')) };
}
