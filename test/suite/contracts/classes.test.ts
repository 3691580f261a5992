// @modes legacy metadata assign scanned
import * as main from 'classwire';
import {
  Int64,
  JsonConstructor,
  JsonContract,
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  contractOf,
  generic,
  optional,
  taggedUnion,
} from 'classwire';
import * as core from 'classwire/core';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';
import { ways } from './ways.js';

describe.each(ways)('through $way', ({ json }) => {
  describe('a hierarchy', () => {
    test.each([
      ['internal', '{"$type":"dog","name":"Rex","tricks":2}', '$.tricks'],
      ['adjacent', '{"$type":"dog","value":{"name":"Rex","tricks":2}}', '$.value.tricks'],
      ['external', '{"dog":{"name":"Rex","tricks":2}}', '$.dog.tricks'],
    ] as const)('is of contracts in the %s style', (style, text, path) => {
      @JsonContract()
      @JsonPolymorphic({ style })
      abstract class Animal {
        @JsonProperty(String) name!: string;
      }
      @JsonDerivedType('dog')
      class Dog extends Animal {
        @JsonProperty(Number) tricks!: number;
        chip = 'secret';
      }
      const rex = json.deserialize(Animal, text);
      expect([rex instanceof Dog, json.serialize(rex), JSON.stringify(rex)]).toEqual([true, text, text]);
      expect(issuesOf(() => json.deserialize(Animal, text.replace(',"tricks":2', '')))).toEqual([`required ${path}`]);
    });

    test('writes a subclass as its base, with what the subclass hides left out', () => {
      @JsonContract()
      class Person {
        @JsonProperty(String) name = 'Ada';
        @JsonProperty(String) email = 'secret';
        @JsonProperty(String) phone = 'secret';
      }
      class Shy extends Person {
        @JsonIgnore override email = 'secret';
        @JsonIgnore({ when: () => true }) override phone = 'secret';
        @JsonProperty(String) extra = 'secret';
      }
      expect(json.serialize(new Shy(), { type: Person })).toBe('{"name":"Ada"}');
    });
  });

  test('a contract may be generic, stand in a tagged union, and be shared', () => {
    @JsonContract()
    class Item {
      @JsonProperty(Int64) id!: bigint;
    }
    @JsonContract()
    class Page<T> {
      items!: T[];
    }
    const type = generic(Page, { items: [taggedUnion('kind', [['item', Item]])] });
    const text =
      '{"$id":"1","items":{"$id":"2","$values":[{"$id":"3","kind":"item","id":9007199254740993},{"$ref":"3"}]}}';
    const page = json.deserialize(type, text, { references: 'preserve' });
    expect(page.items[0]).toBe(page.items[1]);
    expect(json.serialize(page, { type, references: 'preserve' })).toBe(text);
    expect(issuesOf(() => json.deserialize(type, '{}'))).toEqual(['required $.items']);
  });

  describe('a constructor', () => {
    @JsonContract()
    @JsonConstructor(['name', String], ['note', optional(String)], ['size', Number])
    class Box {
      readonly name: string;
      constructor(
        name: string,
        readonly note: string | undefined,
        readonly size = 5,
      ) {
        this.name = name.trim();
        if (size < 0) throw new Error('negative');
      }
    }

    test('gives its default values, and takes an absent optional argument', () => {
      expect(json.deserialize([Box], '[{"name":" a "},{"name":"b","size":1}]')).toEqual([
        new Box('a', undefined),
        new Box('b', undefined, 1),
      ]);
      expect(json.deserialize(Box, '{"name":"a","size":null}', { nullAsAbsent: true }).size).toBe(5);
      expect(contractOf(Box).members.map(({ required }) => required)).toEqual([true, false, false]);
    });

    test('that lacks an argument is a required issue, whether or not it throws', () => {
      @JsonContract()
      @JsonConstructor(['x', Number], ['y', Number])
      class Point {
        constructor(
          readonly x: number,
          readonly y: number,
        ) {
          Object.freeze(this);
        }
      }
      expect(issuesOf(() => json.deserialize([Box], '[{},{"size":"1"},{"name":"a","size":-1}]'))).toEqual([
        'required $[0].name',
        'type $[1].size',
        'required $[1].name',
        'invalid $[2]',
      ]);
      expect(issuesOf(() => json.deserialize([Point], '[{"x":1,"y":2},{"x":1}]'))).toEqual(['required $[1].y']);
    });

    test('is inherited by a subclass that passes its arguments on, and any other is a model error', () => {
      class Same extends Box {
        @JsonProperty(Number) weight!: number;
      }
      class Fixed extends Box {
        constructor() {
          super('fixed', undefined);
        }
      }
      class Other extends Box {
        constructor(size: number) {
          super('', undefined, size);
        }
      }
      expect(json.deserialize(Same, '{"name":"a","weight":2}')).toMatchObject({ name: 'a', size: 5, weight: 2 });
      for (const type of [Fixed, Other])
        expect(modelError(() => json.deserialize(type, '{"name":"a"}'))).toContain('Name its own arguments');
    });

    test('may be replaced by a factory', () => {
      @JsonContract({ create: ({ code }) => new Country(code.toUpperCase()) })
      class Country {
        @JsonProperty(String) code: string;
        @JsonProperty(Number) rank!: number;
        constructor(code: string) {
          this.code = code;
        }
      }
      expect(json.deserialize(Country, '{"code":"no","rank":1}')).toMatchObject({ code: 'NO', rank: 1 });
      expect(issuesOf(() => json.deserialize([Country], '[{"rank":1},{"code":"no"}]'))).toEqual([
        'required $[0].code',
        'required $[1].rank',
      ]);
      expect(contractOf(Country).members.map(({ required }) => required)).toEqual([true, true]);
    });
  });

  describe.each([{ entry: main }, { entry: core }])('a mapped type', ({ entry }) => {
    @JsonContract({ required: false })
    class User {
      @JsonProperty('user_name', String) name!: string;
      @JsonProperty(Number) logins = 1;
      @JsonProperty(String) email!: string;
      hash = 'secret';
    }

    test('is a contract too', () => {
      class Patch extends entry.PartialType(User) {}
      class Card extends entry.PickType(User, ['name', 'logins', 'hash']) {}
      class Public extends entry.OmitType(User, ['email']) {}
      expect(JSON.stringify(json.deserialize(Patch, '{"logins":2}'))).toBe('{"logins":2}');
      expect(issuesOf(() => json.deserialize(Patch, '{"logins":null}'))).toEqual(['type $.logins']);
      for (const type of [Card, Public]) {
        expect(JSON.stringify(json.deserialize(type, '{"user_name":"Ada","email":"x"}'))).toBe(
          '{"user_name":"Ada","logins":1}',
        );
        expect(issuesOf(() => json.deserialize(type, '{}'))).toEqual(['required $.user_name']);
        expect(json.serialize(make(User, { name: 'Ada', email: 'x' }), { type })).toBe(
          '{"user_name":"Ada","logins":1}',
        );
      }
    });

    test('needs a member of a partial one again once it is declared again', () => {
      class Patch extends entry.PartialType(User) {
        @JsonProperty(String) override email = undefined as unknown as string;
      }
      expect(issuesOf(() => json.deserialize(Patch, '{}'))).toEqual(['required $.email']);
    });

    test('joins contracts, but not a contract and another class', () => {
      @JsonContract({ required: true })
      class Stamped {
        @JsonProperty(Number) version = 0;
        @JsonProperty(optional(Number)) at?: number;
      }
      class Loose {
        size = 0;
      }
      class Row extends entry.IntersectionType(User, Stamped) {}
      expect(issuesOf(() => json.deserialize(Row, '{"email":""}'))).toEqual([
        'required $.user_name',
        'required $.version',
      ]);
      expect(modelError(() => json.deserialize(entry.IntersectionType(User, Loose), '{}'))).toContain(
        '@JsonContract()',
      );
    });
  });
});

