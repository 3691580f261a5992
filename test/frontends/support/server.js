import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';

async function listening(handle) {
  const server = createServer(handle).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Resolves to the origin of a server that lasts as long as this process. */
export const serve = async (handle) => `http://127.0.0.1:${(await listening(handle)).address().port}`;

export async function freePort() {
  const server = await listening();
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a built site, and leaves each path that is none of its files to `otherwise`. */
export const serveSite = (folder, otherwise = (_, response) => response.writeHead(404).end()) =>
  serve((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = path.join(folder, pathname === '/' ? 'index.html' : pathname);
    if (!existsSync(file)) return otherwise(request, response);
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  });

/** An API that answers each GET under /orders/ with `body`, and notes every request. */
export function ordersApi(body) {
  const requests = [];
  async function handle(request, response) {
    if (!request.url.startsWith('/orders/')) return response.writeHead(404).end();
    const { method, url, headers } = request;
    requests.push({
      method,
      url,
      ...(method !== 'GET' && { type: headers['content-type'], body: await text(request) }),
    });
    if (method === 'GET') response.writeHead(200, { 'content-type': 'application/json' }).end(body);
    else response.writeHead(204).end();
  }
  return { requests, handle };
}
