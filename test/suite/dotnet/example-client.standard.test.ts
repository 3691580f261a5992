import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { recording } from './support/recording.js';
import { clientOutput, runClient } from './support/run-client.js';
import { wireOf } from './support/wire-of.js';

const served = recording.api['the board as served'].wrote!;

async function standIn(board: string) {
  const posted: string[] = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') posted.push(await text(request));
    response.end(request.method === 'POST' ? '{"outcome":"confirmed"}' : board);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, posted };
}

test('the example client posts the board that .NET expects', async () => {
  const { address, posted } = await standIn(served);
  expect(await runClient(address)).toBe(clientOutput);
  expect(posted.map(wireOf)).toStrictEqual([wireOf(recording.api['the board after triage'].wrote!)]);
});

test('the example client posts nothing when the board has a kind of ticket that it does not know', async () => {
  const { address, posted } = await standIn(served.replace('"bug"', '"chore"'));
  await expect(runClient(address)).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('"chore"') });
  expect(posted).toEqual([]);
});
