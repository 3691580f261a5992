import {
  JsonElement,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  Unknown,
  configure,
  converter,
  deserialize,
  fromForm,
  constrained,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  serialize,
  shape,
  tupleOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';

class User {
  @JsonProperty('user_name', String) name = 'Ada';
  @JsonIgnore hash = 'secret';
}

type Around = (value: unknown) => unknown;
const PLACES: [string, (type: TypeRef) => TypeRef, Around][] = [
  ['nothing', (type) => type, (value) => value],
  ['nullable', nullable, (value) => value],
  ['another union', (type) => oneOf(Number, type), (value) => value],
  ['an array', (type) => [type], (value) => [value]],
  ['a record', recordOf, (value) => ({ key: value })],
  ['a map', (type) => mapOf(Number, type), (value) => new Map([[1, value]])],
  ['a tuple', (type) => tupleOf(Number, type), (value) => [1, value]],
];

describe.each<[string, TypeRef]>([
  ['a record', recordOf(String)],
  ['Unknown', Unknown],
  ['JsonElement', JsonElement],
])('a oneOf of a class and %s', (_, open) => {
  describe.each(PLACES)('inside %s', (_, wrap, around) => {
    const type = oneOf(wrap(User), wrap(open));

    test("keeps an object that has none of the class's keys", () => {
      const value = around({ colour: 'red' });
      expect(deserialize(type, serialize(value, { type }))).toStrictEqual(value);
    });

    test('writes a copy as it does the instance', () => {
      for (const references of ['error', 'preserve'] as const) {
        const text = serialize(around({ ...new User() }), { type, references });
        expect(text).toContain('"user_name":"Ada"');
        expect(text).toBe(serialize(around(new User()), { type, references }));
      }
    });

    test('refuses an object that may be either', () => {
      for (const value of [{ ...new User(), colour: 'red' }, { name: 'Ada', token: 't' }, { hash: 'h' }]) {
        for (const references of ['error', 'preserve'] as const)
          expect(modelError(() => serialize(around(value), { type, references }))).toContain('fits two branches');
      }
    });
  });
});

describe('a plain object in a oneOf', () => {
  const row = { name: 'Ada', token: 't' };

  test('is refused with its path, and each remedy works', () => {
    const type = oneOf(User, recordOf(String));
    expect(modelError(() => serialize([row], { type: [type] }))).toBe(
      '$[0]: a plain object fits two branches of oneOf. The first, an object (User), leaves out keys that the other would write. Pass an instance, remove those keys, or list the other branch first.',
    );
    expect(serialize([new User(), { name: 'Ada' }], { type: [type] })).toBe(
      '[{"user_name":"Ada"},{"user_name":"Ada"}]',
    );
    expect(serialize(row, { type: oneOf(recordOf(String), User) })).toBe('{"name":"Ada","token":"t"}');
  });

  test('is not passed on to an outer branch that would reveal it', () => {
    const type = oneOf(shape({ kind: literal('a'), user: oneOf(User, Unknown) }), Unknown);
    expect(modelError(() => serialize({ kind: 'a', user: row }, { type }))).toContain('$.user');
  });

  test('is refused at a shape, and in a part of one', () => {
    for (const [first, value] of [
      [shape({ name: String }), row],
      [shape({ user: User }), { user: row }],
    ] as const)
      expect(modelError(() => serialize(value, { type: oneOf(first, Unknown) }))).toContain('fits two branches');
  });

  test('is narrowed where no other branch fits, or a tag says what it is', () => {
    const anything = converter(String, { write: String });
    for (const other of [recordOf(Number), [String], anything] as const)
      expect(serialize([row, { token: 't' }], { type: [oneOf(User, other)] })).toBe('[{"user_name":"Ada"},{}]');
    const type = oneOf(shape({ name: literal('Ada') }), Unknown);
    expect(serialize(row, { type })).toBe('{"name":"Ada"}');
  });

  test('is a record where the class refuses it', () => {
    class Strict {
      @JsonRequired id = 0;
      name = '';
    }
    expect(serialize(row, { type: oneOf(Strict, recordOf(String)) })).toBe('{"name":"Ada","token":"t"}');
  });

  test('goes to a later shape that lists its keys', () => {
    const type = oneOf(User, shape({ name: String, token: String, more: optional(Unknown) }));
    for (const value of [row, { ...row, more: { a: 1 } }])
      expect(deserialize(type, serialize(value, { type }))).toStrictEqual(value);
  });

  test('may pass a class that can only be written', () => {
    class Report {
      body: unknown;
    }
    configure(Report, { properties: { body: { flatten: true } } });
    expect(serialize(row, { type: oneOf(Report, Unknown) })).toBe('{"name":"Ada","token":"t"}');
  });

  test('goes to the class that it is a copy of, past one that has none of its keys', () => {
    class Point {
      x = 0;
    }
    @JsonObject({ members: 'decorated' })
    class Listed {
      @JsonProperty(String) id = 'a';
      hash = 'secret';
    }
    for (const type of [oneOf(Point, User), oneOf(Point, Unknown, User)])
      expect(serialize({ ...new User() }, { type })).toBe('{"user_name":"Ada"}');
    expect(serialize({ ...new Listed() }, { type: oneOf(Listed, Unknown) })).toBe('{"id":"a"}');
  });

  test('does not take an instance or a copy in the same list to an open branch', () => {
    for (const user of [new User(), { ...new User() }]) {
      const write = () => serialize([user, { colour: 'red' }], { type: oneOf([User], Unknown) });
      expect(modelError(write)).toContain('fits two branches');
    }
  });

  test('may hold itself', () => {
    const Link: TypeRef = shape({ next: optional((): TypeRef => Link), other: optional((): TypeRef => Link) });
    const link: Record<string, unknown> = {};
    Object.assign(link, { next: link, other: link });
    const type = oneOf(Link, shape({ end: Boolean }));
    expect(serialize(link, { type, references: 'preserve' })).toBe(
      '{"$id":"1","next":{"$ref":"1"},"other":{"$ref":"1"}}',
    );
    expect(issuesOf(() => serialize(link, { type }))).toEqual(['type $']);
  });
});

test('a class still reads an object of which it knows a key, or that nothing else fits', () => {
  const type = oneOf(User, recordOf(String));
  expect(deserialize([type], '[{"user_name":"Bo","new":"x"},{"hash":"h"},{},{"new":1}]')).toStrictEqual([
    make(User, { name: 'Bo' }),
    new User(),
    new User(),
    new User(),
  ]);
});

describe('a oneOf in a form', () => {
  test('types the fields for the branch that keeps them', () => {
    class Base {
      a = 0;
    }
    class Sub extends Base {
      b = 0;
    }
    const fields = { a: '1', b: '2' };
    expect(fromForm(oneOf(Base, Sub), fields)).toStrictEqual(make(Sub, { a: 1, b: 2 }));
    expect(fromForm(oneOf(shape({ a: Number }), shape({ a: Number, b: Number })), fields)).toEqual({ a: 1, b: 2 });
    expect(fromForm(oneOf(User, recordOf(Number)), fields)).toStrictEqual({ a: 1, b: 2 });
  });

  test('leaves as text what breaks the keywords of a number', () => {
    const type = shape({ sizes: [oneOf(constrained(Number, { maximum: 5 }), String)] });
    expect(fromForm(type, { sizes: ['5', '10'] })).toEqual({ sizes: [5, '10'] });
  });
});
