// Installs the packed library as a user would, and runs one program through every build tool and runtime.
// Usage: npm run test:matrix -- [tarball] [--only <pattern>]
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { launchOptions } from '../support/chromium.js';
import { node, npm } from './command.js';
import { install } from './project.js';

// The git install is by far the slowest case, so it starts first.
const TOOLS = ['installs', 'tsc', 'esbuild', 'swc', 'babel', 'vite', 'jest', 'runtimes', 'two-copies', 'chromium'];

const root = path.resolve(import.meta.dirname, '../..');

async function pack(folder) {
  await npm(root, 'pack', '--pack-destination', folder);
  return path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

/** Resolves to the names of the cases that failed. */
async function runCases(cases, context) {
  const failed = [];
  const queue = cases.entries();
  const work = async () => {
    for (const [index, [name, check]] of queue) {
      const folder = path.join(context.application, `case-${index}`);
      mkdirSync(folder);
      try {
        await check(folder, context);
        console.log(`ok    ${name}`);
      } catch (error) {
        failed.push(name);
        console.log(`FAIL  ${name} (${folder})\n${error.message.replace(/^/gm, '      ')}`);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return failed;
}

async function main(temporary) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string', default: '' } },
  });
  const browserOptions = launchOptions();
  if (!existsSync(node(20))) {
    throw new Error(`The matrix has no Node for ${process.platform} on ${process.arch}. See test/matrix/package.json.`);
  }
  const given = positionals[0] && path.resolve(positionals[0]);
  if (given && !existsSync(given)) throw new Error(`There is no tarball at ${given}.`);

  console.log('Installing the library');
  const application = path.join(temporary, 'application');
  await install(application, given ?? (await pack(temporary)));

  const modules = await Promise.all(TOOLS.map((name) => import(`./tools/${name}.js`)));
  const cases = modules.flatMap(({ cases }) => cases).filter(([name]) => new RegExp(values.only, 'i').test(name));
  if (cases.length === 0) throw new Error(`No case matches ${values.only}.`);
  const failed = await runCases(cases, { root, temporary, application, browserOptions });
  console.log(`${cases.length - failed.length} of ${cases.length} cases passed`);
  return failed;
}

const temporary = mkdtempSync(path.join(tmpdir(), 'classwire-matrix-'));
let failed = [];
try {
  failed = await main(temporary);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}. Their files are kept in ${temporary}.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  if (failed.length === 0) rmSync(temporary, { recursive: true, force: true });
}
