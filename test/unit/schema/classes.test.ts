import {
  Int32,
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonIgnore,
  JsonModelError,
  JsonObject,
  JsonProperty,
  JsonRequired,
  converter,
  nullable,
  presets,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { describe, expect, test } from 'vitest';
import { bodyOf, expectInput, expectOutput } from './support.js';

const closed = { unknownProperties: 'error' } as const;
const namesIn = (...args: Parameters<typeof bodyOf>) => Object.keys(bodyOf(...args).properties!);

test('a class has its wire names, and points at itself', () => {
  class Person {
    @JsonRequired fullName = '';
    @JsonProperty('born_on', Date) born?: Date;
    @JsonProperty(() => [Person]) friends: Person[] = [];
    @JsonIgnore hash = '';
  }
  expect(toJsonSchema(Person, { naming: 'kebab-case' })).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      'full-name': { type: 'string' },
      born_on: { type: ['string', 'null'], format: 'date-time' },
      friends: { type: 'array', items: { $ref: '#' } },
    },
    required: ['full-name'],
  });
});

test('members count by direction, group and version', () => {
  class Account {
    @JsonIgnore({ when: 'writing' }) password = '';
    @JsonProperty({ groups: ['admin'] }) notes = '';
    @JsonProperty({ since: 2 }) plan = '';
    @JsonProperty(String) get label() {
      return 'x';
    }
  }
  expect(namesIn(Account)).toEqual(['password', 'plan']);
  expect(namesIn(Account, { direction: 'output', groups: ['admin'], version: 1 })).toEqual(['notes', 'label']);
  expect(namesIn(Account, closed)).toEqual(['password', 'plan', 'label']);
  expectInput(Account, [{ label: 1 }], [{ other: 1 }], closed);
});

describe('null', () => {
  class Row {
    initial = 0;
    @JsonProperty(Int32) optional?: number;
    @JsonProperty({ type: nullable(Int32), required: true }) stated: number | null = null;
    @JsonRequired untyped?: string;
  }
  const row = { stated: null, untyped: 'a' };
  const instance = (members: object) => Object.assign(new Row(), row, members);

  test('is read by the rules of each member', () => {
    expectInput(
      Row,
      [row, { ...row, optional: null }],
      [
        { ...row, initial: null },
        { ...row, untyped: null },
        { ...row, untyped: {} },
      ],
    );
    expectInput(Row, [row], [{ ...row, optional: null }], presets.strict);
  });

  test('is written unless an option rules it out', () => {
    const nulls = { initial: null, optional: null };
    expectOutput(Row, [instance(nulls)], [{ ...row, initial: 'x' }, {}]);
    expectOutput(Row, [instance(nulls)], [{ ...row, initial: null }], { omit: 'null' });
    expectOutput(Row, [instance({})], [{ ...row, optional: null }], { strictNulls: true });
  });
});

test('a member has its own number options and converter', () => {
  class Item {
    @JsonProperty({ type: [Int32], numbersAsStrings: true, numbersFromStrings: true }) ids: number[] = [1];
    @JsonConverter(converter(String, { read: (text) => text === 'Y', write: (on) => (on ? 'Y' : 'N') })) on = true;
  }
  expectInput(Item, [{ ids: [1, '2'], on: 'Y' }], [{ on: true }]);
  expectOutput(Item, [new Item()], [{ ids: [1] }, { on: true }]);
});

test('an alias is read, and never written', () => {
  class Address {
    @JsonProperty({ aliases: ['zip'], required: true }) postcode = '';
  }
  const both = { zip: '1', postcode: '1' };
  expectInput(Address, [{ zip: '1' }, { postcode: '1' }, both], [{}, { zip: 1 }]);
  expectInput(Address, [{ zip: '1' }], [both], presets.strict);
  expectOutput(Address, [new Address()], [{ zip: '1' }]);
});

test('a path makes nested objects', () => {
  class User {
    @JsonProperty({ path: ['billing', 'plan', 'name'], aliases: ['title'], required: true }) plan = '';
    @JsonProperty({ path: ['ui', 'theme'] }) theme = '';
    @JsonProperty({ path: ['private', 'hash'], ignore: true }) hash = '';
  }
  const billing = { plan: { title: 'a' } };
  expectInput(
    User,
    [{ billing }, { billing, ui: null }, { billing, ui: { theme: 'a', other: 1 } }],
    [
      {},
      { billing: null },
      { billing: { plan: null } },
      { billing: { plan: {} } },
      { billing, ui: 1 },
      { billing, private: 1 },
    ],
  );
  expectInput(User, [{ billing }], [{ billing, ui: { other: 1 } }], closed);
  expectOutput(User, [new User()], [{ billing: { plan: { name: 'a' } }, ui: null }]);
});

