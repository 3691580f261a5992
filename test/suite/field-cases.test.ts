// @isolated
// Faults that people have reported against other serializers. Those that need a bundler are in integration/builds.test.ts.
import {
  DateOnly,
  DateTimeOffset,
  JsonDerivedType,
  JsonIgnore,
  JsonObject,
  JsonPolymorphic,
  JsonProperty,
  TimeSpan,
  dateOnly,
  deserialize,
  fromPlain,
  generic,
  mapOf,
  nullable,
  serialize,
} from 'classwire';
import { describe, expect, test, vi } from 'vitest';
import { useZone } from '../unit/values/zones.js';
import { issuesOf, make, messagesOf } from './support.js';

test.each(['author', 'book'])('two files that import each other load from %s', async (entry) => {
  vi.resetModules();
  await import(`./field-cases/${entry}.ts`);
  const { Author } = await import('./field-cases/author.js');
  const { Book } = await import('./field-cases/book.js');
  const text = '{"title":"a","author":{"name":"b","books":[{"title":"c","author":null}]}}';
  const book = deserialize(Book, text);
  expect(book.author).toBeInstanceOf(Author);
  expect(book.author!.books[0]).toBeInstanceOf(Book);
  expect(serialize(book)).toBe(text);
});

describe('polymorphism', () => {
  @JsonPolymorphic({ discriminator: 'kind' })
  @JsonDerivedType(() => Cat, 'cat')
  @JsonDerivedType(() => Dog, 'dog')
  abstract class Pet {}
  class Cat extends Pet {}
  class Dog extends Pet {}

  test('one frozen object is read twice at the root', () => {
    const plain = Object.freeze({ kind: 'cat' });
    expect([fromPlain(Pet, plain), fromPlain(Pet, plain)]).toStrictEqual([new Cat(), new Cat()]);
  });

  test('an unknown tag lists the known ones, until a plug-in registers it', () => {
    expect(messagesOf(() => deserialize(Pet, '{"kind":"fish"}'))).toEqual([
      'discriminator $.kind: the string "fish" is not a tag of Pet: expected "cat" or "dog".',
    ]);
    @JsonDerivedType('fish')
    class Fish extends Pet {}
    expect(deserialize(Pet, '{"kind":"fish"}')).toBeInstanceOf(Fish);
  });

  test('a .NET type name is a tag like any other', () => {
    abstract class Product {}
    @JsonDerivedType('Shop.Tool, Shop')
    class Tool extends Product {}
    expect(deserialize(Product, '{"$type":"Shop.Tool, Shop"}')).toBeInstanceOf(Tool);
  });

  test('null stands among subclasses', () => {
    expect(deserialize([nullable(Pet)], '[{"kind":"cat"},null]')).toStrictEqual([new Cat(), null]);
  });
});

describe('renaming', () => {
  test.each(['{"zip":"1"}', '{"postcode":"1"}'])('%s fills the member, and one name is written', (text) => {
    class Address {
      @JsonProperty({ aliases: ['zip'] }) postcode = '';
    }
    expect(serialize(deserialize(Address, text))).toBe('{"postcode":"1"}');
  });

  test('camelCase splits acronyms as .NET does', () => {
    class Link {
      OrderID = 1;
      URLValue = 2;
    }
    expect(serialize(new Link(), { naming: 'camelCase' })).toBe('{"orderID":1,"urlValue":2}');
  });
});

describe('leaks', () => {
  class User {
    name = '';
    @JsonIgnore hash = 'secret';
  }

  test('a spread copy keeps the ignored member out', () => {
    class Session {
      @JsonProperty(User) user: User = { ...new User() };
    }
    expect(serialize(new Session())).toBe('{"user":{"name":""}}');
  });

  test('an allow-list binds subclasses', () => {
    @JsonObject({ members: 'decorated' })
    class Base {
      @JsonProperty id = 1;
    }
    class Sub extends Base {
      secret = 's';
    }
    expect(serialize(new Sub())).toBe('{"id":1}');
  });

  test('only members are set', () => {
    const user = deserialize(User, '{"name":"a","isAdmin":true,"constructor":{},"__proto__":{"x":1}}');
    expect(Object.entries(user)).toEqual(Object.entries({ name: 'a', hash: 'secret' }));
    expect(Object.getPrototypeOf(user)).toBe(User.prototype);
    expect('x' in user).toBe(false);
  });

  test('a forgotten type names the member and the fix', () => {
    class Parent {
      child: User | null = null;
    }
    expect(messagesOf(() => deserialize(Parent, '{"child":{"id":1}}'))).toEqual([
      'type $.child: found an object, but Parent.child has no type for it. Declare one with @JsonProperty(Type), or Unknown to take any JSON.',
    ]);
  });
});

