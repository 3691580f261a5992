import {
  JsonExtensionData,
  JsonModelError,
  JsonNumber,
  JsonProperty,
  JsonConstructor,
  deserialize,
  fromPlain,
  presets,
  serialize,
  toPlain,
} from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

class Row {
  @JsonProperty({ aliases: ['key'] }) id = 0;
  @JsonExtensionData rest?: Record<string, unknown>;
}

test.each([
  '"a":19.90',
  '"a":123456789012345678901234567890',
  '"a":[1e400,1E2,-0,0.10,1.0,0.1234567890123456789,{"b":1e-400}]',
  '"a":null,"b":"\\ud800","":[]',
  '"__proto__":{"__proto__":{"x":1}},"constructor":1,"toJSON":2',
  '"rest":{"rest":1}',
  '"7":1',
  '"$id":"a","$type":"b","schema":{"$ref":"#/c"}',
])('%s is written back as it came, whatever the options', (members) => {
  const text = `{"id":1,${members}}`;
  const options = { ...presets.strict, naming: 'camelCase', dictionaryKeyNaming: 'SNAKE_CASE', omit: 'null' } as const;
  const row = deserialize(Row, text);
  expect(serialize(row)).toBe(text);
  expect(serialize(deserialize(Row, text, options), options)).toBe(text);
  expect(serialize(fromPlain(Row, toPlain(row)))).toBe(text);
  expect(Object.getPrototypeOf(row.rest)).toBe(Object.prototype);
});

test('a number is a JsonNumber only where a double would print other digits', () => {
  expect(deserialize(Row, '{"a":1.5,"b":1.50}').rest).toStrictEqual({ a: 1.5, b: JsonNumber.parse('1.50') });
});

test("a member's other spellings are not unknown, and with nothing unknown the member is untouched", () => {
  expect(deserialize(Row, '{"ID":1,"key":2}').rest).toBeUndefined();
  expect(deserialize(Row, '{"ID":1}', { caseInsensitive: false }).rest).toEqual({ ID: 1 });
  expect(serialize(new Row())).toBe('{"id":0}');
});

test('an initial record is added to, and one that instances share is not changed', () => {
  const shared = { version: 1 };
  class Doc {
    @JsonExtensionData rest: Record<string, unknown> = shared;
  }
  expect(deserialize(Doc, '{"a":1}').rest).toEqual({ version: 1, a: 1 });
  expect(shared).toEqual({ version: 1 });
});

test('fromPlain copies it', () => {
  const plain = { a: { b: [1] } };
  expect(fromPlain(Row, plain).rest).toEqual(plain);
  expect(fromPlain(Row, plain).rest?.a).not.toBe(plain.a);
  expect(issuesOf(() => fromPlain(Row, { a: new Map() }))).toEqual(['type $.a']);
});

test('writing takes any value that has a JSON form, and no key of a member', () => {
  const write = (rest: unknown) => serialize(Object.assign(new Row(), { rest }));
  expect(write({ at: new Date(0), big: 2n ** 64n, gone: undefined })).toBe(
    '{"id":0,"at":"1970-01-01T00:00:00.000Z","big":18446744073709551616}',
  );
  expect(issuesOf(() => write({ ID: 1, key: 2, f: () => {} }))).toEqual([
    'duplicate-property $.ID',
    'duplicate-property $.key',
    'unsupported $.f',
  ]);
  expect(issuesOf(() => write([1]))).toEqual(['type $']);
});

test('references inside it are numbered afresh', () => {
  const options = { references: 'preserve' } as const;
  const text = '{"$id":"7","a":{"$ref":"9"},"b":{"$id":"9","$values":[{"$id":"8","up":{"$ref":"7"}}]}}';
  expect(serialize(deserialize(Row, text, options), options)).toBe(
    '{"$id":"1","id":0,"a":{"$id":"2","$values":[{"$id":"3","up":{"$ref":"1"}}]},"b":{"$ref":"2"}}',
  );
  expect(issuesOf(() => deserialize(Row, '{"a":{"$ref":"5"}}', options))).toEqual(['reference $.a']);
  expect(issuesOf(() => serialize({ rest: { $ref: '1' } }, { ...options, type: Row }))).toEqual(['reference $.$ref']);
});

test('a member that holds a Map is never given a plain object in its place', () => {
  class Doc {
    @JsonExtensionData rest = new Map<string, unknown>();
  }
  expect(() => deserialize(Doc, '{"a":1}')).toThrow(JsonModelError);
});

test('an undecorated field is no unknown property, even before the first instance exists', () => {
  @JsonConstructor('rest')
  class Doc {
    @JsonExtensionData rest: Record<string, unknown>;
    title = '';
    constructor(rest: Record<string, unknown>) {
      this.rest = rest;
    }
  }
  for (let use = 0; use < 2; use++)
    expect(serialize(deserialize(Doc, '{"title":"a","x":1}'))).toBe('{"title":"a","x":1}');
});

test.each([
  '{"$id":"1","map":{"$id":"2","9":{"$id":"3"},"1":{"$ref":"3"}}}',
  '{"$id":"1","map":{"9":{"$id":"3"},"1":{"$ref":"3"},"$id":"2"}}',
])('integer-like keys keep their order, with each $id ahead of its $ref: %s', (text) => {
  class Open {
    @JsonExtensionData rest: Record<string, unknown> = {};
  }
  const options = { references: 'preserve' } as const;
  expect(serialize(deserialize(Open, text, options), options)).toBe(
    '{"$id":"1","map":{"$id":"2","9":{"$id":"3"},"1":{"$ref":"3"}}}',
  );
});

test("@JsonProperty refuses configure's rule for it, and names the decorator", () => {
  const rules: object = { extensionData: true };
  class Open {
    @JsonProperty({ ...rules, type: Object }) rest: object = {};
  }
  expect(() => deserialize(Open, '{"a":1}')).toThrow(
    'Open.rest: @JsonProperty does not take extensionData. Use @JsonExtensionData.',
  );
});
