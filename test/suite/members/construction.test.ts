import {
  DateOnly,
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonOnDeserializing,
  JsonOnSerialized,
  JsonOnSerializing,
  JsonProperty,
  JsonRequired,
  deserialize,
  serialize,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

describe('@JsonConstructor', () => {
  @JsonConstructor('firstName', ['born', DateOnly], 'title')
  class Person {
    tags: string[] = [];
    constructor(
      readonly firstName: string,
      readonly born: DateOnly,
      readonly title = 'none',
    ) {
      this.firstName = firstName.trim();
    }
  }

  test('arguments are converted, passed in order and not assigned again; the rest is assigned', () => {
    const text = '{"tags":["a"],"born":"1815-12-10","first_name":" Ada "}';
    const person = deserialize(Person, text, { naming: 'snake_case' });
    expect(person).toBeInstanceOf(Person);
    expect({ ...person }).toEqual({ firstName: 'Ada', born: DateOnly.parse('1815-12-10'), title: 'none', tags: ['a'] });
  });

  test('the constructor is not called with an invalid argument, and the issues owe nothing to earlier calls', () => {
    const issues = () => issuesOf(() => deserialize(Person, '{"born":"soon","tags":5}'));
    expect(issues()).toEqual(['format $.born']);
    expect(issuesOf(() => deserialize(Person, '{"firstName":"","tags":5}'))).toEqual(['type $.tags']);
    expect(issues()).toEqual(['format $.born']);
  });

  test('a subclass inherits it, or has its own', () => {
    class Author extends Person {
      books = 0;
    }
    @JsonConstructor('team')
    class Robot extends Person {
      constructor(readonly team: string) {
        super('R2', DateOnly.parse('1977-05-25'));
      }
    }
    expect(deserialize(Author, '{"firstName":" A","books":2}')).toMatchObject({ firstName: 'A', books: 2 });
    expect(deserialize(Robot, '{"team":"red","title":"droid"}')).toMatchObject({ team: 'red', title: 'droid' });
  });

  test('a frozen instance reads back, with a field that it works out', () => {
    @JsonConstructor('width', 'height')
    class Size {
      readonly area: number;
      constructor(
        readonly width: number,
        readonly height: number,
      ) {
        this.area = width * height;
        Object.freeze(this);
      }
    }
    const text = serialize(new Size(2, 3));
    expect(deserialize(Size, text)).toStrictEqual(new Size(2, 3));
    expect(issuesOf(() => deserialize(Size, text.replace('6', '7')))).toEqual(['invalid $.area']);
  });

  test('a getter with no setter gets its value through the constructor', () => {
    @JsonConstructor('cents')
    class Price {
      readonly #cents: number;
      constructor(cents: number) {
        this.#cents = cents;
      }
      @JsonRequired @JsonProperty('amount') get cents(): number {
        return this.#cents;
      }
    }
    expect(serialize(deserialize(Price, '{"amount":5}'))).toBe('{"amount":5}');
    expect(issuesOf(() => deserialize(Price, '{}'))).toEqual(['required $.amount']);
  });

  test('an ignored argument is undefined whatever the input says', () => {
    @JsonConstructor('name', 'role')
    class User {
      @JsonIgnore role: string;
      constructor(
        readonly name: string,
        role = 'guest',
      ) {
        this.role = role;
      }
    }
    expect({ ...deserialize(User, '{"name":"a","role":"admin"}') }).toEqual({ name: 'a', role: 'guest' });
  });

  test('extension data may be an argument, and takes the same keys on first use as later', () => {
    @JsonConstructor('id', 'rest')
    class Row {
      @JsonExtensionData rest: Record<string, unknown>;
      @JsonProperty note = '';
      constructor(
        readonly id: number,
        rest: Record<string, unknown>,
      ) {
        this.rest = rest;
      }
    }
    const read = (text: string) => ({ ...deserialize(Row, text) });
    expect(read('{"id":1,"note":"n","x":2}')).toEqual({ id: 1, note: 'n', rest: { x: 2 } });
    expect(read('{"id":1}')).toEqual({ id: 1, note: '', rest: {} });
  });

  test('a frozen instance keeps extension data in the record that it has', () => {
    @JsonConstructor('id')
    class Row {
      @JsonExtensionData readonly rest: Record<string, unknown> = {};
      constructor(readonly id: number) {
        Object.freeze(this);
      }
    }
    expect(deserialize(Row, '{"id":1,"x":2}').rest).toEqual({ x: 2 });
  });
});

describe('create', () => {
  test('the factory gets members by key, and those that it passes over are assigned', () => {
    @JsonObject({ create: ({ userName, since }) => Account.open(userName, since) })
    class Account {
      @JsonProperty('opened', Date) since: Date;
      level = 1;
      private constructor(
        readonly userName: string,
        since: Date,
      ) {
        this.since = since;
      }
      static open(userName: string, since: Date): Account {
        return new Account(userName.toLowerCase(), since);
      }
    }
    const read = (text: string) => deserialize(Account, text, { naming: 'kebab-case' });
    expect(issuesOf(() => read('{"user-name":{}}'))).toEqual(['type $["user-name"]']);
    expect(issuesOf(() => read('{"user-name":"a","opened":1}'))).toEqual(['type $.opened']);
    for (let use = 0; use < 2; use++) {
      const account = read('{"user-name":"ADA","opened":"1970-01-01","level":3}');
      expect({ ...account }).toEqual({ userName: 'ada', since: new Date(0), level: 3 });
    }
  });

  test('a subclass inherits the factory, which is told the class', () => {
    @JsonObject({ create: (members, type) => new (type as typeof Entity)(members.id) })
    class Entity {
      constructor(readonly id: number) {}
    }
    class Post extends Entity {
      title = '';
    }
    expect(deserialize(Post, '{"id":1,"title":"a"}')).toStrictEqual(Object.assign(new Post(1), { title: 'a' }));
  });

  test('the members may be spread', () => {
    @JsonObject({ create: (members) => Object.freeze(Object.assign(new Point(), members)) })
    class Point {
      @JsonProperty x = 0;
      @JsonProperty y = 0;
    }
    expect({ ...deserialize(Point, '{"x":1}') }).toEqual({ x: 1, y: 0 });
  });

  test('the instance may keep the members as its state', () => {
    @JsonObject({ create: (props) => new User(props) })
    class User {
      readonly #props: { name: string };
      constructor(props: { name: string }) {
        this.#props = props;
      }
      @JsonProperty get name(): string {
        return this.#props.name;
      }
      rename(name: string) {
        this.#props.name = name;
      }
    }
    const user = deserialize(User, '{"name":"Ada"}');
    expect(user.name).toBe('Ada');
    user.rename('Grace');
    expect(serialize(user)).toBe('{"name":"Grace"}');
  });

  test('null is judged alike on first use and later', () => {
    @JsonObject({ create: () => new Counter() })
    class Counter {
      @JsonProperty(Number) count = 1;
    }
    expect(issuesOf(() => deserialize(Counter, '{"count":null}'))).toEqual(['type $.count']);
    expect(issuesOf(() => deserialize(Counter, '{"count":null}'))).toEqual(['type $.count']);
  });
});

describe('accessors', () => {
  class Thermostat {
    #kelvin = 273;
    @JsonProperty get celsius(): number {
      return this.#kelvin - 273;
    }
    set celsius(value: number) {
      this.#kelvin = value + 273;
    }
    @JsonProperty get isFrozen(): boolean {
      return this.#kelvin <= 273;
    }
    @JsonProperty set kelvin(value: number) {
      this.#kelvin = value;
    }
    get hidden() {
      return 1;
    }
    room = 'hall';
  }

  test('each direction uses the half that it has, after the fields', () => {
    expect(serialize(deserialize(Thermostat, '{"kelvin":293,"isFrozen":true}'))).toBe(
      '{"room":"hall","celsius":20,"isFrozen":false}',
    );
    expect(deserialize(Thermostat, '{"celsius":-1}').isFrozen).toBe(true);
    expect(issuesOf(() => deserialize(Thermostat, '{"celsius":"warm"}'))).toEqual(['type $.celsius']);
  });
});

describe('hooks', () => {
  const log: string[] = [];
  class Base {
    value = 0;
    @JsonOnSerializing writing() {
      log.push(`writing ${this.value++}`);
    }
    @JsonOnSerialized() written() {
      log.push(`written ${this.value++}`);
    }
    @JsonOnDeserializing() reading() {
      log.push(`reading ${this.value}`);
    }
    @JsonOnDeserialized read() {
      log.push(`read ${this.value}`);
    }
  }
  class Parent extends Base {
    @JsonProperty(Base) child?: Base;
    @JsonOnDeserialized freeze() {
      log.push('freeze');
      Object.freeze(this);
    }
    @JsonOnSerialized override written() {
      log.push('overridden');
    }
  }

  test("they run around the members, a base's first", () => {
    log.length = 0;
    expect(Object.isFrozen(deserialize(Parent, '{"value":1,"child":{"value":2}}'))).toBe(true);
    expect(log).toEqual(['reading 0', 'reading 0', 'read 2', 'read 1', 'freeze']);
  });

  test('what the first hook changes is written, and an override runs once', () => {
    log.length = 0;
    expect(serialize(Object.assign(new Parent(), { child: new Base() }))).toBe('{"value":1,"child":{"value":1}}');
    expect(log).toEqual(['writing 0', 'writing 0', 'written 1', 'overridden']);
  });

  test('the last hook does not run for an invalid object, and a spread copy has none', () => {
    log.length = 0;
    expect(issuesOf(() => deserialize(Base, '{"value":"x"}'))).toEqual(['type $.value']);
    expect(serialize({ value: 1 }, { type: Base })).toBe('{"value":1}');
    expect(log).toEqual(['reading 0']);
  });
});