describe('references', () => {
  class Item {
    @JsonProperty(() => Item) parent?: Item;
  }

  test('a $ref may come before its $id', () => {
    const [child, parent] = deserialize([Item], '[{"parent":{"$ref":"1"}},{"$id":"1"}]', { references: 'preserve' });
    expect(child.parent).toBe(parent);
  });

  test('an object that is held twice is no cycle', () => {
    const shared = new Item();
    expect(serialize([make(Item, { parent: shared }), shared])).toBe('[{"parent":{}},{}]');
  });
});

describe('absent members', () => {
  class Post {
    tags: string[] = [];
    @JsonProperty(nullable(String)) note: string | null = 'none';
  }

  test('each instance has its own initial array', () => {
    const [first, second] = deserialize([Post], '[{},{}]');
    expect(first.tags).toEqual([]);
    expect(first.tags).not.toBe(second.tags);
  });

  test('null is not absence', () => {
    expect(deserialize([Post], '[{"note":null},{}]').map(({ note }) => note)).toEqual([null, 'none']);
  });
});

test('a key that matches an inherited getter with no setter is skipped', () => {
  class Base {
    get plain() {
      return 1;
    }
    @JsonProperty get decorated() {
      return 2;
    }
  }
  class Sub extends Base {
    id = 0;
  }
  const sub = deserialize(Sub, '{"plain":8,"decorated":9,"id":3}');
  expect([sub.plain, sub.decorated, sub.id]).toEqual([1, 2, 3]);
});

test('fromPlain keeps a value whose constructor needs an argument', () => {
  class Money {
    cents: bigint;
    constructor(cents: number) {
      this.cents = BigInt(cents);
    }
  }
  class Invoice {
    @JsonProperty(Money) total?: Money;
  }
  const total = new Money(5);
  expect(fromPlain(Invoice, { total }).total).toBe(total);
});

describe('dates', () => {
  const localDay = dateOnly({ zone: 'local' });

  test('10 March is read as 10 March in New York', () => {
    useZone('America/New_York');
    expect(deserialize(DateOnly, '"2024-03-10"').day).toBe(10);
    expect(deserialize(localDay, '"2024-03-10"').getDate()).toBe(10);
  });

  test('local 10 March is written as 10 March in Berlin', () => {
    useZone('Europe/Berlin');
    expect(serialize(DateOnly.fromDate(new Date(2024, 2, 10), 'local'))).toBe('"2024-03-10"');
    expect(serialize(new Date(2024, 2, 10), { type: localDay })).toBe('"2024-03-10"');
  });

  test('a DateTimeOffset keeps its ticks and its offset', () => {
    const text = '"2024-06-01T08:00:00.1234567+02:00"';
    expect(serialize(deserialize(DateTimeOffset, text))).toBe(text);
  });

  test('ten minutes', () => {
    expect(serialize(TimeSpan.from({ minutes: 10 }))).toBe('"00:10:00"');
  });
});

describe('collections', () => {
  test("a map's keys have their type", () => {
    expect([...deserialize(mapOf(Number, String), '{"1":"a"}')]).toEqual([[1, 'a']]);
  });

  test('two uses of a generic class each have their item class', () => {
    class Page<T> {
      items: T[] = [];
    }
    class Row {}
    class User {}
    const firstOf = (type: new () => object) =>
      deserialize(generic(Page, { items: [type] }), '{"items":[{}]}').items[0];
    expect([firstOf(Row), firstOf(User), firstOf(Row)]).toStrictEqual([new Row(), new User(), new Row()]);
  });
});

test('three bad values are three issues', () => {
  class Form {
    active = true;
    due = new Date(0);
    count = 0;
  }
  expect(issuesOf(() => deserialize(Form, '{"active":"false","due":"soon","count":true}'))).toEqual([
    'type $.active',
    'format $.due',
    'type $.count',
  ]);
});

test('a large id is exact as BigInt, and an issue as Number', () => {
  class Exact {
    @JsonProperty(BigInt) id?: bigint;
  }
  class Rounded {
    @JsonProperty(Number) id?: number;
  }
  const text = '{"id":9007199254740993}';
  expect(deserialize(Exact, text).id).toBe(9007199254740993n);
  expect(issuesOf(() => deserialize(Rounded, text))).toEqual(['range $.id']);
});
