// @isolated
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from '../../../src/tools/cli/command.js';
import { repository } from '../../support/project.js';
import { object, openApi, text, workshop } from './support.js';

const { file } = workshop();
const document = file('api.json', openApi({ Pet: object({ name: text }), Odd: { not: text } }));
const run = (...args: string[]) => runCommand(['generate', ...args]);

test('there is help, also among that of the other commands', async () => {
  expect(await run('-h')).toEqual({ status: 0, message: expect.stringContaining('--keep-unknown') });
  expect((await runCommand(['--help'])).message).toContain('classwire generate <document>');
  expect((await runCommand(['precompile', '--help'])).message).not.toContain('classwire generate');
});

test.each([
  [[], 2, 'Name one document.'],
  [[document], 2, 'Name the file to write with --out.'],
  [[document, '--out', file('x.ts'), '--side', 'both'], 2, '--side takes client or server, not "both".'],
  [[document, '--out', file('x.ts'), '--only', ','], 2, '--only takes at least one name.'],
  [[document, '--out', file('x.ts'), '--only', 'Pett'], 1, 'no schema named "Pett". Did you mean "Pet"?'],
  [[document, '--out', file('x.ts'), '--rename', 'Pet'], 2, '--rename takes From=To, not "Pet".'],
  [[document, '--out', file('x.ts'), '--rename', 'Pet=A', '--rename', 'Pet=B'], 2, 'names "Pet" twice'],
  [[document, '--out', file('x.ts'), '--root', file('none')], 1, 'there is no such folder'],
  [[file('none.json'), '--out', file('x.ts')], 1, 'there is no such file'],
  [['https://example.com/api.json', '--out', file('x.ts')], 1, 'download it first'],
  [[document, '--out', file('x.ts'), '--check'], 1, 'x.ts: it is missing'],
  [[document, '--out', file('')], 1, 'it is not a file'],
  [[document, '--out', document], 1, 'the generator did not write it'],
  [[document, '--out', `${document}/x.ts`], 1, 'api.json'],
])('%j fails', async (args, status, message) => {
  expect(await run(...args)).toEqual({ status, message: expect.stringContaining(message) });
  expect(existsSync(file('x.ts'))).toBe(false);
});

test('it writes, checks, and leaves the old output when the document is broken', async () => {
  const out = `${file('')}/new/api.ts`;
  expect((await run(document, '--out', out)).message).toMatch(/^warning: "not" .*\nWrote 2 types to /);
  const written = readFileSync(out, 'utf8');
  file('new/api.ts', written.replaceAll('\n', '\r\n'));
  expect(await run(document, '--out', out, '--check')).toEqual({
    status: 0,
    message: expect.stringContaining('is up to date'),
  });
  file('new/api.ts', written);
  expect((await run(document, '--out', out, '--check', '--keep-unknown')).message).toContain('it is stale');
  expect((await run(file('broken.json', '{'), '--out', out)).status).toBe(1);
  expect(readFileSync(out, 'utf8')).toBe(written);
  expect((await run(document, '--out', out, '--only', 'Pet')).message).toMatch(/^Wrote 1 type to /);
});

test('it passes on --core, --root and --rename', async () => {
  const inner = file('v1/api.json', openApi({ A: object({ pet: { $ref: '../api.json#/components/schemas/Pet' } }) }));
  const flags = ['--core', '--root', file(''), '--rename', 'A=Home,Pet=Cat'];
  expect((await run(inner, '--out', file('v1/api.ts'), ...flags)).status).toBe(0);
  expect(readFileSync(file('v1/api.ts'), 'utf8')).toMatch(/'classwire\/core'[^]*class Home \{\s+pet\?: Cat;/);
});

test("the example's module is what its document gives", async () => {
  const folder = `${repository}examples/openapi-client`;
  const outcome = await run(
    `${folder}/openapi.yaml`,
    '--out',
    `${folder}/api.ts`,
    '--core',
    '--side',
    'client',
    '--check',
  );
  expect(outcome).toEqual({ status: 0, message: `${folder}/api.ts is up to date.` });
});
