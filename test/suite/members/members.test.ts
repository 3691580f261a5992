// @modes legacy metadata assign
import {
  DateOnly,
  JsonConstructor,
  JsonDerivedType,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonRequired,
  Unknown,
  contractOf,
  deserialize,
  fromPlain,
  nullable,
  recordOf,
  serialize,
  setOf,
  toPlain,
  unchecked,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, mode, modelError } from '../support.js';

describe('what counts as a member', () => {
  test('fields count whatever their modifiers, and functions and undecorated accessors do not', () => {
    class Account {
      name = 'a';
      private pin = 1;
      readonly id = 2;
      #hidden = 3;
      onChange = () => this.pin;
      static count = 4;
      get hidden() {
        return this.#hidden;
      }
      set hidden(value) {
        this.#hidden = value;
      }
    }
    expect(serialize(new Account())).toBe('{"name":"a","pin":1,"id":2}');
    const read = deserialize(Account, '{"pin":7,"id":8,"hidden":9,"onChange":1,"count":5}');
    expect([read.onChange(), read.id, read.hidden, Account.count]).toEqual([7, 8, 3, 4]);
  });

  test('a symbol key never counts, and a non-enumerable field only when decorated', () => {
    const state = Symbol('state');
    class Row {
      [state] = 1;
      quiet = 2;
      @JsonProperty loud = 3;
      constructor() {
        Object.defineProperties(this, { quiet: { enumerable: false }, loud: { enumerable: false } });
      }
    }
    expect(serialize(new Row())).toBe('{"loud":3}');
    const row = deserialize(Row, '{"quiet":5,"loud":6}');
    expect([row.quiet, row.loud]).toEqual([2, 6]);
  });

  test('decorated accessors count in the directions that they have', () => {
    class Box {
      #width = 1;
      @JsonIgnore seen = '';
      @JsonProperty accessor height = 2;
      @JsonProperty get width() {
        return this.#width;
      }
      set width(value) {
        this.#width = value;
      }
      @JsonProperty get area() {
        return this.width * this.height;
      }
      @JsonProperty set note(value: string) {
        this.seen = value;
      }
    }
    const box = deserialize(Box, '{"width":3,"height":4,"area":"x","note":"n"}', { unknownProperties: 'error' });
    expect(box.seen).toBe('n');
    expect(serialize(box)).toBe('{"height":4,"width":3,"area":12}');
    expect(issuesOf(() => deserialize(Box, '{"height":"4","width":"3"}'))).toEqual(['type $.height', 'type $.width']);
  });

  test('a getter that refuses an empty instance does not stop reading', () => {
    class Lazy {
      #value?: string;
      @JsonProperty get value(): string {
        return this.#value!.trim();
      }
      set value(value) {
        this.#value = value;
      }
    }
    expect(deserialize(Lazy, '{"value":" a "}').value).toBe('a');
    expect(issuesOf(() => serialize(new Lazy()))).toEqual(['invalid $.value']);
  });

  test("an accessor's initial value types it, whichever options came first", () => {
    class Panel {
      title = '';
      @JsonProperty({ groups: ['admin'] }) accessor level = 0;
    }
    deserialize(Panel, '{}');
    expect(issuesOf(() => deserialize(Panel, '{"level":"x"}', { groups: ['admin'] }))).toEqual(['type $.level']);
  });

  test('order is `order`, then own keys, then accessors', () => {
    class Row {
      @JsonProperty get total() {
        return 0;
      }
      @JsonProperty({ order: 1 }) last = 0;
      b = 0;
      @JsonProperty('7') seven = 0;
      @JsonProperty a = 0;
      @JsonProperty({ order: -1 }) get first() {
        return 0;
      }
    }
    expect(serialize(new Row())).toBe('{"first":0,"b":0,"7":0,"a":0,"total":0,"last":0}');
  });

  test("members: 'decorated' is an allow-list both ways", () => {
    @JsonObject({ members: 'decorated' })
    class User {
      @JsonProperty name = 'a';
      @JsonRequired id = 1;
      secret = 's';
    }
    expect(serialize(new User())).toBe('{"name":"a","id":1}');
    expect(deserialize(User, '{"id":2,"secret":"x"}')).toStrictEqual(make(User, { id: 2 }));
  });

  test('members may have the names of what every object inherits', () => {
    class Odd {
      @JsonProperty('__proto__') parent = 'p';
      @JsonProperty('constructor') maker = 'm';
      @JsonProperty('toString') text?: string;
      @JsonProperty isPrototypeOf?: string;
    }
    expect(serialize(new Odd())).toBe('{"__proto__":"p","constructor":"m"}');
    expect(serialize(deserialize(Odd as any, '{}'))).toBe('{"__proto__":"p","constructor":"m"}');
    const text = '{"__proto__":"1","constructor":"2","toString":"3","isPrototypeOf":"4"}';
    expect(serialize(deserialize(Odd as any, text))).toBe(text);
  });
});

