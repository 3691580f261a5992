import {
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonNumber,
  JsonObject,
  JsonOnDeserialized,
  JsonProperty,
  configure,
  contractOf,
  createDefault,
  deserialize,
  deserializeStream,
  fromPlain,
  populate,
  serialize,
  toPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, modelError } from '../support.js';

describe('narrowing to a class that takes arguments', () => {
  const row = { id: 1, hash: 'h' };

  test('is loud where no instance can be had, and each remedy works', () => {
    const define = () =>
      class Dto {
        id: number;
        constructor(user: any) {
          this.id = user.id;
        }
      };
    const Dto = define();
    class Secret extends Dto {
      hash = 'h';
    }
    for (const value of [row, new Secret(row)]) {
      expect(modelError(() => serialize(value, { type: Dto }))).toBe(
        `Dto shows no fields without its arguments, so nothing tells whether "id" is one of its fields. Name its constructor's arguments with @JsonConstructor('a', 'b'), or decorate its members and say @JsonObject({ members: 'decorated' }) or @JsonContract().`,
      );
    }
    expect(serialize(new Dto(row), { type: Dto })).toBe('{"id":1}');
    const [Listed, Built] = [define(), define()];
    configure(Listed, { members: 'decorated', properties: { id: {} } });
    configure(Built, { constructorMembers: ['id'] });
    expect([serialize(row, { type: Listed }), serialize(row, { type: Built })]).toEqual(['{"id":1}', '{"id":1}']);
  });

  test('needs no instance for a value that has only declared keys', () => {
    class Dto {
      @JsonProperty id: number;
      constructor(user: any) {
        this.id = user.id;
      }
    }
    expect(serialize({ id: 1 }, { type: Dto })).toBe('{"id":1}');
    expect(modelError(() => serialize(row, { type: Dto }))).toContain('"hash"');
  });

  test('is loud where only arguments give the class any field', () => {
    class Bag {
      constructor(values: object) {
        Object.assign(this, values);
      }
    }
    expect(modelError(() => serialize(row, { type: Bag }))).toContain('shows no fields');
  });

  test('goes through the factory, before any read and after one', () => {
    @JsonObject({ create: ({ id }) => new Made(id) })
    class Made {
      label = 'l';
      constructor(readonly id: number) {}
    }
    const written = () => toPlain({ ...row, label: 'x' }, { type: Made });
    expect(written()).toEqual({ id: 1, label: 'x' });
    deserialize(Made, '{"id":2}');
    expect(written()).toEqual({ id: 1, label: 'x' });
  });

  test('constructs one instance in all where the values have no arguments, or no other keys', () => {
    let made = 0;
    @JsonConstructor('name')
    class Entity {
      id = ++made;
      constructor(readonly name: string) {}
    }
    const exact = { id: 1, name: 'a' };
    expect(serialize([row, row, exact], { type: [Entity] })).toBe('[{"id":1},{"id":1},{"id":1,"name":"a"}]');
    expect(made).toBe(1);
  });

  test('otherwise goes by the arguments of each value', () => {
    @JsonConstructor('size')
    class Box {
      declare lid?: string;
      constructor(readonly size: number) {
        if (!(size > 0)) throw new Error('too small');
        if (size > 5) this.lid = '';
      }
    }
    const boxes = [1, 9, 1].map((size) => ({ size, lid: 'red', hash: 'h' }));
    expect(toPlain(boxes, { type: [Box] })).toEqual([{ size: 1 }, { size: 9, lid: 'red' }, { size: 1 }]);
  });
});

