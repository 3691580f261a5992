import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringifyJson } from '../../../src/text/stringify.js';
import type { JsonValue } from '../../../src/text/tree.js';
import { JsonNumber } from '../../../src/values/json-number.js';
import { issuesOf } from '../../support/issues.js';
import { jsonText } from './arbitraries.js';

const minimal = { escape: 'minimal' } as const;

function overflowsNatively(tree: JsonValue) {
  try {
    JSON.stringify(tree);
    return false;
  } catch {
    return true;
  }
}

test('writes a JsonNumber bare, and obeys a key order', () => {
  const inner = { $id: '1', 2: new JsonNumber('19.90'), 1: [new JsonNumber('-0')] };
  const order = new Map([[inner, ['$id', '2', '1']]]);
  expect(stringifyJson({ inner }, minimal, true, order)).toBe('{"inner":{"$id":"1","2":19.90,"1":[-0]}}');
});

describe.each([false, true])('with exact %s', (exact) => {
  const html = (tree: JsonValue) => stringifyJson(tree, { escape: 'html' }, exact);

  test('gives the text of JSON.stringify', () => {
    const property = fc.property(jsonText, fc.constantFrom(undefined, 0, 2, 10, '', '\t'), (text, indent) => {
      const tree = JSON.parse(text);
      expect(stringifyJson(tree, { ...minimal, indent }, exact)).toBe(JSON.stringify(tree, null, indent));
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  test.each([
    [JSON.parse('{"__proto__":{"toJSON":1},"toJSON":"a"}')],
    [{ a: undefined, b: [undefined, NaN, -0], c: { d: undefined } }],
    [Array.from({ length: 5000 }, (_, index) => ({ index }))],
  ])('agrees with JSON.stringify on an unusual tree: %#', (tree) => {
    expect(stringifyJson(tree, { ...minimal, indent: 1 }, exact)).toBe(JSON.stringify(tree, null, 1));
  });

  test('an exhausted stack is a limit', () => {
    const depth = 100_000;
    const tree = JSON.parse('['.repeat(depth) + ']'.repeat(depth));
    expect(issuesOf(() => stringifyJson(tree, { ...minimal, indent: 1 }, exact))).toEqual(['limit $']);
  });

  // Node 26's JSON.stringify writes compact text without recursion, and so at any depth.
  test('very deep compact text is whole, or a limit', () => {
    const text = '['.repeat(100_000) + ']'.repeat(100_000);
    const tree = JSON.parse(text);
    const write = () => stringifyJson(tree, minimal, exact);
    if (exact || overflowsNatively(tree)) expect(issuesOf(write)).toEqual(['limit $']);
    else expect(write()).toBe(text);
  });

  test('other faults pass through', () => {
    expect(() => stringifyJson([1n] as never, minimal, exact)).toThrow(TypeError);
  });

  // The expected text is what System.Text.Json 10 writes.
  test.each([
    ['"&\'+<>`\x7f', '\\u0022\\u0026\\u0027\\u002B\\u003C\\u003E\\u0060\\u007F'],
    ['\0\b\t\n\v\f\r\x1f', '\\u0000\\b\\t\\n\\u000B\\f\\r\\u001F'],
    [' !#$%()*,-./09:;=?@AZ[]^_az{|}~', ' !#$%()*,-./09:;=?@AZ[]^_az{|}~'],
    ['\\"\\u00e9\\', '\\\\\\u0022\\\\u00e9\\\\'],
    ['é\u2028😀', '\\u00E9\\u2028\\uD83D\\uDE00'],
  ])('html escapes %j as .NET does', (text, escaped) => {
    expect(html({ [text]: text })).toBe(`{"${escaped}":"${escaped}"}`);
  });

  test('html leaves numbers alone, and keeps a lone surrogate', () => {
    expect(html(['1e+21', 1e21, '\ud800'])).toBe('["1e\\u002B21",1e+21,"\\uD800"]');
  });

  test('html is plain ASCII with the same value', () => {
    const property = fc.property(jsonText, (text) => {
      const tree = JSON.parse(text);
      expect(html(tree)).toMatch(/^[ -%(-;=?-~]*$/);
      expect(JSON.stringify(JSON.parse(html(tree)))).toBe(JSON.stringify(tree));
    });
    fc.assert(property, { seed: 9, numRuns: 300 });
  });
});