describe('constructing', () => {
  test('writing constructs nothing and takes the current keys of each instance', () => {
    let made = 0;
    class Row {
      a?: number = 1;
      b = ++made;
    }
    const rows = [new Row(), Object.assign(new Row(), { c: true }), new Row()];
    delete rows[2].a;
    expect(serialize(rows, { type: [Row] })).toBe('[{"a":1,"b":1},{"a":1,"b":2,"c":true},{"b":3}]');
    expect(made).toBe(3);
  });

  test('writing copes with instances that never repeat their keys', () => {
    class Bag {}
    const plain = Array.from({ length: 1100 }, (_, index) => ({ [`k${index}`]: index }));
    expect(toPlain(plain.map((entry) => Object.assign(new Bag(), entry)))).toEqual(plain);
  });

  test('reading makes one extra instance, once, whatever the options', () => {
    let made = 0;
    class Row {
      id = ++made;
    }
    deserialize([Row], '[{},{}]');
    deserialize(Row, '{}', { naming: 'snake_case' });
    expect(made).toBe(4);
  });

  test('with @JsonConstructor the first real instance shows the fields', () => {
    let made = 0;
    @JsonConstructor('id')
    class Row {
      label = '';
      constructor(readonly id: number) {
        made++;
      }
    }
    expect(deserialize(Row, '{"id":1,"label":"a"}')).toEqual({ id: 1, label: 'a' });
    expect(made).toBe(1);
  });

  test('a key that matches no member never lands on the instance', () => {
    class User {
      name = '';
      greet() {
        return 'hello';
      }
    }
    const user = deserialize(User, '{"name":"a","role":"admin","greet":1}');
    expect(Object.keys(user)).toEqual(['name']);
    expect(user.greet()).toBe('hello');
  });

  test('a constructor that throws for lack of arguments names @JsonConstructor', () => {
    class Tag {
      text: string;
      constructor(text: string) {
        this.text = text.trim();
      }
    }
    class Spread {
      size: number;
      constructor(...parts: string[]) {
        this.size = parts[0].length;
      }
    }
    expect(modelError(() => deserialize(Tag, '{"text":"a"}'))).toBe(
      "The constructor of Tag threw when called with no arguments: name the members that it takes with @JsonConstructor('a', 'b'), or give the class a converter.",
    );
    expect(messagesOf(() => deserialize(Spread, '{}'))[0]).toContain('@JsonConstructor');
    expect(serialize(new Tag(' a '))).toBe('{"text":"a"}');
  });

  test('a class that freezes itself is told to take arguments', () => {
    class Frozen {
      id = 0;
      constructor() {
        Object.freeze(this);
      }
    }
    expect(modelError(() => deserialize(Frozen, '{"id":1}'))).toBe(
      'Frozen.id cannot be assigned. Make it a constructor argument with @JsonConstructor, or ignore it.',
    );
  });

  test('fields with no initialiser are seen only with useDefineForClassFields', () => {
    class Bare {
      id!: number;
    }
    class Decorated {
      @JsonProperty id!: number;
    }
    expect(deserialize(Decorated, '{"id":1}').id).toBe(1);
    expect(deserialize(Bare, '{}')).toBeInstanceOf(Bare);
    if (mode !== 'assign') expect(deserialize(Bare, '{"id":1}').id).toBe(1);
    else expect(modelError(() => deserialize(Bare, '{"id":1}'))).toContain('useDefineForClassFields');
  });
});

