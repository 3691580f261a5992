// Runs the benchmarks that are named, or all of them, each in a process of its own. Flags are passed on.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem } from 'node:os';
import path from 'node:path';

const BENCHMARKS = [
  'speed',
  'first-use',
  'memory',
  'size',
  'parser',
  'adapter',
  'unions',
  'scaling',
  'streams',
  'generate',
];

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('--'));
const named = args.filter((arg) => !flags.includes(arg));
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(', ')}.`);
  process.exit(2);
}

const flagsFor = (name) =>
  flags.filter((flag) => name === 'speed' || (name === 'memory' && flag.startsWith('--only=')));

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version}, ${cpus()[0].model}, ${availableParallelism()} cores, ${memory} GiB`);
for (const name of named.length > 0 ? named : BENCHMARKS) {
  console.log(`\n## ${name}\n`);
  const script = path.join(import.meta.dirname, `${name}.js`);
  const { status } = spawnSync(process.execPath, [script, ...flagsFor(name)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
