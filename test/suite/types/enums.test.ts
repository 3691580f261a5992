import {
  type JsonOptions,
  type TypeRef,
  createDefault,
  deserialize,
  enumOf,
  fromPlain,
  mapOf,
  serialize,
  shape,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, modelError } from '../support.js';

enum Status {
  Open = 1,
  OnHold = 2,
}
enum Code {
  Red = 'r',
}
const Rights = { None: 0n, Read: 1n, Audit: 1n << 62n, Top: 1n << 63n };
const open = { open: true } as const;
const flagNames = { as: 'name', flags: true } as const;

const cases: [TypeRef, good: [string, unknown][], bad: string[], JsonOptions?][] = [
  [
    enumOf(['a'], open),
    [
      ['"a"', 'a'],
      ['"A"', 'A'],
      ['""', ''],
    ],
    ['1', 'null'],
  ],
  [
    enumOf(Code, open),
    [
      ['"r"', Code.Red],
      ['"Red"', 'Red'],
    ],
    ['0'],
  ],
  [
    enumOf(Status, open),
    [
      ['1', Status.Open],
      ['0', 0],
      ['-7', -7],
    ],
    ['"Open"', '"7"', '1.5', '9007199254740993'],
  ],
  [
    enumOf([0.5], open),
    [
      ['0.25', 0.25],
      ['3', 3],
    ],
    ['"a"'],
  ],
  [
    enumOf(['a', 1], open),
    [
      ['"b"', 'b'],
      ['2', 2],
    ],
    ['true'],
  ],
  [
    enumOf(Status, { naming: 'snake_case', open: true }),
    [
      ['"on_hold"', Status.OnHold],
      ['"NewOne"', 'NewOne'],
      ['0', 0],
      ['"1.5"', '1.5'],
    ],
    ['[]'],
  ],
  [
    enumOf(Status, { ...flagNames, open: true }),
    [
      ['"Open, OnHold"', 3],
      ['5', 5],
      ['"Open, New"', 'Open, New'],
    ],
    ['0.5'],
  ],
  [
    enumOf({ A: 1, B: 2, All: -1 }, flagNames),
    [
      ['-2', -2],
      ['"All"', -1],
      ['-4', -4],
    ],
    ['4', '-8'],
  ],
  [enumOf({ A: 1, All: 0xffffffff }, { flags: true }), [['4294967294', 4294967294]], ['2']],
  [
    enumOf(Rights, { flags: true }),
    [
      ['0', 0n],
      ['13835058055282163713', Rights.Top | Rights.Audit | 1n],
    ],
    ['2', '1.5', '"Read"', '1e30'],
  ],
  [
    enumOf(Rights, flagNames),
    [
      ['"Read, Audit"', Rights.Audit | 1n],
      ['"None"', 0n],
    ],
    ['"Write"'],
  ],
  [enumOf(Rights, open), [['9007199254740993', 9007199254740993n]], ['"a"', '123456789012345678901']],
  [
    mapOf(enumOf(Status, open), Number),
    [
      [
        '{"Open":1,"7":2}',
        new Map([
          [1, 1],
          [7, 2],
        ]),
      ],
    ],
    ['{"New":1}'],
  ],
  [
    mapOf(enumOf(Code, open), Number),
    [
      [
        '{"r":1,"Red":2,"7":3}',
        new Map([
          ['r', 1],
          ['Red', 2],
          ['7', 3],
        ]),
      ],
    ],
    [],
  ],
  [mapOf(enumOf(Rights, { flags: true }), Number), [['{"Read, Top":1}', new Map([[Rights.Top | 1n, 1]])]], ['{"2":1}']],
];

describe.each([true, false])('with compile: %s', (compile) => {
  test.each(cases)('case %# reads and writes back', (inner, good, bad) => {
    const type = shape({ v: inner });
    for (const [json, v] of good) {
      expect(deserialize(type, `{"v":${json}}`, { compile })).toEqual({ v });
      expect(serialize({ v }, { type, compile })).toBe(`{"v":${json}}`);
    }
    for (const json of bad)
      expect(
        issuesOf(() => deserialize(type, `{"v":${json}}`, { compile })),
        json,
      ).toHaveLength(1);
  });
});

test('an open enum takes a quoted number where a closed one does', () => {
  expect(deserialize(enumOf(Status, open), '"7"', { numbersFromStrings: true })).toBe(7);
  expect(deserialize(enumOf(Status, { as: 'name', open: true }), '"7"')).toBe(7);
});

test('an enum of bigints takes digits in quotes and a bigint, and writes only a bigint', () => {
  const type = enumOf(Rights, { flags: true });
  expect([deserialize(type, '"4611686018427387904"'), fromPlain(type, 1n)]).toEqual([Rights.Audit, 1n]);
  expect(issuesOf(() => serialize([0, 2n], { type: [type] }))).toEqual(['invalid $[0]', 'invalid $[1]']);
});

test('createDefault gives the first member, or no flags', () => {
  expect([enumOf(Status, open), enumOf(Rights, flagNames)].map((type) => createDefault(type))).toEqual([1, 0n]);
});

test.each<[string, () => unknown]>([
  ['a number cannot combine flags past 2^53', () => enumOf({ A: 1, Top: 2 ** 62 }, { flags: true })],
  ['all must be bigints', () => enumOf({ A: 1, Top: 1n } as never)],
  ['at most 64 bits', () => enumOf({ Top: 1n << 64n })],
  ['For names of your own', () => enumOf(Code, { flags: true })],
])('a model error says %s', (words, action) => {
  expect(modelError(action)).toContain(words);
});
