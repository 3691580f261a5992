// @sweep
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type JsonOptions, deserialize, serialize } from 'classwire';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Order } from '../../examples/orders/model.js';
import { refusal } from '../support/issues.js';

const root = fileURLToPath(new URL('../../', import.meta.url));
const original = readFileSync(path.join(root, 'examples/orders/order.json'), 'utf8').replaceAll('\r\n', '\n');
const squeezed = (text: string) => text.replace(/\s+/g, '');

function run(...args: string[]) {
  return spawnSync(process.execPath, ['--import', 'tsx', ...args], { cwd: root, encoding: 'utf8' });
}

describe('examples/orders', () => {
  test('reads the order, writes it back digit for digit, and shows the error for a bad one', () => {
    const { status, stdout } = run('examples/orders/main.ts');
    const [summary, written, error] = stdout.split(/Written back:|And bad-order.json is refused:/);
    expect(summary.trim().split('\n')).toEqual([
      'Order 9007199254740993 for Café Zoë, to be delivered on 2024-03-10',
      '  CardPayment: 289.94 by the card ending in 4242',
      '  BankTransfer: 999.95 by transfer, due on 2024-03-31',
      "  The customer's orders include this very object: true",
    ]);
    expect(squeezed(written)).toBe(squeezed(original));
    expect(error).toContain('5 problems reading Order\n  $.deliver_on (line 4, column 17)');
    expect(status).toBe(0);
  });

  test('reads the file that it is given, and fails for a bad or a missing one', () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'classwire-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = path.join(folder, 'my order.json');
    expect(run('examples/orders/main.ts', file)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Cannot read'),
    });
    writeFileSync(file, original.replace('Café Zoë', 'Tea Room'));
    expect(run('examples/orders/main.ts', file)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Tea Room'),
    });
    writeFileSync(file, '{');
    expect(run('examples/orders/main.ts', file)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('1 problem'),
    });
  });
});

describe('the order, saved or typed another way', () => {
  const options: JsonOptions = { naming: 'snake_case', references: 'preserveObjects' };
  const utf16 = () => Buffer.from(`\ufeff${original}`, 'utf16le');

  test.each<[string, string | Uint8Array, JsonOptions?]>([
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${original}`)],
    ['UTF-16LE', utf16()],
    ['UTF-16BE', utf16().swap16()],
    ['Windows-1252, when named', Buffer.from(original, 'latin1'), { encoding: 'windows-1252' }],
    ['CRLF line ends', original.replaceAll('\n', '\r\n')],
    ['CR line ends', original.replaceAll('\n', '\r')],
    ['upper-case keys', original.replace(/"\w+":/g, (key) => key.toUpperCase())],
    ['an alias', original.replace('postcode', 'zip')],
    ['a space for T, and an offset with no colon', original.replace('08T', '08 ').replace('+01:00', '+0100')],
    ['a day as a midnight date-time', original.replace('2024-03-10', '2024-03-10T00:00:00')],
    ['a whole number with a fraction', original.replace('"qty": 2', '"qty": 2.0')],
    ['a quoted id and price', original.replace(/9007199254740993|19\.95/g, '"$&"')],
  ])('%s gives the same order', (_, input, extra) => {
    expect(input).not.toBe(original);
    expect(squeezed(serialize(deserialize(Order, input, { ...options, ...extra }), options))).toBe(squeezed(original));
  });

  test.each<[string, string | Uint8Array, number, string]>([
    ['Windows-1252', Buffer.from(original, 'latin1'), 8, 'Set encoding'],
    ['a day-first date', original.replace('2024-03-10', '10/03/2024'), 5, 'such as "2024-03-10"'],
    ['a decimal comma', original.replace('19.95', '"19,95"'), 13, '"19,95"'],
    ['a quoted count', original.replace('"qty": 2', '"qty": "2"'), 13, 'Set numbersFromStrings'],
  ])('%s is refused with its line and cause', (_, input, line, cause) => {
    expect(refusal(() => deserialize(Order, input, options)).issues).toMatchObject([
      { line, message: expect.stringContaining(cause) },
    ]);
  });
});

test('examples/plain-js does with configure what decorators do', () => {
  expect(run('examples/plain-js/main.js').stdout).toBe(
    `Release is due on day 10, after a Bug
{"title":"Release","due_on":"2024-03-10","subtasks":[{"$type":"bug","title":"Crash","subtasks":[],"severity":3}]}
2 problems reading Task
  $.title (line 1, column 1): required property is missing.
  $.due_on (line 1, column 11): expected a DateOnly such as "2024-03-10", found "10/03/2024". Declare dateFormat(Type, pattern) to read another pattern.
`,
  );
});

test('examples/openapi-client reads a response, and writes a request without its read-only id', () => {
  expect(run('examples/openapi-client/main.ts').stdout).toBe(
    `Order 9007199254740993: 19.90 by card 4242
{"total":19.90,"deliver_on":"2024-03-10","payment":{"method":"card","last4":"4242"}}
{"total":5.00,"payment":{"method":"transfer","iban":"DE02120300000000202051"}}
`,
  );
});
