// @isolated
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { configure, deserialize, serialize, toPlain } from 'classwire';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { runCommand } from '../../../src/tools/cli/command.js';
import { ObjectRun } from '../../../src/codecs/objects/object-run.js';
import { ObjectWriter } from '../../../src/codecs/objects/object-writer.js';
import { withDirectReader } from '../../support/direct.js';
import { watchGeneratedCode } from '../../support/generated-code.js';

const folder = mkdtempSync(path.join(tmpdir(), 'classwire-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

function file(name: string, text?: string) {
  const location = path.join(folder, name);
  if (text !== undefined) writeFileSync(location, text);
  return location;
}

const model = (name: string, body: string) => file(name, `import { configure, shape } from 'classwire';\n${body}`);

const shop = model(
  'shop.mjs',
  `class Line { sku = ''; "*/\${\u2028</script>" = 1; }
  export class Payment {}
  export class Card extends Payment { lastDigits = ''; }
  class Money { constructor(cents) { this.cents = cents; } }
  export class Order { placedAt = new Date(0); lines = []; payment; total; place; }
  export const Point = shape({ x: Number });
  export class ShopError extends Error {}
  export function helper() { throw new Error('not a model'); }
  configure(Payment, { derivedTypes: [[Card, 'card']] });
  configure(Money, { constructorMembers: [['cents', Number]] });
  configure(Order, { properties: { lines: { type: [Line] }, payment: { type: Payment }, total: { type: Money }, place: { type: Point } } });`,
);
const order = JSON.stringify({
  placedAt: '2024-03-10T08:00:00.000Z',
  lines: [{ sku: 'a', '*/${\u2028</script>': 2 }],
  payment: { $type: 'card', lastDigits: '4242' },
  total: { cents: 5 },
  place: { x: 1 },
});

describe('the command line', () => {
  it('has help', async () => {
    expect(await runCommand(['--help'])).toEqual({ status: 0, message: expect.stringContaining('--out <file>') });
  });

  it.each([
    [[], 2, 'Name a command.'],
    [['compile'], 2, 'Unknown command "compile".'],
    [['precompile', '--out', 'x.js'], 2, 'Name at least one module.'],
    [['precompile', shop], 2, 'Name the file to write with --out.'],
    [['precompile', shop, '--output', 'x.js'], 2, "Unknown option '--output'"],
    [['precompile', shop, '--out', file('x.js'), '--options', '{naming}'], 2, '--options takes JSON'],
    [['precompile', shop, '--out', file('x.js'), '--options', '{"nameing":1}'], 1, 'Did you mean "naming"?'],
    [['precompile', file('none.js'), '--out', file('x.js')], 1, 'none.js does not exist.'],
    [['precompile', file('a.mjs', 'throw new Error("no database")'), '--out', file('x.js')], 1, 'loaded: no database'],
    [['precompile', file('a.ts', 'throw new Error("syntax")'), '--out', file('x.js')], 1, '. Build it first'],
    [['precompile', file('b.mjs', 'export default { a: 1 }'), '--out', file('x.js')], 1, 'exports no class or type.'],
    [['precompile', shop, '--out', shop], 1, 'this command did not write it.'],
    [['precompile', shop, '--out', path.join(shop, 'x.js')], 1, 'shop.mjs'],
    [['precompile', shop, '--out', file('x.js'), '--check'], 1, 'x.js is missing.'],
  ])('refuses %j', async (args, status, message) => {
    expect(await runCommand(args)).toEqual({ status, message: expect.stringContaining(message) });
    expect(existsSync(file('x.js'))).toBe(false);
  });

  it('names the export whose model is wrong', async () => {
    const clash = model(
      'clash.mjs',
      `export class A { a = 1; b = 2; } configure(A, { properties: { b: { name: 'a' } } });`,
    );
    const { status, message } = await runCommand(['precompile', clash, '--out', file('x.js')]);
    expect([status, message]).toEqual([
      1,
      expect.stringMatching(/export A: A\.a and A\.b both have the wire name "a"/),
    ]);
  });

  it('says which classes it could not make', async () => {
    const strict = model(
      'strict.mjs',
      `export class Email { constructor(text) { this.user = text.split('@')[1].length; } }
      configure(Email, { constructorMembers: [['text', String]] });`,
    );
    const { message } = await runCommand(['precompile', strict, '--out', file('strict.out.mjs')]);
    expect(message).toContain('Email could not be made from empty values');
  });

  it('writes CommonJS for a .cjs file', async () => {
    await runCommand(['precompile', shop, '--out', file('out/shop.cjs')]);
    expect(readFileSync(file('out/shop.cjs'), 'utf8')).toContain("require('classwire/precompiled')");
  });
});

describe('a precompiled module', () => {
  const out = file('shop.compiled.mjs');
  const sets = ['--options', '{}', '--options', '{"naming":"snake_case","references":"preserve"}'];
  const args = ['precompile', shop, '--out', out, ...sets];

  it('does all the work with no eval, until its model changes', async () => {
    expect(await runCommand(args)).toEqual({ status: 0, message: expect.stringMatching(/^Wrote \d+ functions/) });
    expect((await runCommand([...args, '--check'])).status).toBe(0);
    expect(readFileSync(out, 'utf8')).not.toMatch(/[^\n -~]|<\/script/);
    const { Order, Card } = await import(shop);
    await import(out);

    const calls = watchGeneratedCode();
    const interpreted = vi.spyOn(ObjectRun.prototype, 'read');
    const trees = vi.spyOn(ObjectWriter.prototype, 'write');
    const value = deserialize(Order, order);
    expect(serialize(value)).toBe(order);
    expect(withDirectReader(() => expect(deserialize(Order, order)).toEqual(value)).drafts).toBe(5);
    expect(serialize(new Card())).toBe('{"$type":"card","lastDigits":""}');
    expect(trees).not.toHaveBeenCalled();
    expect(toPlain(value)).toEqual(JSON.parse(order));
    const options = { naming: 'snake_case', references: 'preserve' } as const;
    expect(deserialize(Order, serialize(value, options), options)).toEqual(value);
    // Under each set of options, the first Money shows which fields to expect.
    expect(interpreted.mock.contexts.map((run: any) => run.model.declaration.name)).toEqual(['Money', 'Money']);
    interpreted.mockClear();

    configure<any>(Card, { properties: { lastDigits: { name: 'digits' } } });
    const renamed = order.replace('lastDigits', 'digits');
    expect(serialize(deserialize(Order, renamed))).toBe(renamed);
    expect(interpreted.mock.contexts.map((run: any) => run.model.declaration.name).sort()).toEqual(['Card', 'Money']);
    expect(calls.generated).toBe(0);
    expect(await runCommand([...args, '--check'])).toEqual({ status: 1, message: expect.stringContaining('is stale') });
  });
});

it('a contract is precompiled for reading and writing', async () => {
  const source = model(
    'contract.mjs',
    `export class Seat { constructor(row) { this.row = row; this.held = 'secret'; } }
    configure(Seat, { contract: true, constructorMembers: [['row', Number]], properties: { tags: { type: [String] } } });`,
  );
  await runCommand(['precompile', source, '--out', file('contract.compiled.mjs')]);
  const { Seat } = await import(source);
  await import(file('contract.compiled.mjs'));
  const interpreted = [vi.spyOn(ObjectRun.prototype, 'read'), vi.spyOn(ObjectWriter.prototype, 'write')];
  expect(serialize(deserialize(Seat, '{"row":1,"tags":[]}'))).toBe('{"row":1,"tags":[]}');
  expect(() => deserialize(Seat, '{"row":1}')).toThrow('$.tags');
  for (const spy of interpreted) expect(spy).not.toHaveBeenCalled();
});
