import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { DateOnly, DateTime, TimeOnly, TimeSpan, deserialize, serialize } from 'classwire';
import { generate } from 'classwire/generate';
import { afterAll, expect, test } from 'vitest';
import { loadGenerated, typeErrors } from '../support/generated-module.js';
import { startPeer } from './start-peer.js';

const peer = await startPeer('shop');
const folder = mkdtempSync(path.join(tmpdir(), 'classwire-shop-'));
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await peer.stop();
});

test('classes from the document of a live ASP.NET Core API make a request to it, and read its response', async () => {
  const document = path.join(folder, 'openapi.json');
  writeFileSync(document, await (await fetch(new URL('/openapi/v1.json', peer.address))).text());
  const { code, warnings } = await generate(document, { side: 'client' });
  expect(warnings).toEqual([]);
  expect(typeErrors([code], 'standard')).toBe('');

  const { Order, PaymentCard, PaymentTransfer, DeliveryPickup, DeliveryCourier } = loadGenerated(code);
  const order = Object.assign(new Order(), {
    id: 9007199254740993n,
    customer: '08314fa2-b1fe-4792-bcd1-6e62338ac7f3',
    quantity: 2,
    stage: 'Placed',
    placedAt: DateTime.parse('2024-03-10T08:00:05.1234567+05:30'),
    payments: [Object.assign(new PaymentCard(), { amount: '12345678901234567.90', last4: '4242' })],
    delivery: Object.assign(new DeliveryPickup(), { at: new TimeOnly(9, 30) }),
    replaces: null,
  });
  const response = await peer.post('/orders/pay', serialize(order));
  expect(response.status).toBe(200);

  const paid = deserialize(Order, await response.text()) as any;
  expect(paid).toMatchObject({ id: 9007199254740995n, customer: order.customer, stage: 'Paid' });
  expect(String(paid.placedAt)).toBe('2024-03-10T08:00:05.1234568+05:30');
  expect(paid.payments[1]).toBeInstanceOf(PaymentTransfer);
  expect(paid.payments[1]).toMatchObject({ amount: '24691357802469135.80', due: new DateOnly(2024, 3, 31) });
  expect(paid.delivery).toBeInstanceOf(DeliveryCourier);
  expect(paid.delivery.window).toEqual(TimeSpan.parse('1.04:30:00'));
  expect(serialize(paid.replaces)).toBe(serialize(order));
});
