// @modes legacy metadata assign scanned
import {
  DateOnly,
  Int32,
  Int64,
  JsonContract,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonProperty,
  JsonRequired,
  Unknown,
  configure,
  constrained,
  contractOf,
  converter,
  nullable,
  oneOf,
  optional,
  shape,
  signalOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';
import { ways } from './ways.js';

describe.each(ways)('through $way', ({ json }) => {
  @JsonContract()
  class User {
    @JsonProperty('user_name', String) name!: string;
    @JsonProperty(Int32) logins = 0;
    @JsonProperty(optional(DateOnly)) born?: DateOnly;
    @JsonProperty(nullable(String)) note: string | null = 'none';
    @JsonIgnore hash = 'secret';
    internal = 'secret';
  }
  const ada = make(User, { name: 'Ada' });
  const text = '{"user_name":"Ada","logins":0,"note":"none"}';

  describe('the members', () => {
    test('are the decorated ones', () => {
      expect(json.serialize(Object.assign(make(User, ada), { __tokens__: ['secret'] }))).toBe(text);
      expect(json.serialize({ ...ada }, { type: User })).toBe(text);
      expect(json.deserialize(User, '{"user_name":"Ada","hash":"x","internal":"x"}')).toEqual(ada);
      expect(
        issuesOf(() => json.deserialize(User, '{"user_name":"","internal":"x"}', { unknownProperties: 'error' })),
      ).toEqual(['unknown-property $.internal']);
    });

    test('are not found by constructing an instance, or by calling its toJSON', () => {
      let made = 0;
      @JsonContract()
      class Counted {
        @JsonProperty(Number) id = ++made;
        toJSON() {
          throw new Error('consulted');
        }
      }
      expect(json.serialize([new Counted(), json.deserialize(Counted, '{}')])).toBe('[{"id":1},{"id":2}]');
      expect(json.serialize({ id: 7 }, { type: Counted })).toBe('{"id":7}');
      expect(made).toBe(2);
    });

    test('each need a declared type, whatever the compiler emitted or the initial value is', () => {
      @JsonContract()
      class Loose {
        @JsonRequired name: string = '';
      }
      const message =
        'Loose.name has no type, which each member of a contract needs. Declare it with @JsonProperty(Type).';
      expect([modelError(() => json.deserialize(Loose, '{}')), modelError(() => json.serialize(new Loose()))]).toEqual([
        message,
        message,
      ]);
      configure(Loose, { properties: { name: { converter: converter(Number, { read: String, write: Number }) } } });
      expect(json.deserialize(Loose, '{"name":1}').name).toBe('1');
    });

    test('keep their order and their values when fields become accessors', () => {
      @JsonContract()
      class Row {
        @JsonProperty(Number) a = 1;
        @JsonProperty(Number) b = 2;
        @JsonProperty(Number) c = 3;
      }
      const hidden = new WeakMap<object, number>();
      Object.defineProperty(Row.prototype, 'a', {
        get() {
          return hidden.get(this);
        },
        set(value) {
          hidden.set(this, value);
        },
      });
      Object.defineProperty(Row.prototype, 'b', {
        set(value) {
          Object.defineProperty(this, 'b', { value, writable: true });
        },
      });
      expect(json.serialize(json.deserialize(Row, '{"c":6,"b":5,"a":4}'))).toBe('{"a":4,"b":5,"c":6}');
    });

    test('are set once, and what a setter throws has its path', () => {
      let calls = 0;
      @JsonContract()
      class Strict {
        @JsonProperty(Number) size = 0;
        constructor() {
          Object.defineProperty(this, 'size', { get: () => 0, set: () => JSON.parse(`{${calls++}`) });
        }
      }
      expect(issuesOf(() => json.deserialize([Strict], '[{"size":1},{"size":2}]'))).toEqual([
        'invalid $[0].size',
        'invalid $[1].size',
      ]);
      expect(calls).toBe(2);
    });

    test('cannot be set on a frozen instance in silence', () => {
      @JsonContract()
      class Frozen {
        @JsonProperty(Number) size = 0;
        constructor() {
          Object.freeze(this);
        }
      }
      expect(modelError(() => json.deserialize(Frozen, '{"size":1}'))).toContain('Frozen.size cannot be assigned');
    });

    test('may be declared with configure', () => {
      class Plain {
        id?: bigint;
        tags: string[] = [];
        secret = 'secret';
      }
      configure(Plain, {
        contract: true,
        naming: 'PascalCase',
        properties: { id: { type: Int64 }, tags: { type: [String] } },
      });
      expect(issuesOf(() => json.deserialize(Plain, '{}'))).toEqual(['required $.Id']);
      expect(JSON.stringify(json.deserialize(Plain, '{"Id":1}'))).toBe('{"Id":1,"Tags":[]}');
    });

    test.each([{ members: 'all' }, { strictNulls: false }] as const)('cannot be loosened by %j', (options) => {
      @JsonObject(options)
      class Admin extends User {}
      expect(modelError(() => json.deserialize(Admin, '{}'))).toContain('Admin is a contract');
    });
  });

  describe('an absent key', () => {
    test('keeps the initial value, and is an issue where there is none', () => {
      expect(json.deserialize(User, '{"user_name":"Ada"}')).toEqual(ada);
      expect(issuesOf(() => json.deserialize([User], '[{},{"logins":"1"}]'))).toEqual([
        'required $[0].user_name',
        'required $[1].user_name',
        'type $[1].logins',
      ]);
      expect(issuesOf(() => json.fromPlain(User, { user_name: undefined }))).toEqual(['required $.user_name']);
      expect(issuesOf(() => json.fromPlain(User, new User()))).toEqual(['required $.user_name']);
    });

    test('is what an undefined value would be written as, so that is an issue too', () => {
      expect(issuesOf(() => json.serialize([ada, new User()]))).toEqual(['required $[1].user_name']);
      expect(issuesOf(() => json.toPlain(make(User, { name: '', logins: undefined })))).toEqual(['required $.logins']);
    });

    test('is not shown to an ignore condition, which expects a value', () => {
      @JsonContract()
      class Tagged {
        @JsonProperty({ type: [String], ignore: (tags: string[]) => tags.length === 0 }) tags!: string[];
      }
      expect(issuesOf(() => json.serialize(new Tagged()))).toEqual(['required $.tags']);
    });

    test('is an issue under @JsonRequired in spite of an initial value, and under required unless optional', () => {
      @JsonContract({ required: true })
      class Page {
        @JsonProperty(Number) size = 20;
        @JsonProperty(optional(Number)) from?: number;
        @JsonProperty(nullable(() => optional(Number))) to?: number | null;
        @JsonProperty(constrained(optional(Number), { minimum: 1 })) step?: number;
        @JsonRequired @JsonProperty(optional(Number)) total?: number;
      }
      expect(issuesOf(() => json.deserialize(Page, '{}'))).toEqual(['required $.size', 'required $.total']);
    });

    test('is an issue on a path, in a flattened class, in a signal, and after an invalid value is skipped', () => {
      @JsonContract()
      class Place {
        @JsonProperty(String) city!: string;
      }
      @JsonContract()
      class Reshaped {
        @JsonProperty({ type: String, path: ['plan', 'name'] }) plan!: string;
        @JsonProperty({ type: Place, flatten: true }) place!: Place;
        @JsonProperty({ type: Number, onInvalid: 'keepDefault' }) size!: number;
        @JsonProperty(signalOf(String)) label = { value: undefined as unknown as string };
      }
      expect(issuesOf(() => json.deserialize(Reshaped, '{"size":"x"}'))).toEqual([
        'required $.plan.name',
        'required $.city',
        'required $.size',
        'required $.label',
      ]);
    });

    test('leaves a flattened class and extension data there, though they are empty', () => {
      @JsonContract()
      class Extra {
        @JsonProperty(optional(String)) note?: string;
      }
      @JsonContract()
      class Flat {
        @JsonProperty({ type: Extra, flatten: true }) extra!: Extra;
      }
      @JsonContract()
      class Open {
        @JsonExtensionData rest!: Record<string, unknown>;
      }
      expect(json.deserialize(Flat, '{}').extra).toBeInstanceOf(Extra);
      expect(json.deserialize([Open], '[{},{},{"a":1}]').map(({ rest }) => rest)).toEqual([{}, {}, { a: 1 }]);
    });

    test('is no issue for a member that the call leaves out, or for populate', () => {
      @JsonContract()
      class Staff {
        @JsonProperty({ type: Number, groups: ['admin'] }) salary!: number;
        @JsonProperty({ type: Number, ignore: 'reading' }) id!: number;
      }
      expect(json.deserialize(Staff, '{}')).toEqual(new Staff());
      expect(issuesOf(() => json.deserialize(Staff, '{}', { groups: ['admin'] }))).toEqual(['required $.salary']);
      expect(json.populate(make(User, ada), '{"logins":2}')).toMatchObject({ name: 'Ada', logins: 2 });
    });

    test('keeps the hook from running', () => {
      @JsonContract()
      class Checked {
        @JsonProperty(String) name!: string;
        @JsonOnDeserialized trim() {
          this.name = this.name.trim();
        }
      }
      expect(issuesOf(() => json.deserialize(Checked, '{}'))).toEqual(['required $.name']);
    });

    test('tells the branches of a oneOf apart, also in a form', () => {
      @JsonContract()
      class Card {
        @JsonProperty(Number) code!: number;
        @JsonProperty(String) last4!: string;
      }
      @JsonContract()
      class Voucher {
        @JsonProperty(String) code!: string;
      }
      expect(json.fromForm(oneOf(Card, Voucher), { code: '7' })).toStrictEqual(make(Voucher, { code: '7' }));
      expect(issuesOf(() => json.fromForm(User, new URLSearchParams('logins=2&born=')))).toEqual([
        'required $.user_name',
      ]);
    });

    test('is filled by createDefault, unless the member is optional', () => {
      expect(json.createDefault(User)).toEqual(make(User, { name: '' }));
    });
  });

  describe('null', () => {
    test('is taken only by a nullable type, in both directions', () => {
      expect(json.deserialize(User, '{"user_name":"","note":null}').note).toBeNull();
      const refused = ['type $.user_name', 'type $.logins', 'type $.born'];
      expect(issuesOf(() => json.deserialize(User, '{"user_name":null,"logins":null,"born":null}'))).toEqual(refused);
      expect(issuesOf(() => json.serialize(make(User, { name: null, logins: null, born: null } as never)))).toEqual(
        refused,
      );
    });

    test('is not read where ignoreCycles put it, unless the type takes it', () => {
      @JsonContract()
      class Node {
        @JsonProperty(() => optional(Node)) next?: Node;
        @JsonProperty(() => [Node]) all: Node[] = [];
      }
      const read = () => json.deserialize(Node, '{"next":null,"all":[null]}', { references: 'ignoreCycles' });
      expect(issuesOf(read)).toEqual(['type $.next', 'type $.all[0]']);
    });

    test('is an absent key under nullAsAbsent', () => {
      const options = { nullAsAbsent: true, emptyStringAsNull: true };
      const user = json.deserialize(User, '{"user_name":"","logins":null,"born":"","note":null}', options);
      expect(user).toEqual(make(User, { name: '', note: null }));
      expect(issuesOf(() => json.deserialize(User, '{"user_name":null}', options))).toEqual(['required $.user_name']);
      expect(json.populate(make(User, ada), '{"user_name":null}', options).name).toBe('Ada');
      expect(
        json.deserialize(shape({ a: optional(Number), b: Unknown }), '{"a":null,"b":null}', options),
      ).toStrictEqual({ b: null });
      expect(issuesOf(() => json.deserialize([Number], '[null]', options))).toEqual(['type $[0]']);
    });

    test("follows the class's nullAsAbsent before the call's", () => {
      @JsonObject({ nullAsAbsent: true })
      class Lenient extends User {}
      @JsonObject({ nullAsAbsent: false })
      class Exact extends User {}
      const input = '{"user_name":"","logins":null}';
      expect(json.deserialize(Lenient, input).logins).toBe(0);
      expect(issuesOf(() => json.deserialize(Exact, input, { nullAsAbsent: true }))).toEqual(['type $.logins']);
    });
  });
});

test('nullAsAbsent leaves a class that is no contract the nulls that it takes', () => {
  class Loose {
    count = 1;
    @JsonProperty(Date) at?: Date | null;
    @JsonRequired id: unknown = undefined;
  }
  const [{ json }] = ways;
  expect(json.deserialize(Loose, '{"count":null,"at":null,"id":1}', { nullAsAbsent: true })).toMatchObject({
    count: 1,
    at: null,
  });
  expect(issuesOf(() => json.deserialize(Loose, '{"id":null}', { nullAsAbsent: true }))).toEqual(['required $.id']);
});

test('contractOf says which members must be present', () => {
  @JsonContract()
  class Line {
    @JsonProperty(String) sku!: string;
    @JsonProperty(Number) quantity = 1;
    @JsonProperty(optional(String)) note?: string;
  }
  const { members, isComplete } = contractOf(Line);
  expect([isComplete, members.map(({ required }) => required)]).toEqual([true, [true, false, false]]);
});
