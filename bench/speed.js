// Every workload against every peer, and the targets. With --chart it also redraws the manual's chart.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chart } from './support/chart.js';
import { ratio, table } from './support/measure.js';
import { workloads } from './support/workloads.js';

const here = import.meta.dirname;

function buildCompiledPeers() {
  const options = { cwd: path.join(here, 'compiled-peers'), shell: true };
  const isInstalled =
    existsSync(path.join(options.cwd, 'node_modules')) || spawnSync('npm ci --ignore-scripts', options).status === 0;
  if (!isInstalled || spawnSync('node build.js', options).status !== 0) {
    console.log('The compilers of typia and Deepkit do not run here, so those two are left out.\n');
  }
}

buildCompiledPeers();
const results = Object.fromEntries(
  Object.keys(workloads).map((name) => [
    name,
    JSON.parse(execFileSync(process.execPath, [path.join(here, 'time-workload.js'), name])),
  ]),
);
const orders = Object.keys(results).filter((name) => name.includes('order'));
const others = Object.keys(results).filter((name) => !orders.includes(name));

const ratiosIn = (times, unit) =>
  Object.entries(times)
    .filter(([name]) => !/reused|inline/.test(name))
    .map(([name, time]) => [name, time / times[unit]]);

function show(title, direction, unit, columns) {
  const byColumn = columns.map((column) => new Map(ratiosIn(results[column][direction], unit)));
  const names = [...byColumn[0].keys()].filter((name) => name !== unit);
  const rows = names.map((name) => [name, ...byColumn.map((ratios) => ratio(ratios.get(name)))]);
  console.log(table([`${title} (1 = ${unit.startsWith('JSON') ? `\`${unit}\`` : unit})`, ...columns], rows));
}

show('Reading', 'read', 'JSON.parse', orders);
show('Writing', 'write', 'JSON.stringify', orders);
show('From plain data', 'fromPlain', 'hand-written', orders);
show('Reading', 'read', 'JSON.parse', others);
show('Writing', 'write', 'JSON.stringify', others);

const [US, CODECS, THEM] = ['classwire', 'classwire, `compile: false`', 'class-transformer'];
const [INLINE, REUSED] = ['classwire, inline options', 'classwire, reused serializer'];

/** Each is a name, a direction, two subjects whose times are divided, and the bound at each size. */
const targets = [
  ['`deserialize`: time against hand-written', 'read', US, 'hand-written', '≤', [1.15, 1.15, 1.15]],
  ['`deserialize`: time against zod', 'read', US, 'zod', '≤', [1, 1, 1]],
  ['`deserialize`: speed against class-transformer', 'read', THEM, US, '≥', [5.5, 5.5]],
  ['`fromPlain`: speed against class-transformer', 'fromPlain', THEM, US, '≥', [25, 25, 10]],
  ['`serialize`: time against fast-json-stringify', 'write', US, 'fast-json-stringify', '≤', [1, 1, 1]],
  ['`serialize`: time against `JSON.stringify`', 'write', US, 'JSON.stringify', '≤', [0.8, 0.8, 0.8]],
  ['`serialize`: speed against class-transformer', 'write', THEM, US, '≥', [7, 7, 7]],
  ['`compile: false`, reading: speed against class-transformer', 'read', THEM, CODECS, '≥', [4, 4, 2.5]],
  ['`compile: false`, writing: speed against class-transformer', 'write', THEM, CODECS, '≥', [4, 4, 2.5]],
  ['inline options, reading: time against a reused serializer', 'read', INLINE, REUSED, '≤', [undefined, 1.2]],
  ['inline options, writing: time against a reused serializer', 'write', INLINE, REUSED, '≤', [undefined, 1.2]],
];
const rows = targets.map(([name, direction, above, below, sign, bounds]) => [
  name,
  ...orders.map((size, index) => {
    const value = results[size][direction][above] / results[size][direction][below];
    const bound = bounds[index];
    if (bound === undefined) return ratio(value);
    const isMet = sign === '≤' ? value <= bound : value >= bound;
    return `${ratio(value)} (${isMet ? '' : '**missed** '}${sign} ${bound})`;
  }),
]);
console.log(table(['Result (target)', ...orders], rows));

if (process.argv.includes('--chart')) {
  const { read, write } = results['200 orders'];
  const panels = {
    'Reading 200 orders: time against JSON.parse (shorter is faster)': ratiosIn(read, 'JSON.parse'),
    'Writing 200 orders: time against JSON.stringify': ratiosIn(write, 'JSON.stringify'),
  };
  writeFileSync(path.join(here, '../docs/performance.svg'), chart(panels));
}
