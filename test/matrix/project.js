import { deepStrictEqual } from 'node:assert';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { node, npm, run } from './command.js';
import { expectedReport } from './expected.js';

export const MODES = {
  standard: {},
  legacy: { experimentalDecorators: true },
  metadata: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** One class of the consumer program is written with what its decorator mode alone can do. */
const VARIANTS = { standard: 'private-members', legacy: 'accessors', metadata: 'emitted-types' };

export function write(folder, name, content) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
}

/** An application that depends on the library. Projects in folders under it find the library there. */
export async function install(folder, specifier) {
  write(folder, 'package.json', { private: true });
  await npm(folder, 'install', specifier);
}

/** Fills `folder` with a user's project: the consumer program, or another of the programs here. */
export function createProject(folder, mode, options = {}) {
  const { type = 'module', compilerOptions, program = 'consumer', variant = VARIANTS[mode] } = options;
  const source = path.join(import.meta.dirname, program);
  cpSync(source, path.join(folder, 'src'), { recursive: true, filter: (file) => path.basename(file) !== 'modes' });
  if (program === 'consumer') cpSync(path.join(source, `modes/${variant}.ts`), path.join(folder, 'src/mode.ts'));
  write(folder, 'package.json', { private: true, type });
  write(folder, 'tsconfig.json', {
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      types: [],
      rootDir: 'src',
      outDir: 'out',
      ...MODES[mode],
      ...compilerOptions,
    },
    include: ['src'],
  });
}

/** Parses the JSON texts in a report, with their numbers quoted so that every digit still counts. */
function withoutMemberOrder(report) {
  const parsed = JSON.parse(JSON.stringify(report), (_, value) =>
    typeof value === 'string' && value.startsWith('{')
      ? JSON.parse(value.replace(/(?<=[:[,])[\d.]+(?=[,\]}])/g, '"number $&"'))
      : value,
  );
  return { ...parsed, issues: parsed.issues.toSorted(), schema: parsed.schema.toSorted() };
}

/** Where the compiler `assignsFields`, a field with no initialiser takes its place among the keys only once it is set. */
export function checkReport(output, mode, { hasTemporal = false, assignsFields = false } = {}) {
  const reports = [JSON.parse(output), expectedReport(mode, hasTemporal)];
  deepStrictEqual(...(assignsFields ? reports.map(withoutMemberOrder) : reports));
}

/** Runs the built program on the oldest Node that the library supports. */
export async function checkBuild(folder, mode, traits) {
  checkReport(await run(folder, node(20), ['out/main.js']), mode, traits);
}
