import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeInput } from '../../src/text/decode.js';
import { parseExact } from '../../src/text/exact-parser.js';
import { parseJson } from '../../src/text/parse.js';
import { refusal } from '../support/issues.js';
import { defaults, rounded } from '../unit/text/support.js';

const folder = path.join(process.env.CLASSWIRE_DATA!, 'json-test-suite');
const named = (prefix: string) => readdirSync(folder).filter((name) => name.startsWith(prefix));
const bytesOf = (name: string) => readFileSync(path.join(folder, name));

test('the whole suite is there', () => {
  expect([named('y_').length, named('n_').length]).toEqual([95, 186]);
});

describe.each([
  ['native parser first', (text: string) => parseJson(text, defaults, 'value')],
  ['exact parser', (text: string) => parseExact(text, defaults)],
])('%s', (_, parse) => {
  const read = (name: string) => parse(decodeInput(bytesOf(name), { maxBytes: Infinity }));

  test.each(named('y_'))('accepts %s', (name) => {
    expect(rounded(read(name))).toStrictEqual(JSON.parse(bytesOf(name).toString()));
  });

  test.each(named('n_'))('refuses %s', (name) => {
    expect(refusal(() => read(name)).issues).toEqual([
      {
        code: expect.stringMatching(/^(syntax|encoding|limit)$/),
        path: expect.stringMatching(/^\$/),
        message: expect.stringMatching(/^[a-z].{1,160}\.$/),
        line: expect.any(Number),
        column: expect.any(Number),
      },
    ]);
  });
});
