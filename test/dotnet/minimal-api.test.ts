import { deserialize } from 'classwire';
import { afterAll, expect, test } from 'vitest';
import { recording } from '../suite/dotnet/support/recording.js';
import { clientOutput, runClient } from '../suite/dotnet/support/run-client.js';
import { wireOf } from '../suite/dotnet/support/wire-of.js';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

const fetchBoard = async () => (await fetch(new URL('/board', peer.address))).text();

test('the example client fetches a cyclic, polymorphic graph, changes it, and the server confirms the result', async () => {
  expect(await runClient(peer.address)).toBe(clientOutput);
});

test('the server rejects the graph unchanged', async () => {
  const response = await peer.post('/board', await fetchBoard());
  expect(response.status).toBe(422);
  expect(await response.json()).toMatchObject({ outcome: 'different' });
});

test('the server sends what was recorded for the stand-in', async () => {
  expect(wireOf(await fetchBoard())).toStrictEqual(wireOf(recording.api['the board as served'].wrote!));
});

test("Json.NET's bare NaN and infinities are read under namedFloats", async () => {
  const text = await (await fetch(new URL('/bare-floats', peer.address))).text();
  expect(text).toBe('[NaN,Infinity,-Infinity]');
  expect(deserialize([Number], text, { namedFloats: true })).toEqual([NaN, Infinity, -Infinity]);
});