describe('flatten', () => {
  class Paging {
    @JsonRequired page = 1;
    size = 10;
    @JsonIgnore({ when: 'reading' }) total = 0;
  }

  test('demands nothing of an optional member until one of its properties is there', () => {
    class Query {
      text = '';
      @JsonProperty({ flatten: true }) paging = new Paging() as any;
    }
    expectInput(Query, [{}, { page: 2 }], [{ size: 5 }, { page: 'x' }, { paging: {} }], closed);
    expectInput(Query, [{ page: 2, total: 9 }], [{ total: 9 }]);
    expectOutput(Query, [new Query()], [{ size: 5 }]);
  });

  test('passes on the demands of a required member, unless a cycle may cut it', () => {
    class Query {
      @JsonProperty({ type: Paging, flatten: true, required: true }) paging = new Paging();
    }
    expectInput(Query, [{ page: 2 }], [{}]);
    expect(bodyOf(Query, { direction: 'output' }).required).toEqual(['page']);
    expect(bodyOf(Query, { direction: 'output', references: 'ignoreCycles' }).required).toBeUndefined();
  });

  test('leaves the object open for what only a value can tell', () => {
    class Link {
      name = '';
      @JsonProperty({ flatten: true, ignore: 'reading' }) untyped?: any;
      @JsonProperty({ type: () => Link, flatten: true, ignore: 'reading' }) next?: Link;
    }
    expectOutput(Link, [Object.assign(new Link(), { untyped: new Paging() })], [{ name: 1 }]);
  });

  test('of a scalar is a model error', () => {
    class Wrong {
      @JsonProperty({ type: String, flatten: true }) text = '';
    }
    expect(() => toJsonSchema(Wrong)).toThrow(JsonModelError);
    expect(() => toJsonSchema(Wrong, { direction: 'output' })).toThrow('Wrong.text cannot be flattened');
  });
});

test('extension data opens an object, even from a flattened class', () => {
  class Open {
    id = 0;
    @JsonExtensionData rest: Record<string, unknown> = { more: {} };
  }
  class Outer {
    @JsonProperty({ type: Open, flatten: true }) open = new Open();
  }
  expectInput(Outer, [{ id: 1, more: {} }], [{ id: 'x' }], closed);
  expectOutput(Outer, [new Outer()], [{ id: 'x' }], closed);
});

test('a class sets unknownProperties for itself alone', () => {
  @JsonObject({ unknownProperties: 'error' })
  class Inner {
    id = 0;
  }
  class Outer {
    inner = new Inner();
  }
  expectInput(Outer, [{ other: 1 }], [{ inner: { other: 1 } }]);
});

test('an undeclared member is written as its initial value implies', () => {
  class Money {
    cents = 0;
    toJSON() {
      return '0.00';
    }
  }
  class Line {
    quantity = 1;
  }
  class Order {
    total = new Money();
    line = new Line();
    pattern = /a/ as unknown;
  }
  expectOutput(Order, [Object.assign(new Order(), { pattern: 'a' })], [{ line: { quantity: 'x' } }]);
  expectInput(Order, [{ total: { cents: 1 } }], [{ total: '0.00' }, { pattern: 'a' }]);
});

describe('a class that takes arguments', () => {
  test('shows its undecorated fields before any has been read', () => {
    @JsonConstructor(['id', Int32])
    class Ticket {
      isOpen = true;
      constructor(readonly id: number) {}
    }
    expect(namesIn(Ticket).sort()).toEqual(['id', 'isOpen']);
    expectInput(
      Ticket,
      [{ id: 1, isOpen: false }],
      [
        { id: 1, isOpen: 0 },
        { id: 1, other: 0 },
      ],
      closed,
    );
  });

  test('stays open while it cannot be made', () => {
    @JsonConstructor(['id', Int32])
    class Ticket {
      isOpen = true;
      constructor(readonly id: number) {
        if (id === 0) throw new RangeError('no id');
      }
    }
    expect(namesIn(Ticket, { direction: 'output' })).toEqual(['id']);
    expectInput(Ticket, [{ id: 1, isOpen: false }], [{ id: 'x' }], closed);
  });
});

test('any name is a property', () => {
  class Odd {
    @JsonProperty('__proto__') first = 0;
    @JsonProperty('$defs') second = 0;
  }
  expect(namesIn(Odd)).toEqual(['__proto__', '$defs']);
});
