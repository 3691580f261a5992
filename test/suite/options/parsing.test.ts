import {
  JsonDerivedType,
  JsonIgnore,
  type JsonOptions,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  Unknown,
  createSerializer,
  deserialize,
  nullable,
  presets,
  recordOf,
  serialize,
  serializeToBytes,
  toPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

class User {
  @JsonProperty({ aliases: ['login'] }) userName = '';
  @JsonProperty(Number) age?: number | null;
}

describe('duplicateProperties', () => {
  @JsonDerivedType(() => Dog, 'dog')
  class Pet {}
  class Dog extends Pet {}

  test.each([
    ['{"userName":"a","userName":"b"}', 'b'],
    ['{"USERNAME":"a","username":"b"}', 'b'],
    ['{"userName":"a","USERNAME":"b"}', 'a'],
    ['{"login":"b","userName":"a"}', 'a'],
  ])('by default %s gives %s', (text, name) => {
    expect(deserialize(User, text).userName).toBe(name);
  });

  test.each<[TypeRef, string, string]>([
    [User, '{"age":1,"age":1}', '$.age'],
    [User, '{"age":1,"\\u0061ge":2}', '$.age'],
    [User, '{"age":1,"AGE":2}', '$.AGE'],
    [User, '{"userName":"a","login":"b"}', '$.login'],
    [User, '{"other":[{"a":1,"a":2}]}', '$.other[0].a'],
    [recordOf(Number), '{"__proto__":1,"__proto__":2}', '$.__proto__'],
    [Unknown, '[{"a":1,"a":2}]', '$[0].a'],
    [Pet, '{"$type":"dog","$type":"dog"}', '$.$type'],
  ])("'error' refuses a repeat (%#)", (type, text, path) => {
    expect(issuesOf(() => deserialize(type, text, { duplicateProperties: 'error' }))).toEqual([
      `duplicate-property ${path}`,
    ]);
  });
});

test('strictNulls asks for nullable on every typed member, in both directions', () => {
  class Row {
    @JsonProperty(Number) typed?: number | null;
    @JsonProperty(nullable(Number)) allowed?: number | null;
    @JsonProperty(Unknown) anything?: unknown;
    untyped = null;
  }
  const text = '{"typed":null,"allowed":null,"anything":null,"untyped":null}';
  const row = deserialize(Row, text);
  expect(JSON.parse(serialize(row))).toEqual(JSON.parse(text));
  expect(issuesOf(() => deserialize(Row, text, { strictNulls: true }))).toEqual(['type $.typed']);
  expect(issuesOf(() => serialize(row, { strictNulls: true }))).toEqual(['type $.typed']);
});

test.each<[string, keyof JsonOptions]>([
  ['// a\n[1,/* "b" */2]/**/', 'allowComments'],
  ['[1,2,\n]', 'allowTrailingCommas'],
  ['[1,"2"]', 'numbersFromStrings'],
])('%j needs %s, which the issue names and the lenient preset has', (text, option) => {
  expect(refusal(() => deserialize([Number], text)).issues[0].message).toContain(option);
  expect(deserialize([Number], text, { [option]: true })).toEqual([1, 2]);
  expect(deserialize([Number], text, presets.lenient)).toEqual([1, 2]);
});

test('a comment hides no long integer and no digit', () => {
  expect(deserialize([BigInt], '[/* a */9007199254740993]', { allowComments: true })).toEqual([9007199254740993n]);
});

test.each<[JsonOptions['omit'], string]>([
  [undefined, 'none zero big no text list required always'],
  ['null', 'zero big no text list required always'],
  ['default', 'text list required always'],
])('omit: %s leaves %s', (omit, keys) => {
  class Row {
    none = null;
    zero = 0;
    big = 0n;
    no = false;
    text = '';
    list = [null, 0];
    @JsonRequired required = 0;
    @JsonIgnore({ when: 'never' }) always = null;
  }
  const plain = toPlain(new Row(), { omit });
  expect(Object.keys(plain as object).join(' ')).toBe(keys);
  expect(plain).toMatchObject({ list: [null, 0] });
});

test.each([0, 2, 10, '\t', ''])('indent: %j lays out as JSON.stringify does, with the exact writer too', (indent) => {
  const plain = { a: [1, {}, []], b: { c: 'd' } };
  const expected = JSON.stringify(plain, null, indent);
  expect(serialize(plain, { indent })).toBe(expected);
  expect(serialize({ ...plain, a: [10n ** 20n, {}, []] }, { indent })).toBe(expected.replace('1', String(10n ** 20n)));
});

test("escape: 'html' gives ASCII that cannot end a script, with the exact writer too", () => {
  const text = "</script><!-- & ' é😀\u2028";
  for (const n of [1, 2n ** 64n]) {
    const json = serialize({ [text]: text, n }, { escape: 'html' });
    expect(json).toMatch(/^[ -~]+$/);
    expect(json).not.toMatch(/[<>&']/);
    expect(JSON.parse(json)[text]).toBe(text);
  }
  expect(serialize(text)).toBe(JSON.stringify(text));
});

test('serializeToBytes is the text in UTF-8, and loses no lone surrogate', () => {
  const value = ['é😀', '\ud800'];
  expect(serializeToBytes(value, { indent: 1 })).toEqual(new TextEncoder().encode(JSON.stringify(value, null, 1)));
  expect(deserialize([String], serializeToBytes(value))).toEqual(value);
  expect(issuesOf(() => serializeToBytes([1], { type: [String] }))).toEqual(['type $[0]']);
});

describe('presets', () => {
  test.each([
    ['{"other":1}', 'unknown-property $.other'],
    ['{"age":1,"age":2}', 'duplicate-property $.age'],
    ['{"AGE":1}', 'unknown-property $.AGE'],
    ['{"age":null}', 'type $.age'],
  ])('strict refuses %s, which is read by default', (text, issue) => {
    expect(deserialize(User, text)).toBeInstanceOf(User);
    expect(issuesOf(() => deserialize(User, text, presets.strict))).toEqual([issue]);
  });

  test('web writes camelCase, and reads any case and quoted numbers', () => {
    class Order {
      OrderID = 0;
    }
    expect(serialize(deserialize(Order, '{"ORDERID":"7"}', presets.web), presets.web)).toBe('{"orderID":7}');
  });

  test("they spread, and a call's options win over a serializer's", () => {
    const json = createSerializer({ ...presets.strict, ...presets.lenient });
    expect(json.deserialize(User, '{"age":"1",}').age).toBe(1);
    expect(json.tryDeserialize(User, '{"AGE":1}').ok).toBe(false);
    expect(json.deserialize(User, '{"AGE":1}', { caseInsensitive: true }).age).toBe(1);
  });
});

test('an options object that is changed between calls is read afresh', () => {
  const options = { groups: ['a'], indent: 0 };
  class Row {
    @JsonProperty({ groups: ['b'] }) n = 1;
  }
  expect(serialize(new Row(), options)).toBe('{}');
  options.groups.push('b');
  options.indent = 1;
  expect(serialize(new Row(), options)).toBe('{\n "n": 1\n}');
});
