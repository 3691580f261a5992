// How far one read or write of 150,000 orders raises a process's peak memory, as a ratio to the native function's.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { dice, listOf, orderData } from './support/data.js';
import { libraries } from './support/libraries.js';
import { ratio, table } from './support/measure.js';
import { Order } from './support/workloads.js';

const COUNT = 150_000;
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
  const before = process.memoryUsage.rss();
  const result = model[direction](input);
  if (direction === 'write') result.charCodeAt(result.length >> 1);
  return process.resourceUsage().maxRSS * 1024 - before;
}

if (process.argv[2]) {
  console.log(growth(...process.argv.slice(2)));
} else {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-'));
  const file = path.join(folder, 'orders.json');
  const random = dice();
  writeFileSync(file, JSON.stringify(listOf(COUNT, () => orderData(random))));
  const measured = (name) =>
    ['read', 'write'].map((direction) =>
      modelOf(name)[direction]
        ? Number(execFileSync(process.execPath, ['--expose-gc', import.meta.filename, name, direction, file]))
        : NaN,
    );
  const baseline = measured('native');
  const rows = Object.keys(libraries).map((name) => [
    name,
    ...measured(name).map((bytes, at) => ratio(bytes / baseline[at])),
  ]);
  rmSync(folder, { recursive: true });
  const [parse, stringify] = baseline.map((bytes) => `${Math.round(bytes / 1e6)} MB`);
  const heads = [
    'Peak memory, 150,000 orders',
    `read (1 = \`JSON.parse\`, ${parse})`,
    `write (1 = \`JSON.stringify\`, ${stringify})`,
  ];
  console.log(table(heads, rows));
}
