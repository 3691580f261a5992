import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

/** Unpacks an archive of the public data into a folder that lasts as long as the test file. */
export function unpacked(archive: string): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-data-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  execFileSync('tar', ['-xzf', path.join(process.env.CLASSWIRE_DATA!, archive), '-C', folder]);
  return folder;
}
