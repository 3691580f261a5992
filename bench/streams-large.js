// Writes an array of the given size and reads it as it is made. streams.js runs this with a capped heap.
import assert from 'node:assert/strict';
import { deserializeStream, serializeStream } from '../dist/esm/index.js';
import { checksum, Order, orders } from './streams-orders.js';

const size = Number(process.argv[2]);
const written = { bytes: 0, count: 0, sum: 0 };
const read = { bytes: 0, count: 0, sum: 0 };
let heap = 0;

function* enough() {
  for (const order of orders()) {
    if (written.bytes >= size) return;
    written.count++;
    written.sum += checksum(order);
    yield order;
  }
}

const start = performance.now();
const stream = serializeStream(enough(), { type: Order, onProgress: (bytes) => (written.bytes = bytes) });
for await (const order of deserializeStream(Order, stream, { onProgress: (bytes) => (read.bytes = bytes) })) {
  assert(order instanceof Order);
  read.sum += checksum(order);
  if (read.count++ % 1000 === 0) heap = Math.max(heap, process.memoryUsage().heapUsed);
}
assert.deepEqual(read, written);

const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ ...read, seconds, heap, resident: process.resourceUsage().maxRSS * 1024 }));
