import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';

type Responses = Record<string, { status: number; text: string }>;

const record = async (library: string): Promise<Responses> =>
  JSON.parse((await promisify(execFile)(process.execPath, ['drop-in/record.js', library])).stdout);

test("mismatches: 'keep' gives class-transformer's responses, byte for byte", async (t) => {
  const [before, after] = await Promise.all([record('class-transformer'), record('classwire')]);
  const count = (kind: number) =>
    Object.values(before).filter(({ status }) => Math.floor(status / 100) === kind).length;
  t.diagnostic(`${count(2)} accepted, ${count(4)} refused, ${count(5)} failed`);
  assert.ok(count(2) > 150 && count(4) > 150 && count(5) > 0);
  for (const path of ['admin', 'view', 'row', 'map', 'bare', 'team', 'lean', 'odd'])
    assert.equal(before[`fastify, whitelist: GET /${path} `].status, 200, path);
  assert.deepEqual(after, before);
});
