// @sweep
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build, install, node, root, tsc, writeFiles } from '../docs/install.js';
import { sectionOf } from './site.js';

let project: string;
beforeAll(async () => void (project = await install(['typedoc'])));
afterAll(() => rmSync(project, { recursive: true, force: true }));

const typedoc = (folder: string, ...args: string[]) =>
  node([path.join(project, 'node_modules/typedoc/dist/cli.js'), '--disableSources', ...args], folder);

describe('the example', () => {
  let folder: string;
  beforeAll(async () => {
    folder = path.join(project, 'example');
    for (const name of ['model.ts', 'tsconfig.json', 'typedoc.json']) {
      cpSync(path.join(root, 'examples/api-docs', name), path.join(folder, name));
    }
    expect(await tsc([], folder)).toEqual({ status: 0, output: '' });
    const result = await typedoc(folder, '--treatWarningsAsErrors', '--json', 'site.json', '--html', 'site');
    expect(result).toMatchObject({ status: 0 });
  });

  test('lists the members of a class', () => {
    expect(sectionOf(folder, 'Invoice')?.rows).toEqual([
      ['id', '"id"', 'string (uuid)', 'yes', ''],
      ['dueOn', '"due_on"', 'string (date) or null', 'no', 'also read from "due"'],
      ['status', '"status"', '"open" or "paid"', 'no', ''],
      ['remindersSent', '"reminders_sent"', 'integer from 0 up to 3', 'no', ''],
      ['payments', '"payments"', 'array of Payment', 'no', ''],
      ['isSelected', '', '', '', 'ignored'],
    ]);
  });

  test('links a class to its page', () => {
    expect(sectionOf(folder, 'Invoice')?.html).toMatch(/array of <a href="Payment.html"[^>]*>Payment<\/a>/);
  });

  test('lists the tags on the base, and its own on a subclass', () => {
    expect(sectionOf(folder, 'Payment')?.rows.slice(0, 2)).toEqual([
      ['CardPayment', '"card"', '{ "method": "card", … }'],
      ['BankTransfer', '"transfer"', '{ "method": "transfer", … }'],
    ]);
    expect(sectionOf(folder, 'CardPayment')).toMatchObject({
      paragraphs: ['Where its base or no type is declared, it is tagged: { "method": "card", … }.'],
      rows: [
        ['amount', '"amount"', 'number (exact)', 'yes', ''],
        ['lastDigits', '"last4"', 'string', 'no', ''],
      ],
    });
  });

  test("keeps the class's own comment, and reaches the JSON output once per class", () => {
    expect(readFileSync(path.join(folder, 'site/classes/Invoice.html'), 'utf8')).toContain('A request for payment.');
    expect(readFileSync(path.join(folder, 'site.json'), 'utf8').match(/"@JSON"/g)).toHaveLength(4);
  });
});

test('runs as CommonJS, on a CommonJS model', { timeout: 180_000 }, async () => {
  await build(project, 'cjs');
  const folder = path.join(project, 'commonjs');
  cpSync(path.join(root, 'examples/api-docs/model.ts'), path.join(folder, 'model.ts'));
  cpSync(path.join(root, 'examples/api-docs/tsconfig.json'), path.join(folder, 'tsconfig.json'));
  const config = (plugin: string) =>
    `module.exports = { entryPoints: ['model.ts'], out: 'site', plugin: [${plugin}], classwireModules: ['dist/model.js'] };`;
  writeFiles(folder, {
    'package.json': '{ "name": "user" }',
    'required.cjs': config("require('classwire/typedoc').load"),
    // The plug-in is then the ESM copy of the package, and the model's decorators are the other one.
    'named.cjs': config("'classwire/typedoc'"),
  });
  expect(await tsc([], folder)).toEqual({ status: 0, output: '' });
  for (const options of ['required.cjs', 'named.cjs']) {
    rmSync(path.join(folder, 'site'), { recursive: true, force: true });
    expect(await typedoc(folder, '--options', options)).toMatchObject({ status: 0 });
    expect(sectionOf(folder, 'Invoice')?.rows.map((cells) => cells[2])).toEqual([
      'string (uuid)',
      'string (date) or null',
      '"open" or "paid"',
      'integer from 0 up to 3',
      'array of Payment',
      '',
    ]);
  }
});

test('fails the command on an error, with no stack trace and no site', async () => {
  const folder = path.join(project, 'unbuilt');
  for (const name of ['model.ts', 'tsconfig.json', 'typedoc.json']) {
    cpSync(path.join(root, 'examples/api-docs', name), path.join(folder, name));
  }
  const { status, output } = await typedoc(folder);
  expect(status).not.toBe(0);
  expect(output).toContain('dist/model.js does not exist. Build your project before its docs.');
  expect(output).not.toMatch(/^\s+at /m);
  expect(existsSync(path.join(folder, 'site'))).toBe(false);
});
