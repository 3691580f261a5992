import { ProblemDetails, deserialize, serialize } from 'classwire';
import * as core from 'classwire/core';
import { afterAll, expect, test } from 'vitest';
import { wireOf } from '../suite/dotnet/support/wire-of.js';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

const get = async (path: string) => (await fetch(new URL(path, peer.address))).text();
const preserve = { references: 'preserve' } as const;

test('a validation problem is read, and written back as it came', async () => {
  const text = await get('/problem');
  const problem = deserialize(ProblemDetails, text, preserve);
  expect(problem).toMatchObject({ status: 400, errors: { Name: ['Too short.'] }, extensions: { traceId: '00-1' } });
  expect(wireOf(serialize(problem, preserve))).toStrictEqual(wireOf(text));
});

test.each(['/problem/preserved', '/problem/json-net'])(
  'the errors of %s are read with or without the option',
  async (path) => {
    const text = await get(path);
    expect(JSON.parse(text).errors.$id).toBe('2');
    for (const problem of [
      deserialize(ProblemDetails, text),
      deserialize(ProblemDetails, text, preserve),
      core.deserialize(core.ProblemDetails, text),
    ])
      expect(problem.errors).toEqual({ Name: ['Too short.'] });
  },
);

test('extensions that have the names of members in another case are kept', async () => {
  const text = await get('/problem/extensions');
  for (const problem of [deserialize(ProblemDetails, text), core.deserialize(core.ProblemDetails, text)]) {
    expect([problem.status, problem.title, problem.detail]).toEqual([409, 'Conflict', undefined]);
    expect(problem.extensions).toMatchObject({ Status: 'Shipped', Type: 'Order', Detail: 7, Errors: 2 });
    expect(JSON.parse(serialize(problem))).toEqual(JSON.parse(text));
  }
});
