import { readFileSync } from 'node:fs';
import path from 'node:path';
import { JsonModelError } from 'classwire';
import { JsonDocument } from 'classwire/document';
import { parse, stringify } from 'lossless-json';
import { expect, test } from 'vitest';

interface Case {
  name: string;
  selector: string;
  document?: unknown;
  invalid_selector?: true;
  result?: unknown[];
  results?: unknown[][];
}

const text = readFileSync(path.join(process.env.CLASSWIRE_DATA!, 'jsonpath-cts.json'), 'utf8');
const cases = (JSON.parse(text) as { tests: Case[] }).tests;
// Parsed again without loss, so that a number such as 1.0 reaches the document as it is spelled.
const exact = (parse(text) as { tests: Case[] }).tests;

test('the whole suite is there', () => {
  expect(cases).toHaveLength(703);
});

test.each(cases.map((one, index) => ({ ...one, document: exact[index].document })))(
  '$name',
  ({ selector, invalid_selector, document, result, results }) => {
    if (invalid_selector) expect(() => JsonDocument.parse('{}').query(selector)).toThrow(JsonModelError);
    else expect(results ?? [result]).toContainEqual(JsonDocument.parse(stringify(document)!).query(selector));
  },
);
