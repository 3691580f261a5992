import {
  JsonIgnore,
  JsonProperty,
  type TypeRef,
  configure,
  converter,
  createDefault,
  deserialize,
  fromPlain,
  populate,
  serialize,
  serializeStream,
  generic,
  shape,
  toPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { withEmittedType } from '../../support/emitted.js';
import { issuesOf, make, messagesOf, modelError } from '../support.js';

function holderOf(type: TypeRef, value: unknown) {
  class Holder {
    value = value;
  }
  return new (withEmittedType(Holder, 'value', type))();
}

class User {
  name = 'Ada';
  hash = 'secret';
  toJSON(): unknown {
    return { name: this.name };
  }
}

const writing = (toJSON: (this: any) => unknown, fields: object = { name: 'Ada', hash: 'secret' }) =>
  class Model {
    constructor() {
      Object.assign(this, fields);
    }
    toJSON() {
      return toJSON.call(this);
    }
  };

describe.each([true, false])('an emitted type, with compile: %s', (compile) => {
  const written = (type: TypeRef, value: unknown) => JSON.parse(serialize(holderOf(type, value), { compile })).value;

  test.each<[string, (this: any) => unknown]>([
    [
      'leaves a key out',
      function () {
        return { name: this.name };
      },
    ],
    [
      'masks a value',
      function () {
        return { ...this, hash: '***' };
      },
    ],
    [
      'renames',
      function () {
        return { login: this.name };
      },
    ],
    ['gives a text', () => '[hidden]'],
    [
      'gives one member',
      function () {
        return this.name;
      },
    ],
    [
      'gives a list',
      function () {
        return [this.name, new Date(0)];
      },
    ],
  ])('changes nothing where toJSON %s', (_, toJSON) => {
    const Model = writing(toJSON);
    expect(written(Model, new Model())).toEqual(toPlain(new Model()));
  });

  test.each([
    { id: 1042, pin: 42 },
    { id: 1, pin: 0 },
    { id: 1, pin: null },
    { id: 1, pin: true },
    { id: 1, pin: new Date(0) },
  ])('nor by what the values happen to be: %j', (fields) => {
    const Model = writing(function () {
      return `user-${this.id}`;
    }, fields);
    expect(written(Model, new Model())).toBe(`user-${fields.id}`);
  });

  test('nor where the state is private', () => {
    class Id {
      readonly #text = 'u-1';
      toJSON() {
        return this.#text;
      }
    }
    expect([written(Id, new Id()), toPlain(new Id(), { type: Id })]).toEqual(['u-1', 'u-1']);
  });

  test("nor where it is a subclass's or a plain object's", () => {
    class Open {
      name = 'Ada';
      hash = 'secret';
    }
    class Shy extends Open {
      toJSON() {
        return { name: this.name };
      }
    }
    expect([new Shy(), { hash: 'secret', toJSON: () => 1 }, new Open()].map((value) => written(Open, value))).toEqual([
      { name: 'Ada' },
      1,
      { ...new Open() },
    ]);
  });

  test.each<[string, (this: any) => unknown]>([
    [
      'a text',
      function () {
        return `${this.amount.toFixed(2)} ${this.currency}`;
      },
    ],
    [
      'a local text',
      function () {
        return new Intl.NumberFormat('en', { style: 'currency', currency: this.currency }).format(this.amount);
      },
    ],
    [
      'an object',
      function () {
        return { ...this, amount: String(this.amount), label: 'x' };
      },
    ],
  ])('leaves a class to its members where toJSON shows them all as %s', (_, toJSON) => {
    const Money = writing(toJSON, { amount: 0, currency: 'EUR' });
    const holder = holderOf(Money, Object.assign(new Money(), { amount: 19.999 }));
    const text = serialize(holder, { compile });
    expect(text).toBe('{"value":{"amount":19.999,"currency":"EUR"}}');
    expect(deserialize(holder.constructor, text, { compile })).toStrictEqual(holder);
  });
});

describe('a declared class with no rules', () => {
  class Decimal {
    digits: number[];
    constructor(text: string) {
      this.digits = text.split('.').map(Number);
    }
    toJSON() {
      return this.digits.join('.');
    }
  }

  test('is written by its members if they read back', () => {
    expect(serialize(new User(), { type: User })).toBe('{"name":"Ada","hash":"secret"}');
  });

  test('is otherwise written as its text, and reading names a converter', () => {
    const price = new Decimal('1.5');
    expect([serialize([price], { type: [Decimal] }), serialize(holderOf(Decimal, price))]).toEqual([
      '["1.5"]',
      '{"value":"1.5"}',
    ]);
    expect(issuesOf(() => serialize(new User(), { type: Decimal }))).toEqual(['type $']);
    expect(fromPlain(Decimal, price)).toBe(price);
    expect(messagesOf(() => deserialize(Decimal, '"1.5"'))).toEqual([
      'type $: expected an object (Decimal), found the string "1.5". To read what the toJSON of Decimal writes, give it a converter.',
    ]);
    const converters = [[Decimal, converter(String, { read: (text) => new Decimal(text) })]] as const;
    expect(serialize(deserialize(Decimal, '"1.5"', { converters }), { converters })).toBe('"1.5"');
  });

  test.each([true, false])('is never made up from input that has none of its fields, with compile: %s', (compile) => {
    class Id {
      bits = Math.random();
      toJSON() {
        return String(this.bits);
      }
    }
    expect(deserialize(Id, '{"bits":1}', { compile }).bits).toBe(1);
    expect(issuesOf(() => deserialize([Id], '[{"$oid":"a"},{}]', { compile }))).toEqual(['type $[0]', 'type $[1]']);
    expect(deserialize(User, '{"other":1}', { compile })).toStrictEqual(new User());
    expect(createDefault(shape({ id: Id })).id).toBeInstanceOf(Id);
  });
});

describe('an ignore rule on a class with toJSON', () => {
  const ignoring = (toJSON: (this: any) => unknown, fields?: object) => {
    const Model = writing(toJSON, { note: 'n', ...(fields ?? { firstName: 'Ada', hash: 'secret' }) });
    configure<any>(Model, { properties: { note: { ignore: true } } });
    return new Model();
  };

  test('takes away from what toJSON shows, and the options still apply', () => {
    const model = ignoring(function () {
      return { firstName: this.firstName, note: this.note, copy: this.note };
    });
    expect(serialize(model, { naming: 'snake_case' })).toBe('{"first_name":"Ada"}');
    expect(serialize(holderOf(model.constructor, model))).toBe('{"value":{"firstName":"Ada"}}');
    expect(serialize(model, { type: model.constructor })).toBe('{"firstName":"Ada","hash":"secret"}');
  });

  test('keeps its masks, also further down', () => {
    const fields = { pin: 1234, tokens: ['a'], cards: [{ last: '42', number: '4242' }], at: new Date(0) };
    const model = ignoring(function () {
      return { pin: '****', tokens: [], cards: [{ last: '42' }], at: 1 };
    }, fields);
    expect(toPlain(model)).toEqual({
      pin: '****',
      tokens: [],
      cards: [{ last: '42' }],
      at: 1,
    });
  });

  test('and those of the instances that it holds', () => {
    class Owner {
      id = 1;
      hash = 'secret';
    }
    const fields = {
      short: new Owner(),
      id: new Owner(),
      whole: new Owner(),
      user: new User(),
      tags: new Set(['a']),
      all: new Set(['b']),
    };
    const model = ignoring(function () {
      return { short: { id: 1 }, id: 1, whole: { ...this.whole }, user: {}, tags: [], all: ['b'] };
    }, fields);
    expect(toPlain(model)).toEqual({
      short: { id: 1 },
      id: 1,
      whole: { ...new Owner() },
      user: {},
      tags: [],
      all: ['b'],
    });
  });

  test('keeps the members that toJSON only renames or formats, so they read back', () => {
    const fields = { _id: 7, cents: 150, tags: ['a', 'b'], at: new Date(0), isOn: true };
    const model = ignoring(function () {
      return {
        id: this._id,
        cents: this.cents / 100,
        tags: this.tags.join(),
        at: +this.at,
        on: this.isOn ? 'yes' : 'no',
      };
    }, fields);
    expect(toPlain(model)).toEqual({ ...fields, at: '1970-01-01T00:00:00.000Z' });
  });

  test('keeps a mask of digits, of a map, and of what an inner toJSON hides', () => {
    const inner = ignoring(() => ({}));
    const fields = { pin: 1200, byId: new Map([['a', { secret: 's' }]]), inner };
    const model = ignoring(function () {
      return { pin: `${String(this.pin).slice(0, 2)}xx`, byId: { a: {} }, inner: [toPlain(this.inner)] };
    }, fields);
    expect(toPlain(model)).toEqual({ pin: '12xx', byId: { a: {} }, inner: [{}] });
  });

  test('holds for groups too, and for an instance that a stream yields again', async () => {
    const Model = writing(
      function () {
        return { id: this.id };
      },
      { id: 0, note: 'n', hash: 'secret' },
    );
    configure<any>(Model, { properties: { note: { groups: ['admin'] } } });
    const model = new Model();
    expect([serialize(model), serialize(model, { groups: ['admin'] })]).toEqual(['{"id":0}', '{"id":0,"note":"n"}']);
    function* again() {
      for (const id of [1, 2]) yield Object.assign(model, { id });
    }
    expect(await new Response(serializeStream(again())).text()).toBe('[{"id":1},{"id":2}]');
  });

  test('is loud where neither the members nor toJSON could be written safely', () => {
    const model = ignoring(function () {
      return `${this.firstName} (${this.note})`;
    });
    expect(modelError(() => serialize(model))).toBe(
      `Model has rules, and a toJSON that leaves out "hash". Decorate the members to write and say @JsonObject({ members: 'decorated' }) or @JsonContract(), or give the class a converter.`,
    );
    configure<any>(model.constructor, { members: 'decorated', properties: { firstName: {} } });
    expect(serialize(model)).toBe('{"firstName":"Ada"}');
  });

  test('sees cycles and shared objects', () => {
    const model: any = ignoring(
      function () {
        return { self: this.self };
      },
      { hash: 'secret', self: null },
    );
    model.self = model;
    expect(issuesOf(() => serialize(model))).toEqual(['cycle $.self']);
    expect(serialize(model, { references: 'preserve' })).toBe('{"$id":"1","self":{"$ref":"1"}}');
  });

  test('lets toJSON call toPlain, with no doubling of the work at each level', () => {
    let calls = 0;
    class Link {
      @JsonIgnore note = '';
      createdAt = new Date(0);
      nextLink: Link | null = null;
      toJSON() {
        calls++;
        return toPlain(this, { naming: 'snake_case', omit: 'null' });
      }
    }
    const chain = Array.from({ length: 12 }).reduce((nextLink: Link | null) => make(Link, { nextLink }), null);
    expect(serialize(chain)).toBe(
      `${'{"createdAt":"1970-01-01T00:00:00.000Z","nextLink":'.repeat(11)}{"createdAt":"1970-01-01T00:00:00.000Z"${'}'.repeat(12)}`,
    );
    expect(calls).toBe(12);
  });

  test('reports what toJSON throws', () => {
    expect(issuesOf(() => serialize(ignoring(() => JSON.parse('{'))))).toEqual(['invalid $']);
  });
});

describe('a class that keeps its data in a record', () => {
  const define = () =>
    class Row {
      values: Record<string, string> = { name: 'Ada', password: 'secret' };
      get name() {
        return this.values.name;
      }
      set name(name) {
        this.values.name = name;
      }
      get password() {
        return this.values.password;
      }
      toJSON(): unknown {
        return { name: this.name };
      }
    };

  test.each([
    [undefined, '{"name":"Ada"}'],
    [{ password: { ignore: true } }, '{"name":"Ada"}'],
    [{ name: { name: 'login' } }, '{"login":"Ada"}'],
  ])('never writes the record, with the rules %j', (properties, text) => {
    const Row = define();
    if (properties) configure(Row, { properties });
    expect([serialize(new Row()), serialize(new Row(), { type: Row })]).toEqual([text, text]);
  });

  test('nor where toJSON shows what the rules ignore', () => {
    class Open extends define() {
      override toJSON() {
        return this.values;
      }
      @JsonProperty get label() {
        return this.name.toUpperCase();
      }
    }
    expect(serialize(new Open())).toBe('{"values":{"name":"Ada","password":"secret"},"label":"ADA"}');
    configure(Open, { properties: { password: { ignore: true } } });
    expect(serialize(new Open())).toBe('{"name":"Ada","label":"ADA"}');
  });

  test('wherever the class stands', () => {
    class Base {}
    const Row = define();
    Object.setPrototypeOf(Row.prototype, Base.prototype);
    configure(Row, { tag: 'row', properties: { password: { ignore: true } } });
    class Flat {
      @JsonProperty({ type: Row, flatten: true }) row = new Row();
    }
    expect([
      serialize(new Flat()),
      serialize(new Row(), { type: generic(Row, {}) }),
      serialize({ ...new Row() }, { type: Row }),
      serialize(new Row(), { type: Base }),
    ]).toEqual([...Array(3).fill('{"name":"Ada"}'), '{"$type":"row","name":"Ada"}']);
  });

  test('but a record that only shares a key with a getter is a member like any other', () => {
    class Cart {
      totals = { net: 10, tax: 2 };
      get net() {
        return this.totals.net;
      }
      toJSON() {
        return { net: this.net };
      }
    }
    expect(serialize(new Cart(), { type: Cart })).toBe('{"totals":{"net":10,"tax":2}}');
  });

  test('is loud on reading keys that only its setters take', () => {
    expect(issuesOf(() => deserialize(define(), '{"name":"Grace"}'))).toEqual(['type $']);
    expect(issuesOf(() => populate(new (define())(), '{"name":"Grace"}'))).toEqual(['type $']);
  });
});
