import {
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonRequired,
  JsonModelError,
  type JsonOptions,
  arrayOf,
  deserialize,
  nullable,
  serialize,
  setOf,
  shape,
  oneOf,
  mapOf,
  JsonOnDeserialized,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

describe('path', () => {
  class Customer {
    @JsonProperty({ path: ['subscription', 'plan'], aliases: ['tier'] }) plan = 'free';
    name = '';
    @JsonProperty({ path: ['subscription', 'seats', 'max'], type: Number }) seats?: number;
  }

  test('members share the objects on their paths, and none is made for an absent member', () => {
    const text = '{"subscription":{"plan":"pro","seats":{"max":3}},"name":"a"}';
    expect({ ...deserialize(Customer, text) }).toEqual({ plan: 'pro', name: 'a', seats: 3 });
    expect(serialize(deserialize(Customer, text))).toBe(text);
    expect(serialize(new Customer())).toBe('{"subscription":{"plan":"free"},"name":""}');
  });

  test.each([
    ['{}', 'free'],
    ['{"subscription":null}', 'free'],
    ['{"plan":"pro"}', 'free'],
    ['{"SUBSCRIPTION":{"Tier":"pro"}}', 'pro'],
  ])('%s gives %s', (text, plan) => {
    expect(deserialize(Customer, text).plan).toBe(plan);
  });

  test.each([
    ['{"subscription":[]}', 'type $.subscription'],
    ['{"Subscription":{"seats":{"MAX":"x"}}}', 'type $.Subscription.seats.MAX'],
    ['{"subscription":{"plna":"x"}}', 'unknown-property $.subscription.plna'],
  ])('%s gives %s', (text, issue) => {
    expect(issuesOf(() => deserialize(Customer, text, { unknownProperties: 'error' }))).toEqual([issue]);
  });

  test('issues have the whole path in both directions', () => {
    class Order {
      @JsonProperty({ path: ['a', 'b'], type: Number, required: true }) id?: number;
    }
    expect(issuesOf(() => deserialize(Order, '{}'))).toEqual(['required $.a.b']);
    expect(issuesOf(() => serialize(new Order()))).toEqual(['required $.a.b']);
  });

  test('a misspelt name on a path is answered with the right one', () => {
    const read = () => deserialize(Customer, '{"subscriptoin":{}}', { unknownProperties: 'error' });
    expect(refusal(read).issues[0].message).toContain('"subscription"');
  });
});

describe('flatten', () => {
  @JsonConstructor('latDeg')
  class Geo {
    constructor(readonly latDeg: number) {}
  }
  class Address {
    @JsonRequired cityName = '';
    @JsonProperty({ type: Geo, flatten: true }) geo?: Geo;
  }
  class Shop {
    name = '';
    @JsonProperty({ type: nullable(Address), flatten: true }) address: Address | null = null;
    @JsonProperty({ type: shape({ isOpen: Boolean }), flatten: true, onInvalid: 'keepDefault' }) hours = {
      isOpen: false,
    };
  }
  const options = { naming: 'snake_case', unknownProperties: 'error' } as const;

  test('classes and shapes stand in the enclosing object, at any depth', () => {
    const text = '{"name":"a","city_name":"Oslo","lat_deg":59,"is_open":true}';
    const shop = deserialize(Shop, text, options);
    expect(shop.address).toBeInstanceOf(Address);
    expect(shop.address?.geo).toStrictEqual(new Geo(59));
    expect(serialize(shop, options)).toBe(text);
  });

  test('with none of its keys the member is absent, and null writes none', () => {
    const shop = deserialize(Shop, '{"name":"a","is_open":"x"}', options);
    expect({ ...shop }).toEqual({ name: 'a', address: null, hours: { isOpen: false } });
    expect(serialize(shop)).toBe('{"name":"a","isOpen":false}');
  });

  test('issues have the paths of the wire, and an unknown key is reported once', () => {
    expect(issuesOf(() => deserialize(Shop, '{"lat_deg":{},"other":1}', options))).toEqual([
      'required $.city_name',
      'type $.lat_deg',
      'unknown-property $.other',
    ]);
    expect(issuesOf(() => serialize({ hours: { isOpen: 1 } }, { type: Shop }))).toEqual(['type $.isOpen']);
    expect(issuesOf(() => serialize({ address: 5 }, { type: Shop }))).toEqual(['type $.address']);
  });

  test("a misspelt name is answered with a flattened member's", () => {
    expect(refusal(() => deserialize(Shop, '{"city_nmae":""}', options)).issues[0].message).toContain('"city_name"');
  });

  test('an initial value is type enough', () => {
    class Paging {
      page = 1;
    }
    class Query {
      @JsonProperty({ flatten: true }) paging: any = new Paging();
    }
    expect(serialize(deserialize(Query, '{"page":2}'))).toBe('{"page":2}');
  });

  test('a name that the enclosing class ignores is free for the flattened one', () => {
    class Row {
      @JsonIgnore id = 0;
      @JsonProperty({ type: shape({ id: String }), flatten: true }) key = { id: '' };
    }
    expect(serialize(deserialize(Row, '{"id":"a"}'))).toBe('{"id":"a"}');
  });

  test('a cycle through a flattened member is an issue', () => {
    class Links {
      @JsonProperty(() => [Page]) pages: object[] = [];
    }
    class Page {
      @JsonProperty({ type: Links, flatten: true }) links = new Links();
    }
    const [outer, inner] = [new Page(), new Page()];
    outer.links.pages.push(Object.assign(inner, { links: outer.links }));
    expect(issuesOf(() => serialize(outer))).toEqual(['cycle $.pages[0]']);
    expect(serialize(outer, { references: 'ignoreCycles' })).toBe('{"pages":[{}]}');
  });
});

describe('order, groups and versions', () => {
  test('order comes before the order of the keys, also for integer-like names', () => {
    class Row {
      @JsonProperty({ order: 2, name: '1' }) last = 1;
      plain = 2;
      @JsonProperty({ order: -1 }) first = 3;
      @JsonProperty({ order: 0 }) zero = 4;
    }
    expect(serialize(new Row())).toBe('{"first":3,"plain":2,"zero":4,"1":1}');
  });

  class User {
    id = 0;
    @JsonProperty({ groups: ['admin', 'self'], required: true }) email = 0;
    @JsonProperty({ since: 2 }) added = 0;
    @JsonProperty({ until: 2 }) dropped = 0;
    @JsonExtensionData rest: Record<string, unknown> = {};
  }

  test.each<[JsonOptions, string[]]>([
    [{}, ['id', 'added', 'dropped']],
    [{ groups: ['other'] }, ['id', 'added', 'dropped']],
    [{ groups: ['other', 'self'] }, ['id', 'email', 'added', 'dropped']],
    [{ version: 1.9 }, ['id', 'dropped']],
    [{ version: 2, groups: ['admin'] }, ['id', 'email', 'added']],
  ])('%j selects %j in both directions', (options, keys) => {
    const user = deserialize(User, '{"id":1,"email":1,"added":1,"dropped":1}', options);
    expect(Object.keys(user).filter((key) => (user as any)[key] === 1)).toEqual(keys);
    expect(Object.keys(JSON.parse(serialize(user, options)))).toEqual(keys);
  });

  test('a member that does not count is not required', () => {
    expect(deserialize(User, '{}').id).toBe(0);
    expect(issuesOf(() => deserialize(User, '{}', { groups: ['self'] }))).toEqual(['required $.email']);
  });

  test('two members may share a name in different versions', () => {
    class Item {
      @JsonProperty({ name: 'price', until: 2 }) text = '1';
      @JsonProperty({ name: 'price', since: 2 }) amount = 1;
    }
    expect([1, 2].map((version) => serialize(new Item(), { version }))).toEqual(['{"price":"1"}', '{"price":1}']);
    expect(deserialize(Item, '{"price":5}', { version: 2 }).amount).toBe(5);
  });
});

describe('tolerance', () => {
  const tolerant = { skipInvalid: true };

  test('skipInvalid drops invalid items, however many, and nothing else', () => {
    expect(deserialize(arrayOf(Number, tolerant), '[1,"x",2,null,3]', { maxIssues: 1 })).toEqual([1, 2, 3]);
    expect(deserialize(setOf(shape({ a: Number }), tolerant), '[{"a":1},{}]')).toEqual(new Set([{ a: 1 }]));
    expect(issuesOf(() => deserialize(arrayOf(Number, tolerant), '{}'))).toEqual(['type $']);
    expect(issuesOf(() => serialize([1, 'x'], { type: arrayOf(Number, tolerant) }))).toEqual(['type $[1]']);
  });

  test('keepDefault keeps the initial value of that member alone', () => {
    @JsonConstructor('size')
    class Prefs {
      @JsonProperty({ type: Number, onInvalid: 'keepDefault' }) size: number;
      @JsonProperty({ type: mapOf(String, Number), onInvalid: 'keepDefault' }) keys = new Map([['a', 1]]);
      @JsonProperty({ onInvalid: 'keepDefault', required: true }) theme = 'light';
      strict = 0;
      constructor(size = 12) {
        this.size = size;
      }
    }
    expect(deserialize(Prefs, '{"size":"x","keys":{"b":2,"c":"x"},"theme":null}')).toStrictEqual(new Prefs());
    expect(deserialize(Prefs, '{"size":1,"theme":"dark"}')).toMatchObject({ size: 1, theme: 'dark' });
    expect(issuesOf(() => deserialize(Prefs, '{"size":"x","strict":"x"}'))).toEqual([
      'required $.theme',
      'type $.strict',
    ]);
  });

  test('an item that its hook refuses is invalid too', () => {
    @JsonObject()
    class Range {
      from = 0;
      @JsonOnDeserialized check() {
        if (this.from < 0) throw new Error('negative');
      }
    }
    expect(deserialize(arrayOf(Range, tolerant), '[{"from":-1},{"from":0}]')).toStrictEqual([new Range()]);
  });

  test('a model error is never swallowed', () => {
    class Broken {
      @JsonProperty('b') a = 0;
      b = 0;
    }
    class Holder {
      @JsonProperty({ type: Broken, onInvalid: 'keepDefault' }) broken?: Broken;
    }
    expect(() => deserialize(arrayOf(Broken, tolerant), '[{}]')).toThrow(JsonModelError);
    expect(() => deserialize(Holder, '{"broken":{}}')).toThrow(JsonModelError);
    expect(() => deserialize(oneOf(Broken, shape({})), '{}')).toThrow(JsonModelError);
  });
});
