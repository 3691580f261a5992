// The first read and write of a 10-member class, against 2,000 JSON.parse calls on one order.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { JsonProperty, deserialize, serialize } from '../dist/esm/index.js';
import { dice, flat, listOf, orderData } from './support/data.js';
import { median, ratio, table, timesOf } from './support/measure.js';

const SAMPLES = [
  [String, 'text'],
  [Number, 1.5],
  [Boolean, true],
  [Date, new Date(0)],
  [[String], ['a']],
];

/** Nanoseconds for the first read, then the first write, of a class that no one has seen. */
function firstUse(serial) {
  const members = listOf(10, (index) => [`c${serial}m${index}`, ...SAMPLES[index % SAMPLES.length]]);
  const Class = new Function(`return class { ${members.map(([key]) => `${key};`).join(' ')} }`)();
  for (const [key, type] of members) JsonProperty(type)(Class.prototype, key);
  const text = JSON.stringify(Object.fromEntries(members.map(([key, , value]) => [key, value])));
  const start = performance.now();
  const value = deserialize(Class, text);
  const middle = performance.now();
  const written = serialize(value);
  const end = performance.now();
  assert.equal(written, text);
  return [(middle - start) * 1e6, (end - middle) * 1e6];
}

if (process.argv[2] === 'child') {
  console.log(JSON.stringify([firstUse(0), firstUse(1)]));
} else {
  const runs = listOf(15, () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, 'child'])));
  const order = flat(JSON.stringify(orderData(dice())));
  const { parse } = await timesOf({ parse: () => JSON.parse(order) });
  const row = (name, which) => [
    name,
    ...[([read]) => read, ([, write]) => write, ([read, write]) => read + write].map((time) =>
      ratio(median(runs.map((run) => time(run[which]))) / (2000 * parse)),
    ),
  ];
  const heads = ['First use of a 10-member class (1 = 2,000 `JSON.parse` calls)', 'read', 'then write', 'both'];
  console.log(table(heads, [row('the first class in a process', 0), row('the next class', 1)]));
}
