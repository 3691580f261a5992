// Every workload against every peer.
//   --runtime=path  times them under another Node or under Bun
//   --only=pattern  leaves out the libraries whose names do not match
//   --rest=pattern  does the same for all workloads but the orders
//   --runs=count    times each workload in so many processes, and takes the median
//   --chart         redraws the manual's chart
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './support/chart.js';
import { listOf } from './support/data.js';
import { median, ratio, table } from './support/measure.js';
import { workloads } from './support/workloads.js';

const here = import.meta.dirname;
const text = { type: 'string' };
const { values: flags } = parseArgs({
  options: { runtime: text, only: text, rest: text, runs: text, chart: { type: 'boolean' } },
});
const { runtime = process.execPath, only = '', rest = only, runs = 3 } = flags;

function buildCompiledPeers() {
  const options = { cwd: path.join(here, 'compiled-peers'), shell: true };
  const isInstalled =
    existsSync(path.join(options.cwd, 'node_modules')) || spawnSync('npm ci --ignore-scripts', options).status === 0;
  if (!isInstalled || spawnSync('node build.js', options).status !== 0) {
    console.log('The compilers of typia and Deepkit do not run here, so those two are left out.\n');
  }
}

if (['typia', 'Deepkit'].some((name) => new RegExp(only).test(name))) buildCompiledPeers();
console.log(`${path.basename(runtime)} ${execFileSync(runtime, ['--version'])}`);
if (!process.env.CLASSWIRE_DATA) console.log('CLASSWIRE_DATA is not set, so the public data is left out.\n');

const names = Object.keys(workloads);
const orders = names.filter((name) => name.includes('order'));
const timed = (name) => [path.join(here, 'time-workload.js'), name, orders.includes(name) ? only : rest];

/** The engine does not optimize alike in every process. Each time is given as a ratio to the first subject's. */
function resultsOf(name) {
  const all = listOf(Number(runs), () => JSON.parse(execFileSync(runtime, timed(name))));
  const ratiosIn = (direction) =>
    Object.keys(all[0][direction]).map((subject, _, [first]) => [
      subject,
      median(all.map((run) => run[direction][subject] / run[direction][first])),
    ]);
  return Object.fromEntries(
    Object.keys(all[0]).map((direction) => [direction, Object.fromEntries(ratiosIn(direction))]),
  );
}

const results = Object.fromEntries(names.map((name) => [name, resultsOf(name)]));

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function show(title, direction, unit, all) {
  const timesIn = (row) => results[row][direction];
  const rows = all.filter((row) => unit in timesIn(row));
  if (rows.length === 0) return;
  const subjects = [...new Set(rows.flatMap((row) => Object.keys(timesIn(row))))].filter((name) => name !== unit);

  const columns = subjects.map((name) => rows.map((row) => timesIn(row)[name] / timesIn(row)[unit]));
  const lines = rows.map((row, index) => [row, ...columns.map((column) => ratio(column[index]))]);
  const means = ['geometric mean', ...columns.map((column) => ratio(geometricMean(column)))];
  console.log(table([`${title} (1 = ${unit})`, ...subjects], [...lines, means]));
}

show('Reading', 'read', 'JSON.parse', names);
show('Writing', 'write', 'JSON.stringify', names);
show('Writing', 'write', 'JSON.stringify, plain data', names);
show('Reading', 'read', 'classwire, plain path', names);
show('Writing', 'write', 'classwire, plain path', names);
show('From plain data', 'fromPlain', 'hand-written', orders);

if (flags.chart) {
  const { read, write } = results['200 orders'];
  const ratiosIn = (times, unit) =>
    Object.entries(times)
      .filter(([name]) => !/reused|inline/.test(name))
      .map(([name, time]) => [name, time / times[unit]]);
  const panels = {
    'Reading 200 orders: time against JSON.parse (shorter is faster)': ratiosIn(read, 'JSON.parse'),
    'Writing 200 orders: time against JSON.stringify': ratiosIn(write, 'JSON.stringify'),
  };
  writeFileSync(path.join(here, '../docs/performance.svg'), chart(panels));
}
