import { JsonDocument } from 'classwire/document';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

const deep = (leaf = '1') => JsonDocument.parse(`${'{"a":'.repeat(400)}${leaf}${'}'.repeat(400)}`);

test.each([
  ['searches that find nothing', '$..a..a..a..zz'],
  ['searches that repeat their matches', '$..a..a..a..a'],
  ['matches that hold each other', '$..a..a'],
  ['filters in filters', '$..[?@..[?@..[?@..zz]]]'],
  ['a count', '$..[?count(@..*..*) < 0]'],
  ['selectors that double', `$${"['a','a']".repeat(60)}.zz`],
])('%s end at a limit', (_, path) => {
  expect(issuesOf(() => deep().query(path))).toEqual(['limit $']);
});

test('an edit that ends at the limit changes nothing', () => {
  const document = deep();
  expect(issuesOf(() => document.remove('$..a..a..a..a'))).toEqual(['limit $']);
  expect(issuesOf(() => document.set('$..a..a..a..a', 2))).toEqual(['limit $']);
  expect(document.toString()).toBe(deep().toString());
});

test('the limit grows with the document, so a search under every value stays within it', () => {
  expect(deep(`{"zz":7,"list":[${Array(5000).fill(0)}]}`).query('$..a..zz')).toEqual(Array(400).fill(7));
});