describe("a member's type", () => {
  class Address {
    city = '';
  }
  class Inferred {
    text = '';
    count = 0;
    flag = false;
    big = 0n;
    at = new Date(0);
    day = DateOnly.parse('2000-01-01');
    address = new Address();
    list: unknown[] = [];
    record: Record<string, unknown> = {};
    map = new Map<string, unknown>();
    set = new Set<unknown>();
    loose: unknown = null;
  }

  test('comes from the initial value', () => {
    const text =
      '{"text":"a","count":1,"flag":true,"big":9007199254740993,"at":"2024-03-10T08:00:00.000Z","day":"2024-03-10","address":{"city":"Oslo"},"list":[1,["a",null]],"record":{"a":[1]},"map":{"b":true},"set":[2],"loose":[1,"a"]}';
    const read = deserialize(Inferred, text);
    expect(read).toStrictEqual(
      make(Inferred, {
        text: 'a',
        count: 1,
        flag: true,
        big: 9007199254740993n,
        at: new Date('2024-03-10T08:00:00Z'),
        day: DateOnly.parse('2024-03-10'),
        address: make(Address, { city: 'Oslo' }),
        list: [1, ['a', null]],
        record: { a: [1] },
        map: new Map([['b', true]]),
        set: new Set([2]),
        loose: [1, 'a'],
      }),
    );
    expect(serialize(read)).toBe(text);
  });

  test.each(['text', 'count', 'flag', 'big', 'at', 'day', 'address', 'list', 'record', 'map', 'set'])(
    'the inferred type of %s is checked, and refuses null',
    (key) => {
      expect(issuesOf(() => fromPlain(Inferred, { [key]: key === 'flag' ? 1 : true }))).toEqual([`type $.${key}`]);
      expect(issuesOf(() => fromPlain(Inferred, { [key]: null }))).toEqual([`type $.${key}`]);
    },
  );

  test.each([
    ['loose', '{}', '$.loose'],
    ['loose', '[[{}]]', '$.loose[0][0]'],
    ['list', '[{}]', '$.list[0]'],
    ['set', '[{}]', '$.set[0]'],
    ['record', '{"a":{}}', '$.record.a'],
    ['map', '{"a":{}}', '$.map.a'],
  ])('an object at the untyped %s (%s) is an issue that names the fix', (key, json, path) => {
    expect(messagesOf(() => deserialize(Inferred, `{"${key}":${json}}`))).toEqual([
      `type ${path}: found an object, but Inferred.${key} has no type for it. Declare one with @JsonProperty(Type), or Unknown to take any JSON.`,
    ]);
  });

  test('an untyped number is not rounded', () => {
    expect(issuesOf(() => deserialize(Inferred, '{"loose":9007199254740993}'))).toEqual(['range $.loose']);
  });

  test('an initial instance implies its polymorphic base', () => {
    @JsonDerivedType(() => Dog, 'dog')
    @JsonDerivedType(() => Cat, 'cat')
    abstract class Animal {}
    class Dog extends Animal {}
    class Cat extends Animal {}
    abstract class Shape {}
    @JsonDerivedType('dot')
    class Dot extends Shape {}
    @JsonDerivedType('line')
    class Line extends Shape {}
    class Owner {
      pet: Animal = new Dog();
      shape: Shape = new Dot();
    }
    const text = '{"pet":{"$type":"cat"},"shape":{"$type":"line"}}';
    expect(deserialize(Owner, text)).toStrictEqual(make(Owner, { pet: new Cat(), shape: new Line() }));
    expect(serialize(deserialize(Owner, text))).toBe(text);
  });

  test('the declared type wins over the initial value, and is checked on writing', () => {
    class Row {
      @JsonProperty(unchecked(String)) id: number | string = 0;
    }
    expect(deserialize(Row, '{"id":"a"}').id).toBe('a');
    expect(issuesOf(() => serialize(new Row()))).toEqual(['type $.id']);
  });

  test('a member with no declared or emitted type is written by its runtime value', () => {
    const value = Object.assign(new Inferred(), { text: new Date(0), list: [new Address()], count: null });
    expect(toPlain(value)).toMatchObject({ text: '1970-01-01T00:00:00.000Z', list: [{ city: '' }], count: null });
  });

  test('an initial value with no JSON form is a problem only when data meets it', () => {
    class Search {
      term = '';
      pattern?: RegExp = /a/;
    }
    expect(deserialize(Search, '{"term":"a"}').term).toBe('a');
    expect(messagesOf(() => deserialize(Search, '{"pattern":"a"}'))).toEqual([
      'unsupported $.pattern: RegExp cannot be read from JSON. Ignore the member, or give it a converter.',
    ]);
    expect(issuesOf(() => serialize(new Search()))).toEqual(['unsupported $.pattern']);
  });
});

