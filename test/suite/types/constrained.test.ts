import {
  type Constraints,
  DateOnly,
  DecimalString,
  Int32,
  Int64,
  type JsonOptions,
  type TypeRef,
  Unknown,
  arrayOf,
  constrained,
  converter,
  createDefault,
  deserialize,
  enumOf,
  fromPlain,
  mapOf,
  nullable,
  oneOf,
  serialize,
  setOf,
  shape,
  tryDeserialize,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, messagesOf, modelError } from '../support.js';

const Point = shape({ x: Number, y: Number });
const Hex = converter(String, { read: (text) => parseInt(text, 16), write: (value) => value.toString(16) });

const cases: [TypeRef, Constraints, good: string[], bad: string[], JsonOptions?][] = [
  [String, { minLength: 2, maxLength: 2 }, ['"ab"', '"😀😀"'], ['"a"', '"😀"', '"abc"']],
  [String, { pattern: '\\p{Lu}' }, ['"aÉ"'], ['"é"']],
  [String, { pattern: '^a\\-\\_$' }, ['"a-_"'], ['"a"']],
  [nullable(String), { pattern: /^a/ }, ['null', '"a"'], ['"b"']],
  [DateOnly, { pattern: '-01$' }, ['"2024-03-01"'], ['"2024-03-02"']],
  [Uint8Array, { maxLength: 4 }, ['"AQID"'], ['"AQIDBA=="']],
  [Hex, { maxLength: 2 }, ['"ff"'], ['"100"']],
  [enumOf(['a'], { open: true }), { maxLength: 1 }, ['"b"'], ['"bb"']],
  [Number, { minimum: 1, maximum: 2 }, ['1', '2'], ['0.999', '2.5']],
  [Number, { exclusiveMinimum: 1, exclusiveMaximum: 2 }, ['1.5'], ['1', '2']],
  [Number, { multipleOf: 0.01 }, ['19.99', '0.07', '0', '-1e+21'], ['0.075', '1e-7']],
  [Number, { minimum: 0, multipleOf: 1 }, ['1'], ['"NaN"', '"Infinity"'], { namedFloats: true }],
  [Int32, { multipleOf: 8 }, ['1000'], ['100']],
  [Int64, { maximum: 2 ** 53 }, ['9007199254740992'], ['9007199254740993']],
  [Int64, { minimum: 5 }, ['"5"'], ['"4"'], { numbersAsStrings: true }],
  [DecimalString, { maximum: 0.1, multipleOf: 0.05 }, ['0.100', '-1e999999999'], ['0.10000000000000000001', '0.01']],
  [[Number], { minItems: 1, maxItems: 2 }, ['[1]', '[1,1]'], ['[]', '[1,2,3]']],
  [[Point], { uniqueItems: true }, ['[{"x":1,"y":2},{"x":2,"y":1}]'], ['[{"x":1,"y":2},{"y":2,"x":1.0}]']],
  [[Unknown], { uniqueItems: true }, ['[1,"1",[1],{},[],null,"null"]'], ['[[{"a":[]}],[{"a":[]}]]']],
  [
    oneOf(String, Number, [Number]),
    { maxLength: 1, maximum: 1, maxItems: 1 },
    ['"9"', '-10', '[9]'],
    ['"ab"', '2', '[1,1]'],
  ],
  [Unknown, { minLength: 1 }, ['0', '{}', 'true'], ['""']],
  [
    [Point],
    { maxItems: 2, uniqueItems: true },
    ['{"$id":"1","$values":[{"$id":"2","x":1,"y":2}]}'],
    [
      '{"$values":[{"$id":"2","x":1,"y":2},{"$ref":"2"}]}',
      '{"$values":[{"$id":"2","x":1,"y":2},{"$id":"3","x":1,"y":2}]}',
    ],
    { references: 'preserve' },
  ],
];

