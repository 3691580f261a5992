import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { repository } from '../support/project.js';

/** What importing an entry adds to the global object, `Symbol` and `Reflect`, in a new process. */
function addedBy(entry: string) {
  const script = `
    const keys = () => [globalThis, Symbol, Reflect].flatMap((holder) => Reflect.ownKeys(holder).map(String));
    await import('./src/errors/path.ts');
    const before = keys();
    await import('./src/${entry}');
    console.log(JSON.stringify(keys().filter((key) => !before.includes(key))));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
    cwd: repository,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('classwire/core has no side effect but Symbol.metadata', () => {
  expect(addedBy('core.ts').filter((key: string) => key !== 'metadata')).toEqual([]);
  expect(addedBy('index.ts')).toContain('getMetadata');
});
