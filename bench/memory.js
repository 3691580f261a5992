// How far one read or write of 150,000 orders raises a process's peak memory, and how much the result of the read holds,
// as ratios to the native functions'. --only=pattern leaves out the libraries whose names do not match.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { dice, listOf, orderData } from './support/data.js';
import { libraries } from './support/libraries.js';
import { median, ratio, table } from './support/measure.js';
import { Order } from './support/workloads.js';

const COUNT = 150_000;
const RUNS = 5;
const native = { read: JSON.parse, write: JSON.stringify };
const modelOf = (name) => (name === 'native' ? native : libraries[name]([Order]));

function growth(name, direction, file) {
  const model = modelOf(name);
  let input;
  if (direction === 'read') {
    input = readFileSync(file, 'latin1');
  } else {
    // Made a few at a time, so that making them leaves no peak of its own.
    const { read } = name === 'native' || !model.read ? modelOf('classwire') : model;
    const random = dice();
    input = listOf(COUNT / 100, () => read(JSON.stringify(listOf(100, () => orderData(random))))).flat();
  }
  globalThis.gc();
  const before = process.memoryUsage();
  const result = model[direction](input);
  if (direction === 'write') result.charCodeAt(result.length >> 1);
  const peak = process.resourceUsage().maxRSS * 1024 - before.rss;
  globalThis.gc();
  // The lengths keep both alive until now.
  return { peak, held: process.memoryUsage().heapUsed - before.heapUsed, lengths: [input.length, result.length] };
}

const { values: flags, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
if (positionals.length > 0) {
  console.log(JSON.stringify(growth(...positionals)));
} else {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-'));
  const file = path.join(folder, 'orders.json');
  const random = dice();
  writeFileSync(file, JSON.stringify(listOf(COUNT, () => orderData(random))));
  const measured = (name) =>
    Object.entries({ read: ['peak', 'held'], write: ['peak'] }).flatMap(([direction, figures]) => {
      if (!modelOf(name)[direction]) return figures.map(() => NaN);
      const args = ['--expose-gc', import.meta.filename, name, direction, file];
      const runs = listOf(RUNS, () => JSON.parse(execFileSync(process.execPath, args)));
      return figures.map((figure) => median(runs.map((run) => run[figure])));
    });
  const baseline = measured('native');
  const names = Object.keys(libraries).filter((name) => new RegExp(flags.only ?? '').test(name));
  const rows = names.map((name) => [name, ...measured(name).map((bytes, at) => ratio(bytes / baseline[at]))]);
  rmSync(folder, { recursive: true });
  const [parse, parsed, stringify] = baseline.map((bytes) => `${Math.round(bytes / 1e6)} MB`);
  const heads = [
    'Peak memory, 150,000 orders',
    `read (1 = \`JSON.parse\`, ${parse})`,
    `held by the result (1 = parsed data, ${parsed})`,
    `write (1 = \`JSON.stringify\`, ${stringify})`,
  ];
  console.log(table(heads, rows));
}