describe.each([true, false])('with compile: %s', (compile) => {
  test.each(cases)('case %# is checked both ways', (inner, keywords, good, bad, given = {}) => {
    const options = { ...given, compile };
    const type = constrained(inner, keywords);
    for (const text of good) expect(serialize(deserialize(type, text, options), { ...options, type })).toBe(text);
    for (const text of bad) {
      const value = deserialize(inner, text, options);
      expect(
        issuesOf(() => deserialize(type, text, options)),
        text,
      ).toHaveLength(1);
      expect(
        issuesOf(() => serialize(value, { ...options, type })),
        text,
      ).toHaveLength(1);
    }
  });

  test('a member is checked where its type alone would need no call', () => {
    const type = shape({ a: constrained(String, { minLength: 1 }), b: [constrained(Number, { minimum: 1 })] });
    expect(issuesOf(() => deserialize(type, '{"a":"","b":[0]}', { compile }))).toEqual(['range $.a', 'range $.b[0]']);
    expect(issuesOf(() => serialize({ a: '', b: [0] }, { type, compile }))).toEqual(['range $.a', 'range $.b[0]']);
  });
});

test('the messages give the bound and what was found', () => {
  const type = shape({
    a: constrained(String, { maxLength: 1 }),
    b: constrained(String, { pattern: '^a' }),
    c: constrained(Number, { exclusiveMinimum: 0 }),
    d: constrained([Number], { uniqueItems: true }),
  });
  expect(messagesOf(() => deserialize(type, '{"a":"ab","b":"b","c":0,"d":[1,2,1]}'))).toEqual([
    'range $.a: expected at most 1 character, found 2.',
    'format $.b: expected text that matches /^a/, found "b".',
    'range $.c: expected a number above 0, found 0.',
    'invalid $.d[2]: expected no two equal items, but this one equals item 0.',
  ]);
});

test('what is left after merging or skipping items is counted too', () => {
  expect(tryDeserialize(constrained(setOf(Number), { minItems: 2 }), '[1,1]').ok).toBe(false);
  expect(tryDeserialize(constrained(arrayOf(Number, { skipInvalid: true }), { minItems: 2 }), '[1,"x"]').ok).toBe(
    false,
  );
  expect(deserialize(constrained(setOf(Number), { minItems: 2 }), '[1,2]').size).toBe(2);
});

test('a shared list is checked where it is a $ref', () => {
  const type = shape({ any: [Number], short: constrained([Number], { maxItems: 1 }) });
  const options = { references: 'preserve', type } as const;
  const list = [1, 2];
  expect(issuesOf(() => serialize({ any: list, short: list }, options))).toEqual(['range $.short']);
  const text = '{"any":{"$id":"2","$values":[1,2]},"short":{"$ref":"2"}}';
  expect(issuesOf(() => deserialize(type, text, options))).toEqual(['range $.short']);
});

test('keys, and values that fromPlain is handed, are checked', () => {
  const type = mapOf(constrained(Int32, { minimum: 1 }), Number);
  expect(issuesOf(() => deserialize(type, '{"0":1,"1":1}'))).toHaveLength(1);
  expect(issuesOf(() => serialize(new Map([[0, 1]]), { type }))).toHaveLength(1);
  expect(issuesOf(() => fromPlain(constrained(DateOnly, { pattern: '^2' }), new DateOnly(1, 1, 1)))).toEqual([
    'format $',
  ]);
  expect(issuesOf(() => fromPlain(constrained(Int64, { minimum: 1 }), 0n))).toEqual(['range $']);
  const dates = constrained([Date], { uniqueItems: true });
  expect(issuesOf(() => fromPlain(dates, [new Date(0), new Date(0)]))).toEqual(['invalid $[1]']);
});

test.each<[TypeRef, Constraints, unknown]>([
  [Number, { maximum: 5 }, 0],
  [Int32, { minimum: 0.5 }, 1],
  [Number, { exclusiveMaximum: -1, multipleOf: 0.1 }, -1.1],
  [Number, { exclusiveMinimum: 0, exclusiveMaximum: 1 }, 0.5],
  [Int64, { exclusiveMinimum: 0 }, 1n],
  [String, { minLength: 2 }, 'aa'],
  [[Number], { minItems: 2 }, [0, 0]],
  [nullable(String), { minLength: 2 }, null],
])('createDefault gives the least value that passes: %#', (type, keywords, value) => {
  expect(createDefault(constrained(type, keywords))).toEqual(value);
});