describe('absent, undefined and null', () => {
  class Nulls {
    @JsonProperty(String) optional?: string | null;
    @JsonProperty(String) startsNull: string | null = null;
    @JsonProperty(String) filled: string | null = 'a';
    @JsonProperty(nullable(String)) allowed: string | null = 'a';
    @JsonProperty(Unknown) any: unknown = 1;
    untyped: unknown = null;
  }

  test.each([
    // member, read, read under strictNulls, written, written under strictNulls
    ['optional', true, false, true, false],
    ['startsNull', true, false, true, false],
    ['filled', false, false, true, false],
    ['allowed', true, true, true, true],
    ['any', true, true, true, true],
    ['untyped', true, true, true, true],
  ])('null at %s', (key, ...expected) => {
    const value = make(Nulls, { startsNull: '', [key]: null });
    const read = (strictNulls: boolean) => () => deserialize(Nulls, `{"${key}":null}`, { strictNulls });
    const write = (strictNulls: boolean) => () => toPlain(value, { strictNulls });
    [read(false), read(true), write(false), write(true)].forEach((action, index) => {
      if (expected[index]) expect(action()).toHaveProperty(key, null);
      else expect(issuesOf(action)).toEqual([`type $.${key}`]);
    });
  });

  test.each([
    ['the root', String, null, '$'],
    ['a root class', Nulls, null, '$'],
    ['an array', [Nulls], [null], '$[0]'],
    ['a set', setOf(Number), new Set([null]), '$[0]'],
    ['a record', recordOf(Date), { a: null }, '$.a'],
  ] as const)('null in %s needs nullable, both ways', (_, type, value, path) => {
    const [message] = messagesOf(() => deserialize(type, serialize(value)));
    expect(message).toContain(`type ${path}: `);
    expect(message).toContain('found null. Declare the type as nullable(T) to accept it.');
    expect(messagesOf(() => serialize(value, { type }))).toEqual([message]);
  });

  test('absent keeps the initial value, and undefined is omitted', () => {
    expect(deserialize(Nulls, '{}')).toStrictEqual(new Nulls());
    expect(fromPlain(Nulls, { filled: undefined }).filled).toBe('a');
    expect(serialize(make(Nulls, { filled: undefined, any: undefined, untyped: undefined }))).toBe(
      '{"startsNull":null,"allowed":"a"}',
    );
  });

  class Needs {
    @JsonRequired id?: number | null = 0;
    @JsonProperty({ required: true, type: nullable(String) }) note?: string | null = null;
    @JsonRequired() loose: unknown;
  }

  test('a required member must be present, both ways', () => {
    const missing = ['required $.id', 'required $.note', 'required $.loose'];
    expect(issuesOf(() => deserialize(Needs, '{}'))).toEqual(missing);
    expect(issuesOf(() => serialize(make(Needs, { id: undefined, note: undefined })))).toEqual(missing);
  });

  test('a required member takes null only when nullable, both ways', () => {
    const nulls = { id: null, note: null, loose: null };
    expect(issuesOf(() => fromPlain(Needs, nulls))).toEqual(['type $.id', 'type $.loose']);
    expect(issuesOf(() => serialize(make(Needs, nulls)))).toEqual(['type $.id', 'type $.loose']);
  });

  test('a required member is never omitted', () => {
    expect(serialize(make(Needs, { loose: false }), { omit: 'default' })).toBe('{"id":0,"note":null,"loose":false}');
  });

  test('required: true requires all that are not excused', () => {
    @JsonObject({ required: true })
    class All {
      a = 0;
      @JsonProperty({ required: false }) b = 0;
      @JsonIgnore c = 0;
      @JsonProperty get d() {
        return 0;
      }
    }
    expect(issuesOf(() => deserialize(All, '{}'))).toEqual(['required $.a']);
  });

  test('an omitted member reads back as its initial value', () => {
    class Retry {
      count = 3;
      label: string | null = null;
      text = '';
      on = false;
      big = 0n;
    }
    const value = make(Retry, { count: 0 });
    expect(serialize(value, { omit: 'null' })).toBe('{"count":0,"text":"","on":false,"big":0}');
    expect(serialize(value, { omit: 'default' })).toBe('{"text":""}');
    expect(deserialize(Retry, '{"text":""}').count).toBe(3);
  });
});

