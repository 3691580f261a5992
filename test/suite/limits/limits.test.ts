import {
  DecimalString,
  JsonExtensionData,
  type JsonOptions,
  JsonProperty,
  type TypeRef,
  Unknown,
  arrayOf,
  converter,
  deserialize,
  fromPlain,
  mapOf,
  oneOf,
  optional,
  populate,
  recordOf,
  serialize,
  shape,
  toPlain,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

class Node {
  @JsonProperty(() => Node) a?: object;
}
class Open {
  @JsonExtensionData rest: Record<string, unknown> = {};
}
class Forgiving {
  @JsonProperty({ type: Unknown, onInvalid: 'keepDefault' }) a: unknown = null;
}
class Untyped {
  a = null;
}
const Records: TypeRef = recordOf(() => Records);
const Union: TypeRef = oneOf(Boolean, shape({ a: optional(() => Union) }));

const objects = (depth: number) => `${'{"a":'.repeat(depth - 1)}{}${'}'.repeat(depth - 1)}`;
const arrays = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

function expectLimit(action: () => unknown, words: string) {
  const { issues, message } = refusal(action);
  expect(issues.map(({ code }) => code)).toEqual(['limit']);
  expect(message).toContain(words);
  expect(message.length).toBeLessThan(400);
}

describe.each<[string, TypeRef, (depth: number) => string]>([
  ['a class', Node, objects],
  ['a record', Records, objects],
  ['Unknown', Unknown, arrays],
  ['extension data', Open, objects],
  ['an untyped member', Untyped, (depth) => `{"a":${arrays(depth - 1)}}`],
  ['keepDefault', Forgiving, objects],
  ['skipInvalid', arrayOf(Unknown, { skipInvalid: true }), arrays],
  ['oneOf', Union, objects],
  ['a converter', converter(Unknown, { read: (json) => json, write: (json) => json }), objects],
  ['validated', validated(Node, () => {}), objects],
])('maxDepth in %s', (_, type, nest) => {
  test('allows exactly that many levels, by either parser, from plain data and on writing', () => {
    const value = deserialize(type, nest(5));
    const actions = [
      (maxDepth: number) => deserialize(type, nest(5), { maxDepth }),
      (maxDepth: number) => deserialize(type, nest(5), { maxDepth, duplicateProperties: 'error' }),
      (maxDepth: number) => fromPlain(type, JSON.parse(nest(5)), { maxDepth }),
      (maxDepth: number) => serialize(value, { type, maxDepth }),
    ];
    for (const action of actions) {
      action(5);
      expectLimit(() => action(4), 'deeper than 4 levels. Raise maxDepth');
    }
  });

  test('is 512 by default', () => {
    expect(serialize(deserialize(type, nest(512)), { type })).toBe(nest(512));
    expectLimit(() => deserialize(type, nest(513)), 'deeper than 512 levels');
  });

  test('when raised past the stack, is still a limit issue', () => {
    const options = { maxDepth: Infinity };
    expectLimit(() => deserialize(type, nest(30_000), options), 'call stack');
    expectLimit(() => fromPlain(type, JSON.parse(nest(30_000)), options), 'call stack');
    const tree = JSON.parse(nest(30_000));
    const value = type === Open ? { rest: tree } : tree;
    expectLimit(() => serialize(value, { ...options, type }), 'call stack');
    expectLimit(() => toPlain(value, { ...options, type }), 'call stack');
  });
});

test('maxDepth ends a cycle in plain data, and leaves a populated instance unchanged', () => {
  const plain: any = {};
  plain.a = plain;
  for (const type of [Node, Unknown, Open]) expectLimit(() => fromPlain(type, plain), 'maxDepth');
  const node = new Node();
  expectLimit(() => populate(node, objects(513)), 'maxDepth');
  expect(node.a).toBeUndefined();
});

test('a document that fits maxDepth can be written again under it', () => {
  class Row {
    @JsonProperty({ type: shape({ n: Number }), flatten: true }) flat = { n: 1 };
  }
  expect(serialize(deserialize(Row, '{"n":2}', { maxDepth: 1 }), { maxDepth: 1 })).toBe('{"n":2}');
});

test('a limit that a converter meets inside the library is not swallowed', () => {
  const Embedded = converter(String, { read: (text) => deserialize(Unknown, text) });
  expectLimit(() => deserialize(arrayOf(Embedded, { skipInvalid: true }), `["${arrays(513)}"]`), 'maxDepth');
});

test('unions whose branches overlap are refused before the time doubles with each level', () => {
  const Overlap: TypeRef = oneOf(shape({ a: () => Overlap, x: Number }), shape({ a: () => Overlap, y: Number }));
  expectLimit(() => deserialize(Overlap, objects(60)), 'Give each a literal member');
});

test('maxBytes counts UTF-8 bytes', () => {
  for (const input of ['"é€"', new TextEncoder().encode('"é€"')]) {
    expect(deserialize(String, input, { maxBytes: 7 })).toBe('é€');
    expectLimit(() => deserialize(String, input, { maxBytes: 6 }), 'larger than 6 bytes. Raise maxBytes');
  }
});

describe('maxNumberLength', () => {
  test.each<[string, TypeRef, string]>([
    ['BigInt', BigInt, '#'],
    ['a decimal', DecimalString, '#'],
    ['a quoted BigInt', BigInt, '"#"'],
    ['a quoted decimal', DecimalString, '"#"'],
    ['a key', mapOf(BigInt, Number), '{"#":1}'],
    ['Unknown', Unknown, '[#]'],
    ['extension data', Open, '{"a":#}'],
    ['an unknown property', Node, '{"b":#}'],
    ['skipInvalid', arrayOf(BigInt, { skipInvalid: true }), '["#"]'],
    ['oneOf', oneOf(BigInt, String), '"#"'],
  ])('holds for %s', (_, type, template) => {
    const read = (length: number, options?: JsonOptions) =>
      deserialize(type, template.replace('#', '1'.repeat(length)), options);
    read(1000);
    read(1001, { maxNumberLength: 1001 });
    expectLimit(() => read(1001), 'longer than 1000 characters. Raise maxNumberLength');
    expectLimit(() => read(4, { maxNumberLength: 3 }), 'maxNumberLength');
  });

  test('does not hold for a string', () => {
    expect(deserialize(String, `"${'1'.repeat(2000)}"`)).toHaveLength(2000);
  });
});

describe('maxIssues', () => {
  const bad = (count: number) => Array(count).fill('x');

  test('one limit issue ends the list, in both directions', () => {
    const options = { maxIssues: 2, type: [Number] } as const;
    const all = ['type $[0]', 'type $[1]', 'limit $[2]'];
    expect(issuesOf(() => deserialize([Number], JSON.stringify(bad(9)), options))).toEqual(all);
    expect(issuesOf(() => serialize(bad(9), options))).toEqual(all);
    expect(issuesOf(() => fromPlain([Number], bad(2), options))).toEqual(all.slice(0, 2));
    expect(issuesOf(() => fromPlain([Number], bad(500)))).toHaveLength(101);
    expect(issuesOf(() => fromPlain([Number], bad(500), { maxIssues: Infinity }))).toHaveLength(500);
  });

  test('it holds for repeated and unknown keys', () => {
    const options = { maxIssues: 2, duplicateProperties: 'error', unknownProperties: 'error' } as const;
    for (const text of ['{"a":{},"a":{},"a":{},"a":{},"a":{}}', '{"b":1,"c":1,"d":1,"e":1}']) {
      const { issues } = refusal(() => deserialize(Node, text, options));
      expect(issues.map(({ code }) => code === 'limit')).toEqual([false, false, true]);
    }
  });

  test('nothing is converted past it', () => {
    let count = 0;
    refusal(() => fromPlain([validated(String, () => `no ${count++}`)], bad(1000), { maxIssues: 3 }));
    expect(count).toBe(4);
  });

  test('issues that are tolerated do not count', () => {
    const options = { maxIssues: 1 };
    expect(fromPlain(oneOf([Number], [String]), bad(5), options)).toEqual(bad(5));
    expect(fromPlain(arrayOf([Number], { skipInvalid: true }), [bad(5), [1], bad(5)], options)).toEqual([[1]]);
  });
});
