// Reads an order, writes it back, and shows the error for a bad one. To read your own file: npm start -- order.json
import { readFileSync } from 'node:fs';
import { createSerializer } from 'classwire';
import { Order } from './model.js';

const json = createSerializer({
  naming: 'snake_case',
  references: 'preserveObjects',
  unknownProperties: 'error',
  indent: 2,
});

function show(file: string | URL): boolean {
  const result = json.tryDeserialize(Order, readFileSync(file));
  if (!result.ok) {
    console.log(result.error.message);
    return false;
  }
  const order = result.value;
  console.log(`Order ${order.id} for ${order.customer.name}, to be delivered on ${order.deliverOn ?? 'any day'}`);
  for (const payment of order.payments) console.log(`  ${payment.constructor.name}: ${payment.describe()}`);
  console.log(`  The customer's orders include this very object: ${order.customer.orders.includes(order)}`);
  console.log(`\nWritten back:\n${json.serialize(order)}`);
  return true;
}

const file = process.argv[2];
try {
  if (!show(file ?? new URL('order.json', import.meta.url))) process.exitCode = 1;
} catch (error) {
  // Only a file that cannot be opened is the user's to fix.
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  console.error(`Cannot read ${file}: ${error.message}`);
  process.exitCode = 1;
}
if (file === undefined) {
  console.log('\nAnd bad-order.json is refused:');
  show(new URL('bad-order.json', import.meta.url));
}
