// Installs a package's dependencies, unless node_modules already holds what its lock file names.
// Usage: node scripts/install.js <folder> [flags for npm ci]
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const [folder = '.', ...flags] = process.argv.slice(2);

const read = (...parts) => JSON.parse(readFileSync(path.join(folder, ...parts), 'utf8'));

/** From the package itself, since `--package-lock-only` rewrites npm's record of node_modules without installing. */
function isInstalled(place, { version, link }) {
  try {
    const found = read(place, 'package.json').version;
    return link || found.replace(/^[v=]|\+.*/g, '') === version;
  } catch {
    return false;
  }
}

const names = (list, name) => [list ?? []].flat().includes(name);

/** npm passes over a failed download of an optional package, but one that is made for this machine is needed. */
const isNeeded = ({ optional, os, cpu, libc }) =>
  !optional || (names(os, process.platform) && names(cpu, process.arch) && !libc);

const missing = () =>
  Object.entries(read('package-lock.json').packages)
    .filter(([place, locked]) => place.startsWith('node_modules/') && isNeeded(locked) && !isInstalled(place, locked))
    .map(([place]) => place);

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(path.join(folder, 'package-lock.json'))) fail(`There is no package-lock.json in ${folder}.`);

// npm writes this file last, so an install that was cut short has none.
const isFinished = existsSync(path.join(folder, 'node_modules/.package-lock.json'));

if (!isFinished || missing().length > 0) {
  console.error(`Installing the dependencies of ${path.resolve(folder)}`);
  // The two includes overrule NODE_ENV=production and a user's omit setting.
  const args = ['ci', '--include=dev', '--include=optional', '--prefer-offline', '--no-audit', '--no-fund', ...flags];
  const { error, status } = spawnSync('npm', args, {
    cwd: folder,
    // Standard output is left to the command that follows.
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
  });
  if (status !== 0) fail(`npm ci failed in ${path.resolve(folder)}. ${error?.message ?? ''}`.trim());
  const left = missing();
  if (left.length > 0) fail(`npm ci did not install ${left.join(', ')}. Run the command again.`);
}