test('createDefault is loud where it finds no value', () => {
  expect(issuesOf(() => createDefault(constrained(String, { pattern: '^\\d$' })))).toEqual(['format $']);
});

test.each<[string, () => unknown]>([
  ['unknown option "minlength"', () => constrained(String, { minlength: 1 } as never)],
  ['the keywords must be an object', () => constrained(String, undefined as never)],
  ['minLength must be a whole number from 0', () => constrained(String, { minLength: -1 })],
  ['multipleOf must be a finite number above 0', () => constrained(Number, { multipleOf: 0 })],
  ['minimum (2) is above maximum (1)', () => constrained(Number, { minimum: 2, maximum: 1 })],
  ['the pattern is not a regular expression', () => constrained(String, { pattern: '(' })],
  ['no flag but u', () => constrained(String, { pattern: /a/i })],
  ['minLength is for strings', () => deserialize(constrained([String], { minLength: 1 }), '[]')],
  ['minItems is for arrays', () => deserialize(constrained(Point, { minItems: 1 }), '{"x":1,"y":1}')],
])('a model error says %s', (words, action) => {
  expect(modelError(action)).toContain(words);
});

test('a key is judged as its naming policy leaves it', () => {
  const write = (pattern: string) => () =>
    serialize(new Map([['Ab', 1]]), {
      type: mapOf(constrained(String, { pattern }), Number),
      dictionaryKeyNaming: 'camelCase',
    });
  expect(write('^[a-z]')()).toBe('{"ab":1}');
  expect(issuesOf(write('^[A-Z]'))).toEqual(['format $']);
});

describe('on large input', () => {
  const unique = { uniqueItems: true };

  test('long items are told apart by any of their characters', () => {
    const long = 'a'.repeat(50_000);
    const texts = [
      long,
      ...[0, 15_998, 15_999, 16_000, 49_999].map((at) => `${long.slice(0, at)}b${long.slice(at + 1)}`),
    ];
    expect(fromPlain(constrained([String], unique), texts)).toHaveLength(6);
    expect(issuesOf(() => fromPlain(constrained([String], unique), [...texts, texts[3]]))).toEqual(['invalid $[6]']);
  });

  test('uniqueItems on a recursive type looks at an item as often at any depth', () => {
    const Tree: TypeRef = shape({ children: constrained([() => Tree], unique) });
    const looksAt = (depth: number) => {
      let looks = 0;
      let tree: object = Object.defineProperty({}, 'children', { enumerable: true, get: () => (looks++, []) });
      for (let level = 0; level < depth; level++) tree = { children: [tree] };
      fromPlain(Tree, tree);
      return looks;
    };
    expect(looksAt(100)).toBe(looksAt(2));
    const twins = '{"children":[{"children":[{"children":[]}]},{"children":[{"children":[]}]}]}';
    expect(issuesOf(() => deserialize(Tree, twins))).toEqual(['invalid $.children[1]']);
  });

  test('a pattern that runs out of stack is named as the cause, and no union hides it', () => {
    const text = 'A'.repeat(20e6);
    const pattern = /^(?:[A-Za-z0-9+/]{4})*$/;
    const checked = validated(String, (given) => (pattern.test(given) ? undefined : 'no base64'));
    for (const type of [constrained(String, { pattern }), checked])
      expect(messagesOf(() => fromPlain(oneOf(type, String), text))).toEqual([
        expect.stringMatching(/^limit \$: .*backtracks/),
      ]);
    expect(fromPlain(constrained(String, { pattern: '^[A-Za-z0-9+/]*$' }), text)).toHaveLength(20e6);
  });
});
