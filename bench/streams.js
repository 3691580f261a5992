// Streaming against deserialize and two streaming parsers, and 1 GB under a capped heap. Build first; --small skips the 1 GB.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { JSONParser } from '@streamparser/json';
import { streamArray } from 'stream-json/streamers/stream-array.js';
import { deserialize, deserializeStream, serializeStream, serializeToBytes } from '../dist/esm/index.js';
import { checksum, Order, orders } from './streams-orders.js';

const COUNT = 15_500;
const CHUNK = 65_536;
const WARM_UP = 3;
const ROUNDS = 11;
const HEAP_MB = 64;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const source = orders();
const list = Array.from({ length: COUNT }, () => source.next().value);
const bytes = Buffer.from(JSON.stringify(list));
const lines = Buffer.from(list.map((order) => `${JSON.stringify(order)}\n`).join(''));

function* chunksOf(whole) {
  for (let at = 0; at < whole.length; at += CHUNK) yield whole.subarray(at, at + CHUNK);
}

// Every subject but the first takes the same Node stream, and hands each order to `take`.
const input = (whole = bytes) => Readable.from(chunksOf(whole));
const readers = {
  '`deserialize`': (take) => deserialize([Order], bytes).forEach(take),
  async '`deserializeStream`'(take) {
    for await (const order of deserializeStream(Order, input())) take(order);
  },
  async '`deserializeStream`, NDJSON'(take) {
    for await (const order of deserializeStream(Order, input(lines), { format: 'ndjson' })) take(order);
  },
  async '@streamparser/json (plain objects)'(take) {
    const parser = new JSONParser({ paths: ['$.*'], keepStack: false });
    parser.onValue = ({ value }) => take(value);
    for await (const chunk of input()) parser.write(chunk);
  },
  'stream-json (plain objects)': (take) =>
    new Promise((resolve, reject) => {
      const values = input().pipe(streamArray.withParserAsStream({ streamValues: false }));
      values
        .on('data', ({ value }) => take(value))
        .on('end', resolve)
        .on('error', reject);
    }),
};

const writers = {
  '`serializeToBytes`': (take) => take(serializeToBytes(list, { type: [Order] })),
  async '`serializeStream`'(take) {
    for await (const chunk of serializeStream(list, { type: Order })) take(chunk);
  },
};

async function taken(subject) {
  const items = [];
  await subject((item) => items.push(item));
  return items;
}

/** Median times, taken in turns so that a busy moment on the machine does not fall on one subject alone. */
async function race(subjects, weigh, total) {
  const times = Object.values(subjects).map(() => []);
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const [index, subject] of Object.values(subjects).entries()) {
      // Or each would pay for the garbage of the one before it.
      collectGarbage();
      let sum = 0;
      const start = performance.now();
      await subject((item) => (sum += weigh(item)));
      if (round >= WARM_UP) times[index].push(performance.now() - start);
      assert.equal(sum, total);
    }
  }
  return times.map((values) => values.sort((a, b) => a - b)[ROUNDS >> 1]);
}

function table(head, rows) {
  const row = (cells) => `| ${cells.join(' | ')} |`;
  console.log([row(head), `|---|${'--:|'.repeat(head.length - 1)}`, ...rows.map(row), ''].join('\n'));
}

const megabytes = (size) => `${(size / 1e6).toFixed(1)} MB`;

for (const read of Object.values(readers)) assert(JSON.stringify(await taken(read)) === bytes.toString());
const sum = list.reduce((total, order) => total + checksum(order), 0);
const reading = await race(readers, checksum, sum);
table(
  [`Reading ${megabytes(bytes.length)}`, 'ms', '1 = `deserialize`', '1 = `deserializeStream`'],
  Object.keys(readers).map((name, at) => [
    name,
    reading[at].toFixed(1),
    (reading[at] / reading[0]).toFixed(2),
    (reading[at] / reading[1]).toFixed(2),
  ]),
);

for (const write of Object.values(writers)) assert(Buffer.concat(await taken(write)).equals(bytes));
const writing = await race(writers, (chunk) => chunk.length, bytes.length);
table(
  [`Writing ${megabytes(bytes.length)}`, 'ms', '1 = `serializeToBytes`'],
  Object.keys(writers).map((name, at) => [name, writing[at].toFixed(1), (writing[at] / writing[0]).toFixed(2)]),
);

if (!process.argv.includes('--small')) {
  const script = fileURLToPath(new URL('streams-large.js', import.meta.url));
  const run = JSON.parse(execFileSync(process.execPath, [`--max-old-space-size=${HEAP_MB}`, script, String(2 ** 30)]));
  table(
    [`With \`--max-old-space-size=${HEAP_MB}\``, 'Size', 'Orders', 'Seconds', 'Most heap seen', 'Peak resident'],
    [
      [
        '`serializeStream` into `deserializeStream`',
        megabytes(run.bytes),
        run.count.toLocaleString('en'),
        run.seconds.toFixed(1),
        megabytes(run.heap),
        megabytes(run.resident),
      ],
    ],
  );
}
