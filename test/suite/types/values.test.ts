import { runInNewContext } from 'node:vm';
import {
  JsonIgnore,
  JsonNumber,
  JsonProperty,
  type TypeRef,
  Unknown,
  arrayOf,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  recordOf,
  serialize,
  serializeToBytes,
  setOf,
  toPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, refusal } from '../support.js';

describe('declared types', () => {
  const Tree = (): TypeRef => [Tree];

  test.each<[TypeRef, unknown, string]>([
    [String, 'é"\n\ud800', '"é\\"\\n\\ud800"'],
    [Number, -1.5e-7, '-1.5e-7'],
    [Boolean, false, 'false'],
    [nullable(Boolean), null, 'null'],
    [[[Number]], [[1], []], '[[1],[]]'],
    [arrayOf(nullable(String)), ['a', null], '["a",null]'],
    [setOf(String), new Set(['b', 'a']), '["b","a"]'],
    [recordOf([Boolean]), { '': [true] }, '{"":[true]}'],
    [mapOf(String, Number), new Map(Object.entries({ b: 1 })).set('2', 2).set('1', 3), '{"b":1,"2":2,"1":3}'],
    [mapOf(Number, String), new Map([[-1.5, 'a']]), '{"-1.5":"a"}'],
    [mapOf(Boolean, Number), new Map([[true, 1]]).set(false, 0), '{"True":1,"False":0}'],
    [mapOf(Date, Number), new Map([[new Date(0), 1]]), '{"1970-01-01T00:00:00.000Z":1}'],
    [mapOf([Number], String, { as: 'entries' }), new Map([[[1], 'a']]), '[[[1],"a"]]'],
    [Unknown, { a: [1, null, { b: 'c' }] }, '{"a":[1,null,{"b":"c"}]}'],
    [() => () => String, 'a', '"a"'],
    [Tree, [[], [[]]], '[[],[[]]]'],
  ])('round trip %#: %o', (type, value, text) => {
    expect(serialize(value, { type })).toBe(text);
    expect(new TextDecoder().decode(serializeToBytes(value, { type }))).toBe(text);
    expect(toPlain(value, { type })).toStrictEqual(JSON.parse(text));
    expect(deserialize(type, text)).toStrictEqual(value);
    expect(fromPlain(type, JSON.parse(text))).toStrictEqual(value);
    expect(fromPlain(type, value)).toStrictEqual(value);
  });

  test.each<[TypeRef, string, string]>([
    [String, '1', 'type $: expected a string, found the number 1.'],
    [Boolean, '"true"', 'type $: expected true or false, found the string "true".'],
    [Number, '[]', 'type $: expected a number, found an array.'],
    [[String], '"a"', 'type $: expected an array, found the string "a".'],
    [setOf(String), '{}', 'type $: expected an array, found an object.'],
    [recordOf(String), '[]', 'type $: expected an object, found an array.'],
    [recordOf(String), '{"a b":true}', 'type $["a b"]: expected a string, found true.'],
    [mapOf(Number, String), '{"x":""}', 'format $.x: expected a number as the key, found "x".'],
    [
      mapOf(Number, String),
      '{"1":"","1.0":""}',
      'duplicate-property $["1.0"]: another entry has the same key, so one of them would be lost.',
    ],
  ])('refusal %#: %o from %s', (type, text, message) => {
    expect(messagesOf(() => deserialize(type, text))).toEqual([message]);
  });

  test.each<[TypeRef, unknown, string]>([
    [String, 1, 'type $'],
    [String, undefined, 'type $'],
    [[Number], new Set([1]), 'type $'],
    [[Number], [1, undefined], 'type $[1]'],
    [setOf(Number), [1], 'type $'],
    [recordOf(Number), new Map(), 'type $'],
    [mapOf(String, Number), {}, 'type $'],
    [mapOf(String, Number), new Map([[1, 1]]), 'type $'],
  ])('writing checks the value: %#', (type, value, issue) => {
    expect(issuesOf(() => serialize(value, { type }))).toEqual([issue]);
  });

  test('entries may not repeat a key', () => {
    const type = mapOf(Number, Number, { as: 'entries' });
    expect(issuesOf(() => deserialize(type, '[[1,0],[1,0],null]'))).toEqual(['duplicate-property $[1]', 'type $[2]']);
  });

  test('fromPlain checks the entries of a Map', () => {
    const map = new Map<unknown, unknown>([[1, 'a']]).set('1', 'b').set(2, 2);
    expect(issuesOf(() => fromPlain(mapOf(Number, String), map))).toEqual(['duplicate-property $["1"]', 'type $["2"]']);
  });

  test('a Map is read in the order of the text, integer-like keys too', () => {
    expect([...deserialize(mapOf(String, Number), '{"b":1,"2":2,"1":3}').keys()]).toEqual(['b', '2', '1']);
    expect([...deserialize([mapOf(Number, Number)], '[{"2":0,"1":0}]')[0].keys()]).toEqual([2, 1]);
    class Ranking {
      scores = new Map<string, number>();
    }
    expect([...deserialize(Ranking, '{"scores":{"2":0,"1":0}}').scores.keys()]).toEqual(['2', '1']);
    expect([...deserialize(mapOf(Number, Number, { as: 'entries' }), '[[2,0],[1,0]]').keys()]).toEqual([2, 1]);
  });

  test('undefined entries of a dictionary are absent', () => {
    expect(serialize({ a: undefined, b: new Map([['c', undefined]]) })).toBe('{"b":{}}');
    expect(fromPlain(recordOf(Number), { a: undefined })).toStrictEqual({});
    expect(fromPlain(Unknown, { a: undefined })).toStrictEqual({});
  });
});

