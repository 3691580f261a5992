// @modes legacy assign
import {
  IntersectionType,
  JsonConstructor,
  JsonConverter,
  JsonIgnore,
  JsonProperty,
  OmitType,
  PartialType,
  PickType,
  type TypeRef,
  configure,
  converter,
  deserialize,
  generic,
  mapOf,
  nullable,
  oneOf,
  recordOf,
  serialize,
  shape,
  tupleOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

describe.each([true, false])('with compile: %s', (compile) => {
  const written = (value: unknown, type?: TypeRef, options = {}) =>
    JSON.parse(serialize(value, { compile, type, ...options }));

  /** What each builder writes of a value, without the builder's own part. */
  const throughBuilders = (value: unknown, type: TypeRef) => [
    written(value, type),
    written([value], [type])[0],
    written(value, nullable(type)),
    written(value, oneOf(Number, type)),
    written([value], tupleOf(type))[0],
    written({ a: value }, shape({ a: type })).a,
    written({ a: value }, recordOf(type)).a,
    written(new Map([['a', value]]), mapOf(String, type)).a,
  ];
  const everywhere = (json: unknown) => Array(8).fill(json);

  describe("a subclass's condition", () => {
    class Person {
      name = 'Ada';
      email: string | null = 'ada@example.com';
    }

    test('holds where its base is declared', () => {
      class Shy extends Person {
        @JsonIgnore({ when: () => true }) override email = 'ada@example.com';
      }
      expect(throughBuilders(new Shy(), Person)).toEqual(everywhere({ name: 'Ada' }));
      expect(written(new Shy(), generic(Person, { name: String }))).toEqual({ name: 'Ada' });
      expect(written(new Person(), Person)).toEqual({ ...new Person() });
    });

    test('is asked for each value, with the instance', () => {
      class Member extends Person {
        isPrivate = false;
      }
      configure(Member, { properties: { email: { ignore: (_: unknown, member: any) => member.isPrivate } } });
      expect(written([new Member(), make(Member, { isPrivate: true }), new Member()], [Person])).toEqual([
        { ...new Person() },
        { name: 'Ada' },
        { ...new Person() },
      ]);
    });

    test('holds for a member that is flattened', () => {
      class Shy extends Person {
        @JsonIgnore({ when: () => true }) override email = 'ada@example.com';
      }
      class Card {
        @JsonProperty({ type: Person, flatten: true }) person: Person = new Shy();
      }
      expect(written(new Card())).toEqual({ name: 'Ada' });
    });
  });

  describe("a generic class's converter", () => {
    @JsonConverter(converter(String, { read: (v) => Object.assign(new Secret(), { v }), write: () => '***' }))
    class Secret<T> {
      v = 'secret' as T;
    }

    test('is used whatever types its members are given', () => {
      const type = generic(Secret, { v: String });
      expect(throughBuilders(new Secret(), type)).toEqual(everywhere('***'));
      expect(deserialize(type, '"a"', { compile })).toStrictEqual(Object.assign(new Secret(), { v: 'a' }));
    });

    test('also where it is inherited, or an option', () => {
      class Token extends Secret<string> {}
      class Box {
        v: unknown = 'secret';
      }
      const converters = [[Box, converter(String, { write: () => '***' })]];
      expect(written(new Token(), generic(Token, { v: String }))).toBe('***');
      expect(written(new Box(), generic(Box, { v: String }), { converters })).toBe('***');
    });
  });

  describe('an instance written as a mapped type of its class', () => {
    class User {
      @JsonProperty('login') name = 'Ada';
      age = 36;
      @JsonIgnore hash = 'secret';
    }

    test("has that type's members, by their rules", () => {
      expect(throughBuilders(new User(), PickType(User, ['name']))).toEqual(everywhere({ login: 'Ada' }));
      expect(written(new User(), OmitType(User, ['name']))).toEqual({ age: 36 });
      expect(written(new User(), PartialType(User))).toEqual({ login: 'Ada', age: 36 });
      expect(written(new User(), PickType(User, ['age', 'hash']))).toEqual({ age: 36 });
    });

    test('also as a subclass of one, or one of one', () => {
      class Summary extends PickType(User, ['name']) {}
      expect(written(new User(), Summary)).toEqual({ login: 'Ada' });
      expect(written(new User(), PartialType(Summary))).toEqual({ login: 'Ada' });
      expect(written(new User(), IntersectionType(Summary, PickType(User, ['age'])))).toEqual({
        login: 'Ada',
        age: 36,
      });
    });

    test("keeps its subclass's rules, and leaves out its subclass's fields", () => {
      class Minor extends User {
        @JsonIgnore override age = 12;
        school = 'secret';
      }
      expect(written(new Minor(), OmitType(User, ['hash']))).toEqual({ login: 'Ada' });
    });

    test('is refused if it is of another class', () => {
      class Robot {
        name = 'R2';
      }
      expect(issuesOf(() => written(new Robot(), PickType(User, ['name'])))).toEqual(['type $']);
    });
  });

  describe('a field that only some arguments give', () => {
    @JsonConstructor(['id', Number], ['tags', [String]])
    class Post {
      declare count?: number;
      constructor(
        readonly id: number,
        readonly tags?: string[],
      ) {
        if (tags) this.count = tags.length;
      }
    }
    class Draft extends Post {
      hash = 'secret';
    }
    const whole = { id: 1, tags: ['a'], count: 1 };

    test.each([
      ["a subclass's instance", (tags?: string[]) => new Draft(1, tags)],
      ['a spread copy', (tags?: string[]) => ({ ...new Draft(1, tags) })],
    ])('is written of %s, whatever was written before', (_, from) => {
      expect(written([from(), from(['a']), from()], [Post])).toEqual([{ id: 1 }, whole, { id: 1 }]);
      expect(throughBuilders(from(['a']), Post)).toEqual(everywhere(whole));
    });
  });

  describe('an own field under an accessor that only sets', () => {
    // An ORM adds these to the prototype, to learn of the first assignment.
    function define() {
      class Author {
        declare name: string;
        constructor() {
          this.name = 'Ada';
        }
      }
      Object.defineProperty(Author.prototype, 'name', {
        set(value) {
          Object.defineProperty(this, 'name', { value, enumerable: true, writable: true, configurable: true });
        },
      });
      return Author;
    }

    test.each([
      [undefined, 'name'],
      [{ name: 'full_name' }, 'full_name'],
      [{ type: String }, 'name'],
    ])('is written and read, with the rules %j', (rules, key) => {
      const Author = define();
      if (rules) configure(Author, { properties: { name: rules } });
      expect(written(new Author())).toEqual({ [key]: 'Ada' });
      expect(deserialize(Author, JSON.stringify({ [key]: 'Grace' }), { compile }).name).toBe('Grace');
    });

    test('is absent while nothing was assigned', () => {
      class Form {
        id = 1;
        @JsonProperty(String) set password(_: string) {}
      }
      expect(written(new Form())).toEqual({ id: 1 });
    });
  });
});