describe.each([{ entry: main }, { entry: core }])('JSON.stringify', ({ entry: { JsonContract, configure } }) => {
  test('gives the wire form of a contract, wherever it stands', async () => {
    @JsonContract
    class User {
      @JsonProperty('user_name', String) name = 'Ada';
      @JsonProperty(Int64) id = 1n;
      hash = 'secret';
    }
    expect(await Response.json({ users: [new User()] }).text()).toBe('{"users":[{"user_name":"Ada","id":1}]}');
    expect(Object.keys(User.prototype)).toEqual([]);
    expect(issuesOf(() => JSON.stringify(make(User, { name: undefined })))).toEqual(['required $.user_name']);
  });

  test("keeps a class's own toJSON, but not that of a base which is no contract", () => {
    class Model {
      hash = 'secret';
      toJSON(): unknown {
        return { ...this };
      }
    }
    @JsonContract()
    class User extends Model {
      @JsonProperty(Number) id = 1;
    }
    @JsonContract()
    class Own extends User {
      override toJSON() {
        return 'own';
      }
    }
    @JsonContract()
    class Heir extends Own {}
    @JsonContract({ toJSON: false })
    class Raw extends User {}
    expect(JSON.stringify([new User(), new Own(), new Heir(), new Raw()])).toBe(
      '[{"id":1},"own","own",{"hash":"secret","id":1}]',
    );
    expect(main.serialize([new Own(), new Raw()])).toBe('[{"id":1},{"id":1}]');
  });

  test('is left alone under toJSON: false, which only a contract may say', () => {
    class Plain {
      id = 1;
    }
    expect(modelError(() => configure(Plain, { toJSON: false }))).toContain('Add contract: true');
    configure(Plain, { contract: true, toJSON: false });
    expect(['toJSON' in Plain.prototype, JSON.stringify(new Plain())]).toEqual([false, '{"id":1}']);
  });
});

test('a contract of the main entry may hold a class that is none, and the other way round', () => {
  class Address {
    city = 'Oslo';
  }
  @JsonContract()
  class User {
    @JsonProperty(Address) home = new Address();
    hash = 'secret';
  }
  class Reply {
    user = new User();
  }
  const text = '{"user":{"home":{"city":"Oslo"}}}';
  expect([main.serialize(new Reply()), JSON.stringify(new Reply())]).toEqual([text, text]);
  expect(main.deserialize(Reply, text)).toStrictEqual(new Reply());
});
