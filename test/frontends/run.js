// Installs the packed library as a user would, and runs the tests here, each of which makes a real project in build/.
// Usage: npm run test:frontends -- [--tarball <file>] [name…], where the name of next.test.js is next.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { BUILD, HERE, NODE } from './support/places.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { tarball: { type: 'string' } } });
const all = readdirSync(HERE).filter((name) => name.endsWith('.test.js'));
const files = positionals.length > 0 ? positionals.map((name) => `${name}.test.js`) : all;
const unknown = files.find((file) => !all.includes(file));
if (unknown) throw new Error(`There is no ${unknown}. The tests are ${all.join(', ')}.`);
if (!existsSync(NODE)) throw new Error(`package.json names no Node for ${process.platform} on ${process.arch}.`);

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--no-update-notifier', '--prefer-offline'], { cwd });

function pack() {
  npm(path.join(HERE, '../..'), 'pack', '--silent', '--pack-destination', BUILD);
  return path.join(
    BUILD,
    readdirSync(BUILD).find((name) => name.endsWith('.tgz')),
  );
}

console.log('Installing the library');
rmSync(BUILD, { recursive: true, force: true });
mkdirSync(BUILD);
writeFileSync(path.join(BUILD, 'package.json'), '{ "private": true }');
// A tool that looks upwards must not find the repository's settings, which lead from `classwire` to its source.
writeFileSync(path.join(BUILD, 'tsconfig.json'), '{}');
npm(BUILD, 'install', '--no-package-lock', values.tarball ? path.resolve(values.tarball) : pack());

const flags = ['--test', '--test-concurrency=2', '--test-reporter=spec', '--test-timeout=600000'];
process.exitCode = spawnSync(NODE, [...flags, ...files], { cwd: HERE, stdio: 'inherit' }).status ?? 1;