describe('@JsonIgnore', () => {
  class Flags {
    @JsonIgnore bare = 0;
    @JsonIgnore() called = 0;
    @JsonIgnore({ when: 'null' }) ifNull: number | null = null;
    @JsonIgnore({ when: 'default' }) ifDefault = 0;
    @JsonIgnore({ when: (value, owner) => value === owner.bare }) ifSame = 0;
    @JsonIgnore({ when: 'writing' }) readOnly = 0;
    @JsonIgnore({ when: 'reading' }) writeOnly = 0;
    @JsonIgnore({ when: 'never' }) always = 0;
  }
  const ones = Object.fromEntries(Object.keys(new Flags()).map((key) => [key, 1]));

  test('on writing', () => {
    expect(serialize(new Flags())).toBe('{"writeOnly":0,"always":0}');
    // As in System.Text.Json, any condition of a member's own replaces the option.
    expect(serialize(new Flags(), { omit: 'default' })).toBe('{"writeOnly":0,"always":0}');
    expect(serialize(make(Flags, { ...ones, bare: 0 }))).toBe(
      '{"ifNull":1,"ifDefault":1,"ifSame":1,"writeOnly":1,"always":1}',
    );
  });

  test('on reading, where an ignored key is not an unknown one', () => {
    expect(fromPlain(Flags, ones, { unknownProperties: 'error' })).toEqual({
      ...ones,
      bare: 0,
      called: 0,
      writeOnly: 0,
    });
  });

  test('a condition that throws is an issue', () => {
    class Row {
      @JsonIgnore({ when: (value) => value.length === 0 }) items: string[] | null = null;
    }
    expect(messagesOf(() => serialize(new Row()))[0]).toMatch(/^invalid \$\.items: the ignore condition of Row\.items/);
  });
});

