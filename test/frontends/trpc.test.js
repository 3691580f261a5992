import { equal, match } from 'node:assert/strict';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL } from './support/order.js';
import { run } from './support/tools.js';
import { buildAndServe, viteRecipe } from './support/vite.js';

const project = await viteRecipe('trpc');
await run(project, 'vite build --ssr src/server.ts --outDir server');
const { handle } = await import(path.join(project, 'server/server.js'));

const origin = await buildAndServe(project, async (request, response) => {
  const { method, headers, url } = request;
  const body = method === 'POST' ? await text(request) : undefined;
  const answer = await handle(new Request(origin + url, { method, headers, body }));
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
});

test('an order goes through tRPC and back with every digit', () =>
  visit(origin, (page) => shows(page, 'body', `${LABEL}, due on day 10`)));

test('tRPC answers bad input with a 400', async () => {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${origin}/trpc/save`, { method: 'POST', headers, body: '{"id":1,"total":true}' });
  equal(response.status, 400);
  match((await response.json()).error.message, /expected a number, found true/);
});

test('a procedure that returns a contract sends its wire form', async () => {
  const response = await fetch(`${origin}/trpc/bare`);
  equal(await response.text(), '{"result":{"data":{"id":7,"total":1.5,"due_on":"2024-03-10"}}}');
});
