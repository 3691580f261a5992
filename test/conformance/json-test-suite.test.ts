import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Unknown, deserialize, shape } from 'classwire';
import { describe, expect, test } from 'vitest';
import { decodeInput } from '../../src/text/decode.js';
import { parseExact } from '../../src/text/exact-parser.js';
import { parseJson } from '../../src/text/parse.js';
import { withDirectReader } from '../support/direct.js';
import { refusal } from '../support/issues.js';
import { outcome } from '../support/outcome.js';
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

describe.each([
  ['as the document', Unknown, '', ''],
  ['as a member', shape({ a: Unknown }), '{"a":', '}'],
  ['as a value that is skipped', shape({ a: Unknown }), '{"b":', '}'],
] as const)('direct reader, %s', (_, type, before, after) => {
  test.each([...named('y_'), ...named('n_')])('agrees with the parsers on %s', (name) => {
    const input = Buffer.concat([Buffer.from(before), bytesOf(name), Buffer.from(after)]);
    const { scanned } = withDirectReader(() => {
      const expected = outcome(() => deserialize(type, input, { compile: false }));
      for (let turn = 0; turn < 2; turn++) expect(outcome(() => deserialize(type, input))).toEqual(expected);
    });
    if (name.startsWith('y_')) expect(scanned).toBe(2);
    if (name.startsWith('n_') && before === '') expect(scanned).toBe(0);
  });
});
