import { deepEqual, doesNotMatch } from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL, WIRE } from './support/order.js';
import { angularProject, copy } from './support/project.js';
import { ordersApi, serveSite } from './support/server.js';
import { run } from './support/tools.js';

test('Angular builds with no warning, and HttpClient reads an order and sends it back unchanged', async () => {
  const project = await angularProject('shop');
  copy('angular', project);
  copy('order.ts', project, 'src/app/order.ts');
  // Its optimizer must keep a subclass that is imported only so that it registers itself.
  for (const file of ['animal.ts', 'dog.ts']) copy(`hot-reload/src/${file}`, project, `src/app/${file}`);
  doesNotMatch(await run(project, 'ng build'), /warning/i);

  const api = ordersApi(WIRE);
  await visit(await serveSite(path.join(project, 'dist/shop/browser'), api.handle), async (page) => {
    await shows(page, 'h1', LABEL);
    await shows(page, 'p', 'woof');
  });
  const url = '/orders/9007199254740993';
  deepEqual(api.requests, [
    { method: 'GET', url },
    { method: 'PUT', url, type: 'application/json', body: WIRE },
  ]);
});
