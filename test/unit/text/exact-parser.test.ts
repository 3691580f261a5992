import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseExact } from '../../../src/text/exact-parser.js';
import type { ParseOptions } from '../../../src/text/exact-parser.js';
import { JsonNumber } from '../../../src/values/json-number.js';
import { refusal } from '../../support/issues.js';
import { jsonText, literal } from './arbitraries.js';
import { defaults, lenient, rounded } from './support.js';

const parse = (text: string, options?: Partial<ParseOptions>) => parseExact(text, { ...defaults, ...options });
const issues = (text: string, options?: Partial<ParseOptions>) => refusal(() => parse(text, options)).issues;
const places = (text: string, options?: Partial<ParseOptions>) =>
  issues(text, options).map(({ code, path, line, column }) => `${code} ${path} ${line}:${column}`);

describe('values', () => {
  test.each(['0', '-1', '19.9', '-0.5', '0.000001', '1e-7', '1e+21', '999999999999999', '0.00000123456789012345'])(
    '%s is a number',
    (text) => expect(parse(text)).toBe(Number(text)),
  );

  test.each([
    '-0',
    '0.0',
    '19.90',
    '1e3',
    '1E-7',
    '1e21',
    '0.0000001',
    '1e400',
    '9007199254740993',
    '0.30000000000000004',
  ])('%s keeps its text', (text) => expect(parse(text)).toStrictEqual(new JsonNumber(text)));

  test('every literal prints back as it was written', () => {
    const property = fc.property(fc.array(literal, { maxLength: 80, size: 'max' }), (literals) => {
      expect((parse(`[${literals.join()}]`) as unknown[]).map(String)).toEqual(literals);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('agrees with JSON.parse, in key order too', () => {
    const property = fc.property(jsonText, fc.boolean(), (text, keepFractions) => {
      const value = rounded(parseExact(text, defaults, keepFractions));
      assert.deepEqual(value, JSON.parse(text));
      expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  test.each(['__proto__', '\\u005f_proto__'])('%s is an own key', (key) => {
    const value = parse(`{"${key}":{"x":1}}`)!;
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([['__proto__', { x: 1 }]]);
  });

  test('names with one hash, and long names, stay apart', () => {
    const value = { Aa: 1, BB: 2, ['k'.repeat(100)]: 3, '': 4 };
    expect(parse(JSON.stringify([value, value]))).toEqual([value, value]);
  });

  test.each([
    ['// a\r[1, /* ] */ 2 /***/ ] // b', [1, 2]],
    ['{/**/"a"/**/:/**/"/* kept */"/**/,/**/}', { a: '/* kept */' }],
    ['[[1,],\n]', [[1]]],
  ])('accepts %j when allowed', (text, value) => expect(parse(text, lenient)).toEqual(value));

  test.each(['[,]', '{,}', '[1,,]', '[1 / 2]', '[1] /*/', '// only', '[1/**/2]'])('still refuses %j', (text) => {
    expect(issues(text, lenient)).toMatchObject([{ code: 'syntax' }]);
  });
});

describe('syntax', () => {
  test.each([
    ['', '$ 1:1', 'the input is empty.'],
    [' \n', '$ 2:1', 'the input is empty.'],
    ['{"a": 1 // b\n}', '$ 1:9', 'Set allowComments'],
    ['/* a */ 1', '$ 1:1', 'Set allowComments'],
    ['{"a":[1,\n]}', '$.a 1:8', 'Set allowTrailingCommas'],
    ['{"a":1,}', '$ 1:7', 'Set allowTrailingCommas'],
    ["{'a':1}", '$ 1:2', 'single quote'],
    ['{"a":“b”}', '$.a 1:6', 'curly quote'],
    ['\n<!DOCTYPE html>', '$ 2:1', 'HTML'],
    ['{\\"a\\":1}', '$ 1:2', 'encoded twice'],
    ['{\\n  \\"a\\":1}', '$ 1:2', 'encoded twice'],
    ['{"a":1}\r\n{"a":2}', '$ 2:1', "deserializeStream and format: 'ndjson'"],
    ['[1][2]', '$ 1:4', 'more than one document'],
    ['1\r2', '$ 2:1', 'more than one document'],
    ['2024-01-01', '$ 1:5', 'expected the end of the input, found "-01".'],
    ['404 Not Found', '$ 1:5', 'found "Not".'],
    ['[1,NaN]', '$[1] 1:4', 'namedFloats'],
    ['[-Infinity]', '$[0] 1:3', 'namedFloats'],
    ['{"a":undefined}', '$.a 1:6', 'undefined'],
    ['{größe:1}', '$ 1:2', 'a property name needs double quotes.'],
    ['["a\nb"]', '$[0] 1:4', 'line break'],
    ['["a\tb"]', '$[0] 1:4', 'U+0009'],
    ['"C:\\Users"', '$ 1:4', 'backslash'],
    ['"\\u12g4"', '$ 1:2', 'backslash'],
    ['{"a":\xa01}', '$.a 1:6', 'non-breaking space'],
    ['[\u200b1]', '$[0] 1:2', 'found U+200B.'],
    ['{\0"\0', '$ 1:2', 'wrong encoding'],
    ['ï»¿{}', '$ 1:1', 'wrong encoding'],
    ['[-007]', '$[0] 1:2', 'leading zero'],
    ['[1.]', '$[0] 1:4', 'expected a digit, found "]".'],
    ['[True]', '$[0] 1:2', 'expected a value, found "True".'],
    ['["😀" 2]', '$ 1:7', 'expected "," or "]", found "2".'],
    ['{"a" 1}', '$.a 1:6', 'expected ":", found "1".'],
    ['x'.repeat(500), '$ 1:1', `found "${'x'.repeat(39)}…".`],
  ])('%j', (text, place, cause) => {
    expect(places(text)).toEqual([`syntax ${place}`]);
    expect(issues(text)[0].message).toContain(cause);
  });

  test('a document cut anywhere is called truncated', () => {
    const text = '{"a": [true, false, null, -1.5e+3, "\\u00e9\\n"], /* c */ "b": {}}';
    for (let length = 1; length < text.length; length++) {
      if (text.slice(0, length).endsWith(' /')) continue;
      expect(issues(text.slice(0, length), lenient)[0].message).toContain('truncated');
    }
  });

  test('a fault of the caller is not dressed as one of the text', () => {
    expect(() => parseExact('[]', undefined as never)).toThrow(TypeError);
  });
});

describe('duplicates', () => {
  const unique = { duplicateProperties: 'error' } as const;
  const text = '{"a":1,"\\u0061":{"__proto__":1,\n"__proto__":2},"a":3}';

  test('the last one wins by default', () => expect(parse(text)).toEqual({ a: 3 }));

  test('inherited names are not repeats', () => expect(parse('{"valueOf":1}', unique)).toEqual({ valueOf: 1 }));

  test('each is reported at its key', () => {
    expect(places(text, { ...unique, maxIssues: 3 })).toEqual([
      'duplicate-property $.a 1:8',
      'duplicate-property $.a.__proto__ 2:1',
      'duplicate-property $.a 2:16',
    ]);
  });

  test('one more than maxIssues stops the search', () => {
    expect(issues(text, { ...unique, maxIssues: 1 })).toMatchObject([
      { message: `property "a" is repeated. Set duplicateProperties to 'last' to accept it.` },
      { code: 'limit', path: '$', message: 'stopped after 1 problem. Raise maxIssues to see more.' },
    ]);
  });

  test('a later syntax fault is reported with them', () => {
    expect(places('{"a":1,"a":', unique)).toEqual(['duplicate-property $.a 1:8', 'syntax $.a 1:12']);
  });
});

describe('limits', () => {
  test('the root container is level 1', () => {
    expect(parse('[{"a":1}]', { maxDepth: 2 })).toEqual([{ a: 1 }]);
    expect(places('[{"a":[]}]', { maxDepth: 2 })).toEqual(['limit $[0].a 1:7']);
  });

  test('an exhausted stack is a limit, and the next parse is unharmed', () => {
    expect(issues('['.repeat(1e6), { maxDepth: Infinity })).toMatchObject([
      { code: 'limit', line: 1, message: expect.stringContaining('call stack') },
    ]);
    expect(parse('[[1],2]')).toEqual([[1], 2]);
  });

  test('maxNumberLength counts every character', () => {
    expect(parse('-1.25', { maxNumberLength: 5 })).toBe(-1.25);
    expect(places('[-1.25]', { maxNumberLength: 4 })).toEqual(['limit $[0] 1:2']);
  });
});
