// Shows that time and memory grow in step with the input: each case runs at 5 MB and at 50 MB, in a process of its own.
// Build first, then: node bench/scaling.js
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { configure, deserialize, serialize, tryDeserialize } from '../dist/esm/index.js';

const MEGABYTES = [5, 50];
const RUNS = 3;
const preserve = { references: 'preserve' };

class Line {
  sku = '';
  qty = 0;
  price = 0;
}

class Order {
  id = 0;
  customer = '';
  placed = new Date(0);
  lines = [];
}
configure(Order, { properties: { lines: { type: [Line] }, related: { type: () => Order } } });

function order(index, qty = 2) {
  const lines = [1, 2, 3].map((line) => ({ sku: `SKU-${index % 9973}-${line}`, qty, price: 19.95 }));
  return { id: index, customer: `Customer ${index}`, placed: '2024-03-10T08:00:00.000Z', lines };
}

const linked = (index, target) => ({ $id: String(index), ...order(index), related: { $ref: String(target) } });

/** Each gives the element at `index` of an array of `count`. */
const documents = {
  plain: (index) => order(index),
  backward: (index) => linked(index, index >> 1),
  forward: (index, count) => linked(index, (index + 1) % count),
  invalid: (index) => order(index, 'x'),
};

const reading = (document, options) => ({
  document,
  run: (text) => deserialize([Order], text, options).length,
});

const writing = (document, options) => ({
  document,
  prepare: (text) => deserialize([Order], text, options),
  run: (orders) => serialize(orders, { ...options, type: [Order] }).length,
});

const cases = {
  '`JSON.parse`, for comparison': { document: 'plain', run: (text) => JSON.parse(text).length },
  Reading: reading('plain'),
  'Reading with the exact parser': reading('plain', { duplicateProperties: 'error' }),
  'Reading backward references': reading('backward', preserve),
  'Reading one chain of forward references': reading('forward', preserve),
  'Reading with an issue in every line': {
    document: 'invalid',
    run: (text) => tryDeserialize([Order], text, { maxIssues: Infinity }).error.issues.length,
  },
  Writing: writing('plain'),
  'Writing references': writing('backward', preserve),
};

/** Runs in the child. Without a case it does nothing, which gives the memory of the runtime and the library alone. */
function measure(name, file) {
  let time = 0;
  if (name) {
    const { prepare = (text) => text, run } = cases[name];
    const input = prepare(readFileSync(file, 'utf8'));
    const start = performance.now();
    if (!(run(input) > 0)) throw new Error(`${name} gave nothing`);
    time = performance.now() - start;
  }
  console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS / 1024 }));
}

/** The least of several runs, since other work on the machine only ever adds to a figure. */
function inChildren(...args) {
  const command = [fileURLToPath(import.meta.url), '--measure', ...args];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, command)));
  return { time: Math.min(...runs.map((run) => run.time)), memory: Math.min(...runs.map((run) => run.memory)) };
}

function writeDocument(file, element, megabytes) {
  const count = Math.round((megabytes * 1e6) / JSON.stringify(element(50_000, 100_000)).length);
  writeFileSync(file, '[');
  // In parts, because a child's peak memory starts at what its parent held when it was spawned.
  for (let start = 0; start < count; start += 1000) {
    const part = Array.from({ length: Math.min(1000, count - start) }, (_, at) => element(start + at, count));
    writeFileSync(file, JSON.stringify(part).slice(1, -1) + (start + 1000 < count ? ',' : ']'), { flag: 'a' });
  }
}

function report(folder) {
  const fileOf = (document, megabytes) => join(folder, `${document}-${megabytes}.json`);
  const idle = inChildren().memory;
  for (const [document, element] of Object.entries(documents)) {
    for (const megabytes of MEGABYTES) writeDocument(fileOf(document, megabytes), element, megabytes);
  }
  const sizes = MEGABYTES.map((megabytes) => `${megabytes} MB`);
  const headings = (what) => [...sizes.map((size) => `${what} at ${size}`), 'Ratio'];
  const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
  const figures = ([small, large], unit) => [
    `${small.toFixed(0)} ${unit}`,
    `${large.toFixed(0)} ${unit}`,
    (large / small).toFixed(1),
  ];
  console.log(`Node ${process.version}. Linear growth is a ratio of 10. Memory is the peak above an idle process.\n`);
  row(['Case', ...headings('Time'), ...headings('Memory')]);
  row(['---', ...Array(6).fill('---:')]);
  for (const [name, { document }] of Object.entries(cases)) {
    const results = MEGABYTES.map((megabytes) => inChildren(name, fileOf(document, megabytes)));
    const times = results.map(({ time }) => time);
    const memories = results.map(({ memory }) => memory - idle);
    row([name, ...figures(times, 'ms'), ...figures(memories, 'MiB')]);
  }
}

if (process.argv[2] === '--measure') {
  measure(...process.argv.slice(3));
} else {
  const folder = mkdtempSync(join(tmpdir(), 'classwire-scaling-'));
  try {
    report(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