describe.each([true, false])('a class that takes arguments, with compile: %s', (compile) => {
  const options = { compile };

  test('types a field alike in any order of calls', () => {
    const texts = ['{}', '{"start":"2024-01-01","end":"2024-01-02"}', '{"end":"later"}'];
    const expected = [undefined, new Date('2024-01-02'), 'later'];
    for (const order of [
      [0, 1, 2],
      [1, 0, 2],
      [2, 1, 1],
    ]) {
      @JsonConstructor(['start', Date])
      class Span {
        end: Date;
        constructor(readonly start: Date) {
          this.end = start;
        }
      }
      expect(order.map((at) => deserialize(Span, texts[at], options).end)).toEqual(order.map((at) => expected[at]));
    }
  });

  test('reads a field that only some instances have', () => {
    @JsonConstructor('kind')
    class Row {
      declare note?: string;
      constructor(readonly kind: string) {
        if (kind === 'long') this.note = '';
      }
    }
    const rows = ['short', 'long', 'short', 'long'].map((kind) => ({ kind, note: 'n' }));
    expect(fromPlain([Row], rows, options).map(({ note }) => note)).toEqual([undefined, 'n', undefined, 'n']);
  });

  test('does not let one payload open a key to the next', () => {
    @JsonConstructor(['values', Object])
    class Bag {
      constructor(values: object) {
        Object.assign(this, values);
      }
    }
    deserialize(Bag, `{"values":{"isAdmin":false,"${'k'.repeat(200)}":1}}`, options);
    deserialize(Bag, '{"values":{"isAdmin":false}}', options);
    expect({ ...deserialize(Bag, '{"isAdmin":true}', options) }).toEqual({});
  });

  test('keeps the digits and the order that an undecorated field needs, however the text arrives', async () => {
    @JsonConstructor('id')
    class Price {
      amount = JsonNumber.parse('0');
      tiers = new Map<string, number>();
      constructor(readonly id: number) {}
    }
    const one = '{"id":1,"amount":19.90,"tiers":{"10":1,"2":2}}';
    const show = (price: Price) => `${price.amount} ${[...price.tiers.keys()]}`;
    const long = `[${Array(3).fill(one.replace('1,', `1,"pad":"${'x'.repeat(400_000)}",`))}]`;
    const all = [
      deserialize(Price, one, options),
      populate(new Price(0), one, options),
      ...deserialize([Price], long, options),
    ];
    for await (const price of deserializeStream(Price, `[${one},${one}]`, options)) all.push(price);
    expect(all.map(show)).toEqual(Array(7).fill('19.90 10,2'));
  });

  test("types a factory's decorated member by its initial value, on first use too", () => {
    class Address {
      city = '';
    }
    class Account {
      opened = new Date(0);
      home = new Address();
    }
    configure(Account, { create: () => new Account(), properties: { opened: {}, home: {} } });
    const account = deserialize(Account, '{"opened":"2024-03-10","home":{"city":"Oslo"}}', options);
    expect([account.opened, account.home.city]).toEqual([new Date('2024-03-10'), 'Oslo']);
  });

  test('has one contract, whatever was made of it', () => {
    @JsonConstructor('id')
    class Row {
      label = '';
      constructor(readonly id: number) {}
    }
    const before = contractOf(Row, options);
    populate(createDefault(Row, options), '{"label":"a"}', options);
    serialize({ id: 1, label: '' }, { ...options, type: Row });
    expect(contractOf(Row, options)).toEqual(before);
  });
});

test('a constructor that threw once is tried again', () => {
  let isReady = false;
  class Service {
    at = new Date(0);
    constructor() {
      if (!isReady) throw new Error('not yet');
    }
  }
  expect(issuesOf(() => deserialize(Service, '{}'))).toEqual(['invalid $']);
  isReady = true;
  expect(deserialize(Service, '{"at":"2024-03-10"}').at).toEqual(new Date('2024-03-10'));
});

describe('an inherited @JsonConstructor', () => {
  @JsonConstructor(['name', String], ['colour', String])
  class Shape {
    constructor(
      public name: string,
      public colour = 'none',
    ) {}
  }
  const read = (type: any) => ({ ...(deserialize(type, '{"name":"tile","colour":"red"}') as object) });

  test('does not reach a constructor that has other parameters, or none', () => {
    class Sized extends Shape {
      constructor(public size = 1) {
        super('');
      }
    }
    class Fixed extends Shape {
      constructor() {
        super('');
      }
    }
    class Below extends Sized {}
    expect([Sized, Below, Fixed].map(read)).toEqual(
      [1, 1, undefined].map((size) => ({ name: 'tile', colour: 'red', size })),
    );
    expect(Object.getPrototypeOf(Sized)).toBe(Shape);
  });

  test('reaches one that passes the arguments on, as far as it does', () => {
    class All extends Shape {
      constructor(...args: [string, string]) {
        super(...args);
        Object.freeze(this);
      }
    }
    class First extends Shape {
      constructor(
        name = '',
        public size = 1,
      ) {
        super(name);
      }
    }
    expect([read(All), read(First)]).toEqual([
      { name: 'tile', colour: 'red' },
      { name: 'tile', colour: 'red', size: 1 },
    ]);
  });

  test('and one that tidies or checks them on the way', () => {
    @JsonConstructor(['name', String], ['at', Date], ['size', Number])
    class Dated {
      readonly summary: string;
      constructor(
        readonly name: string,
        readonly at: Date,
        readonly size: number,
      ) {
        this.summary = `${name} ${at.getUTCFullYear()} ${size}`;
      }
    }
    class Tidy extends Dated {
      constructor(name = '', at = new Date(0), size = 0) {
        super(name.trim(), at instanceof Date ? at : new Date(0), Math.min(size, 100));
      }
    }
    expect(deserialize(Tidy, '{"name":" a ","at":"2020-01-01","size":500}').summary).toBe('a 2020 100');
  });

  test('is loud where the constructor uses an argument first, and writing still works', () => {
    class Repeated extends Shape {
      constructor(times = 1) {
        super('x'.repeat(times));
      }
    }
    expect(modelError(() => read(Repeated))).toBe(
      'Repeated has a constructor of its own, and inherits @JsonConstructor. Name its own arguments with another.',
    );
    expect(serialize(new Repeated())).toBe('{"name":"x","colour":"none"}');
    configure(Repeated, { constructorMembers: [] });
    expect(read(Repeated)).toEqual({ name: 'tile', colour: 'red' });
  });

  test('is loud where a member that it no longer gets cannot be set', () => {
    @JsonConstructor('name')
    class Sealed {
      readonly #name: string;
      constructor(name: string) {
        this.#name = name;
      }
      @JsonProperty get name(): string {
        return this.#name;
      }
    }
    class Dot extends Sealed {
      constructor() {
        super('dot');
      }
    }
    expect(deserialize(Dot, '{"name":"dot"}').name).toBe('dot');
    expect(modelError(() => deserialize(Dot, '{"name":"tile"}'))).toContain('Dot.name cannot be assigned');
  });

  test('follows a constructor function only if that passes its arguments on', () => {
    function Old(this: any, name: string) {
      this.made = this.name = name;
    }
    function Passing(this: any) {
      // eslint-disable-next-line prefer-rest-params -- as a compiler for ES5 writes it
      Old.apply(this, arguments as any);
    }
    function Fixed(this: any) {
      Old.call(this, '');
    }
    for (const type of [Passing, Fixed]) Object.setPrototypeOf(type.prototype, Old.prototype);
    configure<any>(Old, { constructorMembers: ['name'] });
    expect([read(Passing), read(Fixed)]).toEqual([
      { name: 'tile', made: 'tile' },
      { name: 'tile', made: '' },
    ]);
  });
});

