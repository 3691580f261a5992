import { equal } from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL, WIRE } from './support/order.js';
import { ordersApi, serveSite } from './support/server.js';
import { buildAndServe, viteRecipe } from './support/vite.js';

const api = ordersApi(WIRE);
const project = await viteRecipe('query', { isReact: true });
const origin = await buildAndServe(project, api.handle);

test("TanStack Query's persister restores an order with no second request", () =>
  visit(origin, async (page) => {
    await shows(page, 'h1', LABEL);
    await page.waitForFunction(() => localStorage.getItem('REACT_QUERY_OFFLINE_CACHE')?.includes('due_on'));
    await page.reload();
    await shows(page, 'h1', LABEL);
    equal(api.requests.length, 1);
  }));

test("a response that does not fit is the query's error", async () => {
  const other = await serveSite(path.join(project, 'dist'), ordersApi('{"id":1}').handle);
  await visit(other, (page) => shows(page, 'h1', /\$\.total .*required/));
});
