// The exact parser and lossless-json, as ratios to JSON.parse. Build first; CLASSWIRE_DATA adds the public corpus.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isLosslessNumber, parse as parseLossless } from 'lossless-json';
import { do_not_optimize as keep, measure } from 'mitata';
import { parseExact } from '../dist/esm/text/exact-parser.js';
import { needsExactParser } from '../dist/esm/text/pre-scan.js';
import { isJsonNumber } from '../dist/esm/values/json-number.js';

const ROUNDS = 3;

const options = {
  allowComments: false,
  allowTrailingCommas: false,
  duplicateProperties: 'last',
  maxDepth: 512,
  maxNumberLength: 1000,
  maxIssues: 100,
};

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const pick = (...choices) => choices[below(choices.length)];
const list = (length, make) => Array.from({ length }, make);

const order = () => ({
  id: 100000 + below(900000),
  customer: `${pick('Northwind', 'Contoso', 'Fabrikam')} ${pick('Traders', 'Ltd', 'Retail')} ${below(1000)}`,
  status: pick('open', 'paid', 'shipped'),
  placedAt: new Date(Date.UTC(2024, 0, 1) + below(2e9) * 15).toISOString(),
  express: pick(true, false),
  note: pick(null, null, null, 'Ring at "B"'),
  address: {
    street: `${below(200)} Station Road`,
    city: pick('Leeds', 'Zürich', 'Lyon'),
    zip: `${10000 + below(9e4)}`,
  },
  lines: list(3, () => ({ sku: `SKU-${below(10000)}`, qty: 1 + below(9), price: below(20000) / 100 })),
});

// Through bytes, so that each text is one flat string, as input is.
const textOf = (value) => Buffer.from(JSON.stringify(value)).toString();

const inputs = [
  ['1 order', textOf(order())],
  ['200 orders', textOf(list(200, order))],
  ['15,000 orders', textOf(list(15000, order))],
];
if (process.env.CLASSWIRE_DATA) {
  for (const name of ['citm_catalog.json', 'canada.json']) {
    inputs.push([name, readFileSync(path.join(process.env.CLASSWIRE_DATA, 'corpus', name), 'utf8')]);
  }
}

function rounded(value) {
  if (isJsonNumber(value) || isLosslessNumber(value)) return Number(value.toString());
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(rounded);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rounded(item)]));
}

const subjects = [
  (text) => JSON.parse(text),
  (text) => parseExact(text, options),
  (text) => parseExact(text, options, false),
  (text) => parseLossless(text),
  (text) => needsExactParser(text, 'value', options.maxNumberLength),
];

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const budget = { min_cpu_time: 6e7, min_samples: 2, warmup_samples: 0, batch_samples: 256 };

console.log(
  '| Input (1 = `JSON.parse`) | Size | exact parser | exact parser, fractions as doubles | lossless-json | pre-scan before `JSON.parse` |',
);
console.log('|---|--:|--:|--:|--:|--:|');
for (const [name, text] of inputs) {
  const expected = JSON.parse(text);
  assert.deepEqual(rounded(parseExact(text, options)), expected);
  assert.deepEqual(parseExact(text, options, false), expected);
  assert.deepEqual(rounded(parseLossless(text)), expected);
  assert.equal(needsExactParser(text, 'value', options.maxNumberLength), false);

  // In turns, so that a busy moment on the machine does not fall on one subject alone.
  const times = subjects.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, subject] of subjects.entries()) {
      times[index].push((await measure(() => keep(subject(text)), budget)).p50);
    }
  }
  const [native, ...others] = times.map(median);
  const size = `${(Buffer.byteLength(text) / 1000).toFixed(1)} KB`;
  console.log(`| ${[name, size, ...others.map((time) => (time / native).toFixed(2))].join(' | ')} |`);
}
