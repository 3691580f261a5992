// @sweep
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const cwd = fileURLToPath(new URL('../../../', import.meta.url));
const run = (script: string, ...args: string[]) =>
  promisify(execFile)(process.execPath, ['--import', 'tsx', `examples/large-import/${script}`, ...args], { cwd });

test('the example imports an export, and refuses a truncated one', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [from, to, other] = ['export.json', 'a.ndjson', 'b.ndjson'].map((name) => path.join(folder, name));

  await run('generate.ts', from, '5000');
  expect((await run('main.ts', from, to)).stdout).toBe('Kept 4500 of 5000 payments.\n');
  const lines = readFileSync(to, 'utf8').trimEnd().split('\n');
  expect(lines).toHaveLength(4500);
  expect(lines[0]).toBe('{"id":9007199254740993,"paidOn":"2024-03-10","amount":0.90,"refunded":false}');

  truncateSync(from, 100);
  await expect(run('main.ts', from, other)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/\$\.payments\[1].*truncated/),
  });
});