describe('a flattened class that takes arguments', () => {
  test.each(['{"id":1,"other":2}', '{"label":"a"}'])('runs its hook once for %s', (text) => {
    const seen: object[] = [];
    @JsonConstructor('id')
    class Inner {
      label = '';
      constructor(readonly id: number) {}
      @JsonOnDeserialized done() {
        seen.push(this);
      }
    }
    class Outer {
      @JsonProperty({ type: Inner, flatten: true }) inner?: Inner;
    }
    expect(seen).toEqual([]);
    const { inner } = deserialize(Outer, text);
    expect(seen).toHaveLength(1);
    expect(seen[0]).toBe(inner);
  });

  test("keeps its fields out of a neighbour's extension data", () => {
    class Bag {
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    @JsonConstructor('id')
    class Inner {
      label = '';
      constructor(readonly id: number) {}
    }
    @JsonConstructor('bag')
    class Outer {
      @JsonProperty({ type: Bag, flatten: true }) bag: Bag;
      @JsonProperty({ type: Inner, flatten: true }) inner?: Inner;
      title = '';
      constructor(bag: Bag) {
        this.bag = bag;
      }
    }
    const outer = deserialize(Outer, '{"title":"t","label":"l","x":1}');
    expect([outer.title, outer.inner?.label, outer.bag.rest]).toEqual(['t', 'l', { x: 1 }]);
  });
});

describe('a subclass of a built-in', () => {
  class Failure extends Error {
    @JsonProperty() code = 0;
  }

  test("keeps an error's message both ways, and never its stack", () => {
    expect(serialize(new Failure('no'))).toBe('{"code":0,"message":"no"}');
    expect(serialize(new Failure())).toBe('{"code":0}');
    expect(deserialize(Failure, '{"code":2,"message":"no"}')).toMatchObject({ code: 2, message: 'no' });
    for (const message of ['1', '["a","b"]', 'null', '{"a":1}']) {
      expect(deserialize(Failure, `{"code":400,"message":${message}}`)).toMatchObject({ code: 400, message: '' });
    }
  });

  test('leaves a member that has its name in another case alone', () => {
    class Reply extends Error {
      @JsonProperty('Message') text = 't';
    }
    expect(serialize(new Reply('no'), { naming: 'PascalCase' })).toBe('{"Message":"t"}');
  });

  test('leaves the message out where the rules say so', () => {
    @JsonObject({ members: 'decorated' })
    class Listed extends Failure {}
    class Quiet extends Failure {}
    configure(Quiet, { properties: { message: { ignore: true } } });
    class Renamed extends Failure {
      @JsonProperty('message') text = 't';
    }
    expect(serialize([new Listed('no'), new Quiet('no'), new Renamed('no')])).toBe(
      '[{"code":0},{"code":0},{"code":0,"message":"t"}]',
    );
  });

  test('is loud where no field shows its data', () => {
    class Pattern extends RegExp {
      @JsonIgnore label = '';
    }
    expect(issuesOf(() => serialize(new Pattern('a')))).toEqual(['unsupported $']);
    expect(modelError(() => deserialize(Pattern, '{}'))).toContain('converter');
  });
});
