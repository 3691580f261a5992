import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { deserializeAsync, deserializeStream, serializeStream } from 'classwire';
import { expect, onTestFinished, test, vi } from 'vitest';
import { outcome, pause } from './support.js';

class Row {
  n = 0;
  text = 'é'.repeat(500);
}

function rowsUpTo(count: number) {
  const seen = { made: 0, closed: false };
  function* rows() {
    try {
      while (seen.made < count) yield Object.assign(new Row(), { n: seen.made++ });
    } finally {
      seen.closed = true;
    }
  }
  return { rows: rows(), seen };
}

async function serve(handle: (request: IncomingMessage, response: ServerResponse) => unknown) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const post = (url: string, body: BodyInit, signal?: AbortSignal) =>
  fetch(url, { method: 'POST', body, signal, duplex: 'half' } as RequestInit);

test('a slow reader holds the server back, and leaving the loop stops it', async () => {
  const { rows, seen } = rowsUpTo(200_000);
  const url = await serve((_, response) => pipeline(serializeStream(rows), response).catch(() => {}));
  let next = 0;
  for await (const row of deserializeStream(Row, await fetch(url))) {
    expect(row.n).toBe(next++);
    if (row.n === 0) {
      // Until the sockets are full.
      for (let made = -1; made !== seen.made; await pause(100)) made = seen.made;
      expect(seen.closed).toBe(false);
    }
    if (row.n === 5000) break;
  }
  await vi.waitFor(() => expect(seen.closed).toBe(true), 20_000);
  expect(seen.made).toBeLessThan(100_000);
});

test.each(['array', 'ndjson'] as const)('a slow server gets the whole of an upload as %s', async (format) => {
  const url = await serve(async (request, response) => {
    let sum = 0;
    for await (const row of deserializeStream(Row, request, { format })) {
      sum += row.n;
      if (row.n % 500 === 0) await pause();
    }
    response.end(String(sum));
  });
  const response = await post(url, serializeStream(rowsUpTo(3000).rows, { format }));
  expect(await response.text()).toBe(String((2999 * 3000) / 2));
});

test.each([
  ['array', '[{"n":1},'],
  ['ndjson', '{"n":1}\n'],
] as const)('a dropped download of an %s is an error', async (format, start) => {
  let drop!: () => void;
  const url = await serve((_, response) => {
    response.write(start);
    drop = () => response.destroy();
  });
  const rows = deserializeStream(Row, await fetch(url), { format });
  expect((await rows.next()).value.n).toBe(1);
  drop();
  await expect(rows.next()).rejects.toThrow('terminated');
});

test('a dropped upload is an error on the server', async () => {
  const controller = new AbortController();
  let failure: unknown;
  const url = await serve(async (request) => {
    try {
      for await (const row of deserializeStream(Row, request)) if (row.n === 0) controller.abort();
    } catch (error) {
      failure = error;
    }
  });
  const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('[{"n":0},')) });
  await expect(post(url, body, controller.signal)).rejects.toThrow('aborted');
  await vi.waitFor(() => expect(failure).toMatchObject({ code: 'ECONNRESET' }), 20_000);
});

test('a server can still answer after a bad element', async () => {
  const url = await serve(async (request, response) => {
    const { error } = await outcome(deserializeStream(Row, request));
    response.writeHead(400).end(error?.path);
  });
  expect(await (await post(url, '[{"n":1},{"n":"2"},{"n":3}]')).text()).toBe('$[1].n');
});

test.each(['before', 'during'])('a server can answer 408 to a body that it gave up %s the wait for', async (when) => {
  let seen!: IncomingMessage;
  const url = await serve(async (request, response) => {
    seen = request;
    const controller = new AbortController();
    if (when === 'before') controller.abort();
    const options = { signal: controller.signal, onProgress: () => setImmediate(() => controller.abort()) };
    await deserializeAsync([Row], request, options).catch(() =>
      response.writeHead(408).end(request.socket.localAddress),
    );
  });
  const upload = send(url, { method: 'POST' });
  upload.write('[');
  const [response] = (await once(upload, 'response')) as [IncomingMessage];
  expect([response.statusCode, (await response.toArray()).join('')]).toEqual([408, '127.0.0.1']);
  upload.end(' '.repeat(300_000));
  await vi.waitFor(() => expect(seen.readableEnded).toBe(true), 20_000);
});
