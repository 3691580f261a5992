// Shows that time and memory grow in step with the input: each case runs at 5 MB and at 50 MB, in a process of its own.
// Then the worst shapes run at n and 10n. Build first, then: node bench/scaling.js [--worst]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { configure, deserialize, serialize, tryDeserialize } from '../dist/esm/index.js';
import { worstShapes } from './support/worst-shapes.js';

const MEGABYTES = [5, 50];
const RUNS = 3;
const MOST_GROWTH = 15;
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
async function measure(name, source) {
  let time = 0;
  if (name in worstShapes) {
    const run = worstShapes[name].prepare(Number(source));
    const start = performance.now();
    await run();
    time = performance.now() - start;
  } else if (name) {
    const { prepare = (text) => text, run } = cases[name];
    const input = prepare(readFileSync(source, 'utf8'));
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

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** Prints a row for each case, whose value gives its results at the two sizes. Returns the worst ratio of times. */
function table(sizes, rows) {
  const idle = inChildren().memory;
  const headings = (what) => [...sizes.map((size) => `${what} at ${size}`), 'Ratio'];
  const figures = ([small, large], unit) => [
    `${small.toFixed(0)} ${unit}`,
    `${large.toFixed(0)} ${unit}`,
    (large / Math.max(small, 1)).toFixed(1),
  ];
  row(['Case', ...headings('Time'), ...headings('Memory')]);
  row(['---', ...Array(6).fill('---:')]);
  const ratios = rows.map(([name, sources]) => {
    const results = sources.map((source) => inChildren(name, source));
    const times = results.map(({ time }) => time);
    const memories = results.map(({ memory }) => memory - idle);
    row([name, ...figures(times, 'ms'), ...figures(memories, 'MiB')]);
    return times[1] / times[0];
  });
  console.log();
  return Math.max(...ratios);
}

function reportOrders() {
  const folder = mkdtempSync(join(tmpdir(), 'classwire-scaling-'));
  const fileOf = (document, megabytes) => join(folder, `${document}-${megabytes}.json`);
  try {
    for (const [document, element] of Object.entries(documents)) {
      for (const megabytes of MEGABYTES) writeDocument(fileOf(document, megabytes), element, megabytes);
    }
    table(
      MEGABYTES.map((megabytes) => `${megabytes} MB`),
      Object.entries(cases).map(([name, { document }]) => [name, MEGABYTES.map((size) => fileOf(document, size))]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function reportWorstShapes() {
  const rows = Object.entries(worstShapes).map(([name, { count }]) => [name, [count / 10, count].map(String)]);
  if (table(['n', '10n'], rows) <= MOST_GROWTH) return;
  console.error(`A shape took over ${MOST_GROWTH} times as long at ten times the size.`);
  process.exitCode = 1;
}

if (process.argv[2] === '--measure') {
  await measure(...process.argv.slice(3));
} else {
  console.log(`Node ${process.version}. Linear growth is a ratio of 10. Memory is the peak above an idle process.\n`);
  if (process.argv[2] !== '--worst') reportOrders();
  reportWorstShapes();
}
