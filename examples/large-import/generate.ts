// Makes an export to import: { "payments": [ … ] }, of any length.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { DateOnly, serializeStream } from 'classwire';
import { Payment } from './model.js';

function* payments(count: number): Generator<Payment> {
  for (let n = 0; n < count; n++) {
    const payment = new Payment();
    payment.id = 9007199254740993n + BigInt(n);
    payment.paidOn = DateOnly.parse(`2024-03-${10 + (n % 20)}`);
    payment.amount = `${n % 500}.90`;
    payment.refunded = n % 10 === 9;
    yield payment;
  }
}

const [file, count = '1000000'] = process.argv.slice(2);
if (!file || !/^\d+$/.test(count)) {
  console.error('Usage: tsx examples/large-import/generate.ts <export.json> [count]');
  process.exit(2);
}

await pipeline(
  async function* () {
    yield '{"payments":';
    yield* serializeStream(payments(Number(count)));
    yield '}';
  },
  createWriteStream(file, { flags: 'wx' }),
);