describe('values that are not quite the declared class', () => {
  class User {
    @JsonProperty('user_name') name = 'a';
    @JsonIgnore hash = 'h';
    age = 1;
  }
  class Admin extends User {
    @JsonProperty level = 9;
    @JsonIgnore token = 't';
    notes = 'n';
  }

  test('a spread copy obeys the contract', () => {
    expect(serialize({ ...new User() }, { type: User })).toBe('{"user_name":"a","age":1}');
  });

  test('a plain object brings no keys that the class does not have', () => {
    expect(serialize({ ...new Admin() }, { type: User })).toBe('{"user_name":"a","age":1}');
  });

  test('an unregistered subclass is written as the declared class, and as itself where none is declared', () => {
    expect(serialize([new Admin(), new Admin()], { type: [User] })).toBe(
      '[{"user_name":"a","age":1},{"user_name":"a","age":1}]',
    );
    expect(serialize(new Admin())).toBe('{"user_name":"a","age":1,"level":9,"notes":"n"}');
  });

  test('what the subclass hides stays hidden', () => {
    class Shy extends User {
      @JsonIgnore override age = 2;
    }
    @JsonObject({ members: 'decorated' })
    class Listed extends User {}
    expect(serialize([new Shy(), new Listed()], { type: [User] })).toBe('[{"user_name":"a"},{"user_name":"a"}]');
  });

  test('a subclass of a class with constructor arguments is narrowed too', () => {
    @JsonConstructor('id')
    class Entity {
      label = 'l';
      constructor(readonly id: number) {}
    }
    class Secret extends Entity {
      key = 'k';
    }
    expect(toPlain(new Secret(1), { type: Entity })).toEqual({ id: 1, label: 'l' });
  });

  test('a row with no prototype is narrowed too', () => {
    const row = Object.assign(Object.create(null), { name: 'b', password: 'p' });
    expect(serialize(row, { type: User })).toBe('{"user_name":"b"}');
  });

  test('an instance of another class is an issue', () => {
    class Other {}
    expect(messagesOf(() => serialize(new Other(), { type: User }))).toEqual([
      'type $: expected an object (User), found an instance of Other.',
    ]);
  });
});

describe('inheritance', () => {
  @JsonObject({ naming: 'snake_case', unknownProperties: 'error' })
  class Base {
    @JsonProperty('ID') id = 1;
    @JsonRequired @JsonProperty(DateOnly) madeOn?: DateOnly = DateOnly.parse('2024-03-10');
    @JsonIgnore hash = 'h';
  }

  test('rules and class settings reach subclasses, and never go back up or sideways', () => {
    class Bare extends Base {
      moreText = '';
    }
    class Renamed extends Bare {
      @JsonProperty('key') override id = 2;
      @JsonProperty({ ignore: false }) override hash = 'shown';
    }
    @JsonObject({ naming: 'kebab-case' })
    class Kebab extends Base {}

    expect(serialize(new Renamed())).toBe('{"key":2,"made_on":"2024-03-10","hash":"shown","more_text":""}');
    expect(serialize(new Kebab())).toBe('{"ID":1,"made-on":"2024-03-10"}');
    expect(serialize(new Bare())).toBe('{"ID":1,"made_on":"2024-03-10","more_text":""}');
    expect(serialize(new Base())).toBe('{"ID":1,"made_on":"2024-03-10"}');
    expect(issuesOf(() => deserialize(Kebab, '{"x":1}'))).toEqual(['required $["made-on"]', 'unknown-property $.x']);
  });

  test('a redeclared member keeps the rules that it does not restate', () => {
    class Sub extends Base {
      @JsonProperty({ order: 1 }) override id = 2;
      @JsonProperty('digest') override hash = 'h';
    }
    expect(serialize(new Sub())).toBe('{"made_on":"2024-03-10","ID":2}');
  });

  test('a subclass may ignore a member that its base requires', () => {
    class Draft extends Base {
      @JsonIgnore override madeOn?: DateOnly = undefined;
    }
    expect(serialize(new Draft())).toBe('{"ID":1}');
  });

  test('mixins carry their rules', () => {
    function stamped<T extends new (...args: any[]) => object>(base: T) {
      class Stamped extends base {
        @JsonProperty('at', Date) stamp = new Date(0);
      }
      return Stamped;
    }
    class Note extends stamped(Base) {}
    expect(contractOf(Note).members.map(({ name }) => name)).toEqual(['ID', 'made_on', 'hash', 'at']);
  });

  test('a class decorator that substitutes a subclass keeps the rules', () => {
    const traced = (type: any, _context?: unknown): any => class extends type {};
    @traced
    class Job {
      @JsonProperty('job_id') id = 1;
    }
    expect(serialize(deserialize(Job, '{"job_id":2}'))).toBe('{"job_id":2}');
  });
});