describe('Unknown', () => {
  test('keeps a number that Number would refuse', () => {
    const value = deserialize(Unknown, '[9007199254740993,1.5]') as unknown[];
    expect(value[0]).toBeInstanceOf(JsonNumber);
    expect(serialize(value, { type: Unknown })).toBe('[9007199254740993,1.5]');
  });

  test('is not renamed, and writes instances by their rules', () => {
    class User {
      @JsonIgnore hash = 'h';
    }
    const options = { type: Unknown, naming: 'snake_case', dictionaryKeyNaming: 'snake_case' } as const;
    expect(serialize({ aB: new User(), c: { toJSON: () => 1 } }, options)).toBe('{"aB":{},"c":1}');
  });

  test('takes only plain JSON from fromPlain', () => {
    expect(issuesOf(() => fromPlain(Unknown, [new Date(0), NaN, () => 1]))).toEqual([
      'type $[0]',
      'type $[1]',
      'type $[2]',
    ]);
  });
});

describe('writing by the runtime value', () => {
  test.each<[unknown, string]>([
    [null, 'null'],
    [[1, 'a', true, null, 2n ** 64n], '[1,"a",true,null,18446744073709551616]'],
    [new Map<unknown, unknown>([[2, new Set([1])]]).set('a', new Date(0)), '{"2":[1],"a":"1970-01-01T00:00:00.000Z"}'],
    [Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
    [[new URL('https://example.com/a'), Buffer.from('hi')], '["https://example.com/a","aGk="]'],
    [class List extends Array {}.of(1), '[1]'],
    [new Proxy({ a: [1] }, {}), '{"a":[1]}'],
    [{ constructor: 'a', toJSON: 1 }, '{"constructor":"a","toJSON":1}'],
  ])('%#: %o', (value, text) => {
    expect(serialize(value)).toBe(text);
  });

  class Vault {
    #secret = 1;
    get secret() {
      return this.#secret;
    }
  }

  test.each<[string, unknown]>([
    ['a function', () => 1],
    ['a symbol', Symbol('s')],
    ['undefined', undefined],
    ['a promise', Promise.resolve()],
    ['a RegExp', /a/],
    ['an Error', new Error('e')],
    ['a subclass of Error', new (class Failure extends Error {})()],
    ['a WeakMap', new WeakMap()],
    ['an ArrayBuffer', new ArrayBuffer(1)],
    ['a Float32Array', new Float32Array(1)],
    ['an iterator', [1].values()],
    ['a generator', (function* () {})()],
    ['a boxed string', Object('a')],
    ['a Blob', new Blob(['a'])],
    ['Headers', new Headers({ a: 'b' })],
    ['URLSearchParams', new URLSearchParams('a=b')],
    ['an AbortController', new AbortController()],
    ['an instance with private state only', new Vault()],
  ])('%s is an issue, never {}', (_, value) => {
    expect(issuesOf(() => serialize(value))).toEqual(['unsupported $']);
    expect(issuesOf(() => toPlain({ a: [value] }))).toEqual(['unsupported $.a[0]']);
    expect(issuesOf(() => serialize([value], { type: Unknown }))).toEqual(['unsupported $[0]']);
  });

  test('a function is an issue in a plain object or a decorated member', () => {
    class Button {
      @JsonProperty(Unknown) action: unknown = () => 1;
    }
    expect(messagesOf(() => serialize([{ run() {} }, new Button()]))).toEqual([
      'unsupported $[0].run: a function has no JSON form.',
      'unsupported $[1].action: a function has no JSON form.',
    ]);
  });

  test('a key that is no scalar points to entries', () => {
    expect(messagesOf(() => serialize(new Map([[{}, 1]])))).toEqual([
      "unsupported $: an object cannot be a key. Declare mapOf(K, V, { as: 'entries' }).",
    ]);
  });

  test('one odd value does not decide for later values with its prototype', () => {
    // A version that no other test uses gives fresh caches.
    const options = { version: 4711 };
    expect(issuesOf(() => serialize(Math, options))).toEqual(['unsupported $']);
    expect(serialize({ a: 1 }, options)).toBe('{"a":1}');
  });

  test('an instance with no fields yet does not decide for later instances', () => {
    class Filter {
      declare term?: string;
      get isEmpty() {
        return !this.term;
      }
    }
    expect(issuesOf(() => serialize(new Filter()))).toEqual(['unsupported $']);
    expect(serialize(make(Filter, { term: 'a' }))).toBe('{"term":"a"}');
  });

  test('an object that inherits from a plain one is written by its own keys', () => {
    expect(serialize(Object.assign(Object.create({ inherited: 1 }), { own: 2 }))).toBe('{"own":2}');
  });
});

describe('toJSON', () => {
  class Money {
    cents = 150;
    toJSON() {
      return { amount: this.cents / 100, at: new Date(0) };
    }
  }

  test('an untyped foreign value is written through it, and gets its key', () => {
    expect(serialize([new Money()])).toBe('[{"amount":1.5,"at":"1970-01-01T00:00:00.000Z"}]');
    const echo = { toJSON: (key: string) => key };
    expect([serialize(echo), serialize({ a: echo, b: [echo] })]).toEqual(['""', '{"a":"a","b":["0"]}']);
  });

  test('a declared class, or one with rules, is written by its members', () => {
    class Ruled extends Money {
      @JsonIgnore note = '';
    }
    expect(serialize(new Money(), { type: Money })).toBe('{"cents":150}');
    expect(serialize(new Ruled())).toBe('{"cents":150}');
  });

  test('it may call toPlain(this) or return this', () => {
    class Model {
      id = 1;
      toJSON() {
        return toPlain(this);
      }
    }
    class Same {
      id = 2;
      toJSON() {
        return this;
      }
    }
    expect(JSON.stringify(new Model())).toBe('{"id":1}');
    expect(serialize([new Model(), new Same()])).toBe('[{"id":1},{"id":2}]');
  });

  test('what it throws is the cause of an issue', () => {
    const cause = new TypeError('no');
    const toJSON = () => {
      throw cause;
    };
    expect(refusal(() => serialize({ a: { toJSON } })).issues).toEqual([
      { code: 'invalid', path: '$.a', message: 'toJSON threw: no.', cause },
    ]);
  });
});

describe('values from another realm', () => {
  const foreign = (source: string) => runInNewContext(`(${source})`);

  test.each<[string, TypeRef, string]>([
    ['{ a: [1] }', recordOf([Number]), '{"a":[1]}'],
    ['{ a: [{}] }', Unknown, '{"a":[{}]}'],
    ['new Date(0)', Date, '"1970-01-01T00:00:00.000Z"'],
    ['new Map([["a", 1]])', mapOf(String, Number), '{"a":1}'],
    ['new Set([1])', setOf(Number), '[1]'],
    ['new Uint8Array([104, 105])', Uint8Array, '"aGk="'],
  ])('%s', (source, type, text) => {
    expect(serialize(foreign(source))).toBe(text);
    expect(serialize(foreign(source), { type })).toBe(text);
    expect(serialize(fromPlain(type, foreign(source)), { type })).toBe(text);
  });

  test.each(['/a/', 'Promise.resolve()', 'new Error("e")', 'new WeakSet()'])('%s has no JSON form', (source) => {
    expect(issuesOf(() => serialize(foreign(source)))).toEqual(['unsupported $']);
  });

  test('classes, input bytes and options', () => {
    const Event = foreign('class Event { at = new Date(0); tags = []; someKey = 1 }');
    const options = foreign('{ naming: "snake_case", groups: ["a"] }');
    const event: any = deserialize(Event, '{"at":"2024-03-10","tags":["a"],"some_key":2}', options);
    expect(event).toBeInstanceOf(Event);
    expect(serialize(event, options)).toBe('{"at":"2024-03-10T00:00:00.000Z","tags":["a"],"some_key":2}');
    expect(deserialize(Number, foreign('new Uint8Array([49])'))).toBe(1);
    expect(deserialize(Number, foreign('new Uint8Array([49]).buffer'))).toBe(1);
  });
});
