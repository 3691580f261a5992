import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL } from './support/order.js';
import { buildAndServe, viteRecipe } from './support/vite.js';

test('an order goes to a web worker, and comes back changed', async () => {
  await visit(await buildAndServe(await viteRecipe('worker')), (page) => shows(page, 'body', LABEL));
});
