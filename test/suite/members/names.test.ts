import { JsonIgnore, JsonObject, JsonProperty, deserialize, mapOf, recordOf, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf } from '../support.js';

describe('renaming', () => {
  class Link {
    URLValue = 1;
    orderId2 = 2;
    @JsonProperty('Exact_Name') fixed = 3;
  }

  test.each([
    [undefined, 'URLValue', 'orderId2'],
    ['camelCase', 'urlValue', 'orderId2'],
    ['PascalCase', 'URLValue', 'OrderId2'],
    ['snake_case', 'url_value', 'order_id2'],
    ['SNAKE_CASE', 'URL_VALUE', 'ORDER_ID2'],
    ['kebab-case', 'url-value', 'order-id2'],
    ['KEBAB-CASE', 'URL-VALUE', 'ORDER-ID2'],
    [(key: string) => `@${key}`, '@URLValue', '@orderId2'],
  ] as const)('the policy %s applies both ways, and an explicit name wins', (naming, first, second) => {
    const text = `{"${first}":4,"${second}":5,"Exact_Name":6}`;
    const value = make(Link, { URLValue: 4, orderId2: 5, fixed: 6 });
    expect(serialize(value, { naming })).toBe(text);
    expect(deserialize(Link, text, { naming, caseInsensitive: false })).toStrictEqual(value);
  });

  test('every way to write @JsonProperty', () => {
    class Forms {
      @JsonProperty a = 1;
      @JsonProperty() b = 1;
      @JsonProperty('C') c = 1;
      @JsonProperty(Number) d = 1;
      @JsonProperty('E', Number) e = 1;
      @JsonProperty(undefined, Number) f = 1;
      @JsonProperty({ name: 'G', type: [Number] }) g = [1];
      @JsonProperty('') h = 1;
      @JsonProperty('a "b"\\\n\u2028${c}') i = 1;
    }
    const plain = { a: 2, b: 2, C: 2, d: 2, E: 2, f: 2, G: [2], '': 2, 'a "b"\\\n\u2028${c}': 2 };
    expect(serialize(deserialize(Forms, JSON.stringify(plain)))).toBe(JSON.stringify(plain));
  });

  test("a renamed member's key is not read, and two members may swap names", () => {
    class Swap {
      @JsonProperty('b') a = 1;
      @JsonProperty('a') b = 2;
      @JsonProperty('z') c = 3;
    }
    expect(deserialize(Swap, '{"a":10,"b":20,"c":30}')).toEqual({ a: 20, b: 10, c: 3 });
  });

  test('an ignored member leaves its name free', () => {
    class Price {
      @JsonIgnore amount = 1;
      @JsonProperty('amount') text = '1.00';
    }
    expect(serialize(deserialize(Price, '{"amount":"2.00"}'))).toBe('{"amount":"2.00"}');
  });

  test("a class's policy wins over the option, and does not reach the classes inside it", () => {
    class Inner {
      innerKey = 1;
    }
    @JsonObject({ naming: 'snake_case' })
    class Outer {
      outerKey = new Inner();
    }
    expect(serialize(new Outer(), { naming: 'PascalCase' })).toBe('{"outer_key":{"InnerKey":1}}');
  });

  test('dictionary keys have a policy of their own, for writing', () => {
    const value = { someKey: new Map([['otherKey', 1]]) };
    const type = recordOf(mapOf(String, Number));
    expect(serialize(value, { type, naming: 'snake_case' })).toBe('{"someKey":{"otherKey":1}}');
    expect(serialize(value, { type, dictionaryKeyNaming: 'snake_case' })).toBe('{"some_key":{"other_key":1}}');
    expect(deserialize(recordOf(Number), '{"a_b":1}', { dictionaryKeyNaming: 'snake_case' })).toEqual({ a_b: 1 });
    expect(issuesOf(() => serialize({ aB: 1, a_b: 2 }, { dictionaryKeyNaming: 'snake_case' }))).toEqual([
      'duplicate-property $.a_b',
    ]);
  });
});

describe('aliases and case', () => {
  class Address {
    @JsonProperty({ aliases: ['zip', 'plz'], required: true }) postcode = '';
  }

  test.each([
    ['{"zip":"a"}'],
    ['{"PLZ":"a"}'],
    ['{"PostCode":"a"}'],
    ['{"postcode":"a","POSTCODE":"b"}'],
    ['{"POSTCODE":"b","postcode":"a"}'],
    ['{"postcode":"a","zip":"b"}'],
    ['{"zip":"b","postcode":"a"}'],
    ['{"zip":"a","ZIP":"b"}'],
    ['{"Postcode":"b","POSTCODE":"a"}'],
    ['{"postcode":"b","postcode":"a"}'],
  ])('%s gives "a"', (text) => {
    expect(deserialize(Address, text, { unknownProperties: 'error' }).postcode).toBe('a');
  });

  test('caseInsensitive: false takes only exact names and aliases', () => {
    expect(deserialize(Address, '{"zip":"a"}', { caseInsensitive: false }).postcode).toBe('a');
    expect(issuesOf(() => deserialize(Address, '{"Postcode":"a","ZIP":"a"}', { caseInsensitive: false }))).toEqual([
      'required $.postcode',
    ]);
  });

  test('an issue has the path as the input spells it', () => {
    expect(issuesOf(() => deserialize([Address], '[{"ZIP":1},{"zip":1},{"postcode":1}]'))).toEqual([
      'type $[0].ZIP',
      'type $[1].zip',
      'type $[2].postcode',
    ]);
  });

  test("two spellings of one member are duplicates under duplicateProperties: 'error'", () => {
    expect(
      messagesOf(() => deserialize(Address, '{"postcode":"a","zip":"b"}', { duplicateProperties: 'error' })),
    ).toEqual([
      "duplicate-property $.zip: another key gives the same member. Set duplicateProperties to 'last' to accept it.",
    ]);
  });

  test('members that differ only in case each take their exact key', () => {
    class Ids {
      id = 0;
      ID = 0;
      @JsonIgnore Id = 0;
      été = 0;
    }
    expect(deserialize(Ids, '{"ID":2,"Id":3,"ÉTÉ":4}')).toEqual({ id: 0, ID: 2, Id: 0, été: 4 });
  });
});

describe('unknown properties', () => {
  class User {
    firstName = '';
    @JsonIgnore hash = '';
  }

  test('are refused on request, with the nearest name', () => {
    const read = () => deserialize(User, '{"fristName":"a","hasj":1,"HASH":1}', { unknownProperties: 'error' });
    expect(messagesOf(read)).toEqual([
      'unknown-property $.fristName: User has no such property. Did you mean "firstName"?',
      "unknown-property $.hasj: User has no such property. Set unknownProperties to 'ignore' to skip it.",
    ]);
  });

  test("a class's setting wins over the option, for that class alone", () => {
    @JsonObject({ unknownProperties: 'ignore' })
    class Open {
      user = new User();
    }
    expect(issuesOf(() => deserialize(Open, '{"x":1,"user":{"y":1}}', { unknownProperties: 'error' }))).toEqual([
      'unknown-property $.user.y',
    ]);
  });
});
