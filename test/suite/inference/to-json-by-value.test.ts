// @modes legacy scanned
import { JsonIgnore, Unknown, configure, converter, deserialize, mapOf, populate, serialize, toPlain } from 'classwire';
import { describe, expect, test } from 'vitest';
import { withEmittedType } from '../../support/emitted.js';
import { issuesOf, make } from '../support.js';

function holderOf(type: unknown, value: unknown) {
  class Holder {
    value = value;
  }
  return new (withEmittedType(Holder, 'value', type))();
}

describe.each([true, false])('with compile: %s', (compile) => {
  const written = (value: unknown, options = {}) => JSON.parse(serialize(value, { compile, ...options }));

  describe('a toJSON that depends on the value', () => {
    const define = () => {
      class User {
        @JsonIgnore note = 'n';
        name = 'Ada';
        visibility = 'public';
        email = 'ada@example.com';
        toJSON() {
          const { name, visibility, email } = this;
          return visibility === 'private' ? { name, visibility } : { name, visibility, email };
        }
      }
      return [new User(), make(User, { visibility: 'private' })];
    };
    const [open, shy] = define().map((user) => user.toJSON());

    test('hides a field of just the values that it hides it for, in either order', () => {
      expect(written(define())).toEqual([open, shy]);
      expect(written(define().reverse())).toEqual([shy, open]);
    });

    test('and so under an emitted type', () => {
      expect(define().map((user) => written(holderOf(user.constructor, user)).value)).toEqual([open, shy]);
    });

    test.each([
      ['text', '555-0100'],
      ['a number', 5550100],
      ['zero', 0],
      ['an empty text', ''],
      ['a flag', true],
      ['null', null],
      ['a date', new Date(0)],
      ['a list', ['555-0100']],
      ['an empty list', []],
      ['an object', { home: '555-0100' }],
    ])('leaves no verdict for the next value, where the field is %s', (_, phone) => {
      class User {
        @JsonIgnore note = '';
        role = 'guest';
        phone = phone;
        toJSON() {
          return this.role === 'staff' ? { role: this.role, phone: this.phone } : { role: this.role };
        }
      }
      const users = [make(User, { role: 'staff' }), new User()];
      expect(users.map((user) => serialize(user, { compile }))).toEqual(users.map((user) => JSON.stringify(user)));
    });

    const ignoring = (fields: object, toJSON: (model: any) => unknown) => {
      class Model {
        @JsonIgnore note = '';
        toJSON() {
          return toJSON(this);
        }
      }
      return Object.assign(new Model(), fields);
    };

    test.each<[string, unknown, (model: any) => unknown]>([
      ['what a computed property happens to be', 4, ({ id }) => ({ id, count: 4 })],
      ['a hundred times a computed property', 300, ({ id }) => ({ id, count: 3 })],
      ['the same as a field that is shown', 7, ({ id }) => ({ id })],
      ['the same as a label', 'blue', ({ id }) => ({ id, theme: 'blue' })],
      ['zero, beside a count', 0, ({ hidden, ...rest }) => ({ ...rest, count: 0 })],
      ['a flag, beside another', true, ({ hidden, ...rest }) => ({ ...rest, isNew: true })],
    ])('does not bring out a hidden field that is %s', (_, hidden, toJSON) => {
      expect(written(ignoring({ id: 7, hidden }, toJSON))).toEqual({ id: 7 });
    });

    test.each(['Ada', '', 0, 7, true, false, null])('keeps a field of %j that it only renames', (value) => {
      const model = ignoring({ id: 7, value }, ({ id, value }) => ({ id, other: value }));
      expect(written(model)).toEqual({ id: 7, value });
    });

    test.each<[string, unknown, unknown]>([
      ['a range', 23, '20 to 29'],
      ['a rounded number', 59.913868, 59.9],
      ['a text of another length', 'secret', 'sec***'],
      ['a day', new Date(1e12), '2001-09-09'],
      ['a count', ['a', 'b'], 2],
      ['one of two equal values', { id: 1, pin: 1 }, { id: 1 }],
      ['the values of a map', new Map([['ada@example.com', 1]]), [1]],
      ['null', 'null', null],
    ])('keeps %s that stands in place of a field', (_, exact, shown) => {
      expect(written(ignoring({ exact }, () => ({ exact: shown })))).toEqual({ exact: shown });
    });

    test('keeps an emitted class masked for the values that its text masks', () => {
      class Contact {
        email = 'ada@example.com';
        toJSON() {
          return this.email.endsWith('.gov') ? '***' : this.email;
        }
      }
      const values = ['a@example.com', 'b@example.gov'].map((email) => holderOf(Contact, make(Contact, { email })));
      expect(written(values)).toEqual([{ value: { email: 'a@example.com' } }, { value: '***' }]);
    });

    test('gives an emitted Money one form for all amounts', () => {
      class Money {
        amount = 0;
        currency = 'EUR';
        toJSON() {
          return `${this.amount.toFixed(2)} ${this.currency}`;
        }
      }
      for (const amount of [0, 0.001, 0.1 + 0.2, -5, 19.999, 1234567.891, 1e21, 1.5e-9, -1.25e30]) {
        expect(written(holderOf(Money, make(Money, { amount }))).value).toEqual({ amount, currency: 'EUR' });
      }
    });
  });

  describe('a toJSON that only some instances have', () => {
    test.each([
      ['no rules', undefined],
      ['an ignore rule', { note: { ignore: true } }],
    ])('counts for those instances, in a class with %s', (_, properties) => {
      for (const order of [
        [0, 1, 0],
        [1, 0, 1],
      ]) {
        class Row {
          id = 1;
          hash = 'secret';
        }
        if (properties) configure<any>(Row, { properties });
        const rows = [new Row(), Object.defineProperty(new Row(), 'toJSON', { value: () => ({ id: 1 }) })];
        const values = order.map((index) => rows[index]);
        const expected = JSON.parse(JSON.stringify(values));
        expect(values.map((value) => written(value))).toEqual(expected);
        expect(written(values)).toEqual(expected);
        expect(values.map((value) => written(holderOf(Row, value)).value)).toEqual(expected);
      }
    });

    test('counts where it is an arrow function in a field', () => {
      class Row {
        @JsonIgnore note = '';
        id = 1;
        hash = 'secret';
        toJSON = () => ({ id: this.id });
      }
      expect(written([new Row()])).toEqual([{ id: 1 }]);
    });

    test('counts once the class has gained it', () => {
      class Row {
        hash = 'secret';
      }
      expect(written([new Row()])).toEqual([{ hash: 'secret' }]);
      Object.assign(Row.prototype, { toJSON: () => 'hidden' });
      expect(written([new Row()])).toEqual(['hidden']);
    });
  });

  describe("the toJSON of a built-in's subclass", () => {
    const filled: [string, any, unknown[]][] = [
      ['Map', Map, [[['key', 'secret']]]],
      ['Set', Set, [['secret']]],
      ['Array', Array, ['secret']],
      ['Date', Date, [0]],
      ['Uint8Array', Uint8Array, [[1, 2]]],
      ['URL', URL, ['https://ada:secret@example.com/']],
    ];

    describe.each(filled)('%s', (_, Base, args) => {
      class Vault extends Base {
        toJSON() {
          return 'hidden';
        }
      }
      const vault = Reflect.construct(Vault, args);
      const own = Object.assign(new Base(...args), { toJSON: () => 'hidden' });

      test.each([vault, own].map((value) => [value]))('is written, wherever no type is declared (%#)', (value) => {
        const usual = new Base(...args);
        expect(written([usual, value, { value }, new Map([['value', value]])]).slice(1)).toEqual([
          'hidden',
          { value: 'hidden' },
          { value: 'hidden' },
        ]);
        expect([written(value), written(value, { type: Unknown }), toPlain(value)]).toEqual(Array(3).fill('hidden'));
      });

      test('and where only an initial value types the member', () => {
        class Bank {
          value = vault;
        }
        expect(written(new Bank())).toEqual({ value: 'hidden' });
      });
    });

    test.each(filled.slice(0, 3))('is written under the emitted type %s', (_, Base, args) => {
      class Vault extends Base {
        toJSON() {
          return 'hidden';
        }
      }
      const holders = [Base, Vault].map((type) => holderOf(type, Reflect.construct(Vault, args)));
      expect(written(holders)).toEqual([{ value: 'hidden' }, { value: 'hidden' }]);
    });

    test('hides keys as well as values', () => {
      class Scores extends Map<string, number> {
        toJSON() {
          return [...this.values()];
        }
      }
      expect(written(new Scores([['ada@example.com', 1]]))).toEqual([1]);
    });

    test('leaves the usual form to one that shows all it holds', () => {
      class Pairs extends Map<string, number> {
        toJSON() {
          return [...this];
        }
      }
      expect(written(new Pairs([['a', 1]]))).toEqual({ a: 1 });
    });

    test('gives way to a declared type', () => {
      class Vault extends Map<string, string> {
        toJSON() {
          return 'hidden';
        }
      }
      expect(written(new Vault([['a', 'b']]), { type: mapOf(String, String) })).toEqual({ a: 'b' });
    });
  });

  describe('a toJSON that copies the instances it holds', () => {
    class Author {
      name = 'Ada';
      @JsonIgnore pw = 'secret';
    }
    const author = { name: 'Ada' };

    test.each<[string, (book: any) => unknown, unknown]>([
      ['under their own key', (book) => ({ author: { ...book.author } }), { author }],
      ['under another key', (book) => ({ by: { ...book.author } }), { by: author }],
      ['in a list', (book) => ({ all: book.all.map((one: object) => ({ ...one })) }), { all: [author] }],
      ['further down', (book) => ({ data: { author: { ...book.author } } }), { data: { author } }],
      ['as its whole result', (book) => ({ ...book.author }), author],
      ['as a list of its own', (book) => [{ ...book.author }], [author]],
    ])('does not undo their rules: %s', (_, toJSON, expected) => {
      class Book {
        author = new Author();
        all = [new Author()];
        toJSON() {
          return toJSON(this);
        }
      }
      expect(written(new Book())).toEqual(expected);
    });

    test('keeps what it picks under a name of its own', () => {
      class Book {
        author = new Author();
        toJSON() {
          return { pw: this.author.pw, login: { pw: this.author.pw }, site: { name: 'a', pw: 'other' } };
        }
      }
      expect(written(new Book())).toEqual(new Book().toJSON());
    });

    test("keeps another object's property of the same name", () => {
      class Book {
        author = new Author();
        site = { pw: 'public' };
        toJSON() {
          return { author: { ...this.author }, site: { ...this.site }, pw: 'own' };
        }
      }
      expect(written(new Book())).toEqual({ author, site: { pw: 'public' }, pw: 'own' });
    });
  });

  describe('an immutable collection, whose empty instance is shared', () => {
    class Bag {
      static empty?: Bag;
      size = 0;
      nodes: [string, number][] = [];
      constructor(nodes?: [string, number][]) {
        if (!nodes) return (Bag.empty ??= this);
        [this.nodes, this.size] = [nodes, nodes.length];
      }
      *[Symbol.iterator]() {
        yield* this.nodes;
      }
      toJSON() {
        return Object.fromEntries(this);
      }
    }
    class State {
      bag = new Bag();
    }

    test.each(['{"a":1}', '{"size":3}', '{"a":1,"size":3}'])('refuses %s', (json) => {
      expect(issuesOf(() => deserialize(State, `{"bag":${json}}`, { compile }))).toEqual(['type $.bag']);
      expect(issuesOf(() => populate(new State(), `{"bag":${json}}`, { compile }))).toContain('type $.bag');
      expect(new Bag().size).toBe(0);
    });

    test('is read with the converter that the issue asks for', () => {
      const read = (map: Map<string, number>) => new Bag([...map]);
      const converters = [[Bag, converter(mapOf(String, Number), { read, write: (bag) => new Map(bag) })]] as const;
      const state = deserialize(State, '{"bag":{"a":1}}', { compile, converters });
      expect([state.bag.size, written(state, { converters })]).toEqual([1, { bag: { a: 1 } }]);
    });

    test('is not an iterable class whose members are written and read back', () => {
      class Playlist {
        songs: string[] = [];
        *[Symbol.iterator]() {
          yield* this.songs;
        }
        toJSON() {
          return [...this];
        }
      }
      const list = make(Playlist, { songs: ['a'] });
      expect(deserialize(Playlist, serialize(list, { compile, type: Playlist }), { compile })).toStrictEqual(list);
    });
  });
});
