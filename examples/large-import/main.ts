// Checks an export of any size and copies the payments that were not refunded to NDJSON. generate.ts makes an export.
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { deserializeStream, JsonError, serializeStream } from 'classwire';
import { Payment } from './model.js';

const [from, to] = process.argv.slice(2);
if (!from || !to) {
  console.error('Usage: tsx examples/large-import/main.ts <export.json> <payments.ndjson>');
  process.exit(2);
}

let read = 0;
let kept = 0;

async function* settled(): AsyncGenerator<Payment> {
  for await (const payment of deserializeStream(Payment, createReadStream(from), { at: ['payments'] })) {
    read++;
    if (payment.refunded) continue;
    kept++;
    yield payment;
  }
}

try {
  await pipeline(serializeStream(settled(), { format: 'ndjson' }), createWriteStream(to, { flags: 'wx' }));
  console.log(`Kept ${kept} of ${read} payments.`);
} catch (error) {
  console.error(error instanceof JsonError ? `${error.message}\n${to} is incomplete.` : error);
  process.exitCode = 1;
}
