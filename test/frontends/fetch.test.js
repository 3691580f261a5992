import { deepEqual } from 'node:assert/strict';
import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL, WIRE } from './support/order.js';
import { ordersApi } from './support/server.js';
import { buildAndServe, viteRecipe } from './support/vite.js';

test('fetch reads an order and sends it back unchanged', async () => {
  const api = ordersApi(WIRE);
  const origin = await buildAndServe(await viteRecipe('fetch'), api.handle);
  await visit(origin, (page) => shows(page, 'body', LABEL));
  const url = '/orders/9007199254740993';
  deepEqual(api.requests, [
    { method: 'GET', url },
    { method: 'PUT', url, type: 'application/json', body: WIRE },
  ]);
});
