// @alone
import { Address, Search, User } from './models.js';
import * as theirs from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as c from 'classwire';
import * as ours from 'classwire/class-transformer';
import { describe, expect, expectTypeOf, test } from 'vitest';

type Library = Omit<typeof ours, 'adoptClassTransformer'>;

class Big {
  readonly #digits: string;
  constructor(digits: string) {
    this.#digits = digits.trim();
  }
  toString() {
    return this.#digits;
  }
}
class Role {
  name = 'admin';
}
class Query {
  @Type(() => Address) @Transform(({ value }) => JSON.parse(value), { toClassOnly: true }) filter?: Address;
  @Type(() => Big) @Transform(({ value }) => value.map((text: string) => new Big(text))) prices?: Big[];
  @Type(() => Number) @Transform(({ value }) => (value === 0 || Number.isNaN(value) ? 10 : value)) limit?: number;
  @Type(() => Number) @Transform(({ value }) => Math.min(value, 50)) most?: number;
  @Type(() => Role)
  @Transform(({ value }) => value?.map((role: Role) => role.name), { toPlainOnly: true })
  roles?: Role[];
  @Transform(async ({ value }) => value && new Role(), { toPlainOnly: true }) avatar?: string;
  @Transform(({ value, options }) => value && (options as { user?: string }).user) viewer?: string;
}
class Lazy {
  @Type(() => Address) one?: Promise<Address>;
  @Type(() => Address) many?: Address[];
  @Expose() text?: string;
  any?: unknown;
}
class Twins {
  @Expose({ name: 'name' }) first?: string = 'a';
  @Expose({ name: 'name' }) second?: string = 'b';
}
class Shadowed {
  name = 'field';
  @Expose() _id?: string = '_';
  @Expose({ name: '_id' }) id?: string = 'i';
  @Expose({ name: 'name', toPlainOnly: true }) get label() {
    return 'getter';
  }
}
class Page<T> {
  @Exclude() readonly type: unknown;
  @Type((help) => help!.newObject.type) items?: T[];
  constructor(type: unknown = Role) {
    this.type = type;
  }
}
const make = <T extends object>(type: new () => T, members: Partial<T>) => Object.assign(new type(), members);
const json = (value: unknown) => JSON.parse(JSON.stringify(value));
const user = () =>
  make(User, {
    id: 1,
    address: make(Address, { street: 's' }),
    earlier: [make(Address, { note: 'n' })],
    settings: { a: 1 },
  });
const update = {
  lastName: 'L',
  isAdmin: true,
  address: { zip_code: '1' },
  earlier: [{ street: 't' }, {}],
  settings: { b: 2 },
};

test.each<[string, (library: Library) => unknown]>([
  [
    'a transform gets text where a class is declared',
    (l) => l.plainToInstance(Query, { filter: '{"zip":"1"}' }).filter,
  ],
  ['a transform makes value objects', (l) => String(l.plainToInstance(Query, { prices: ['1.5'] }).prices)],
  ['a transform mends a number', (l) => ['', 'x', '3'].map((limit) => l.plainToInstance(Query, { limit }).limit)],
  [
    'a transform writes names',
    (l) => l.instanceToPlain(make(Query, { roles: [new Role()], prices: [], most: 1 })).roles,
  ],
  ['an async transform', (l) => l.instanceToPlain(make(Query, { avatar: 'a', prices: [], most: 1 })).avatar],
  ["the caller's own option", (l) => l.plainToInstance(Query, { viewer: 'x' }, { user: 'ada' } as never).viewer],
  [
    'numbers as a query spells them',
    (l) => ['.5', '-.5', '5.', '+0.50', '00', '5.e1'].map((page) => l.plainToInstance(Search, { page }).page),
  ],
  [
    'NaN and Infinity',
    (l) =>
      [NaN, Infinity].map((id) => [
        l.instanceToPlain(make(Search, { page: id })).page,
        l.plainToInstance(Search, { page: id }).page,
        l.plainToInstance(User, { id }).id,
      ]),
  ],
  ['an invalid date', (l) => l.instanceToPlain(make(Search, { after: new Date(NaN) })).after],
  ['an error', (l) => l.instanceToPlain({ error: Object.assign(new RangeError('hidden'), { code: 7 }) })],
  ['exposeUnsetFields', (l) => l.instanceToPlain({ a: 1 }, { exposeUnsetFields: true })],
  ['two members with one name', (l) => [l.plainToInstance(Twins, { name: 'x' }), l.instanceToPlain(new Twins())]],
  [
    "another member's key as a name",
    (l) => [l.plainToInstance(Shadowed, { _id: 'x', name: 'n' }).id, l.instanceToPlain(new Shadowed())],
  ],
  [
    'a promise at the root',
    (l) => Promise.all([l.plainToInstance(Role, Promise.resolve({})), l.instanceToPlain(Promise.resolve(new Role()))]),
  ],
  [
    'promises in members',
    async (l) => {
      const given = { one: { zip_code: '1' }, many: [{}], text: 't', any: null };
      const read = l.plainToInstance(
        Lazy,
        Object.fromEntries(Object.entries(given).map(([key, value]) => [key, Promise.resolve(value)])),
      );
      return json(
        await Promise.all(
          [read, l.instanceToPlain(read), l.instanceToInstance(read).many!].flatMap((one) => Object.values(one)),
        ),
      );
    },
  ],
  [
    'newObject',
    (l) => [l.plainToInstance(Page, { items: [{}] }), l.plainToClassFromExist(new Page(Address), { items: [{}] })],
  ],
  [
    'FromExist with nothing to read',
    (l) =>
      [null, undefined].flatMap((none) => [
        l.plainToClassFromExist(user(), none),
        l.classToClassFromExist(none, user()),
      ]),
  ],
  ['plainToClassFromExist', (l) => l.plainToClassFromExist(user(), update, { exposeUnsetFields: false })],
  [
    'plainToClassFromExist, on lists',
    (l) => l.plainToClassFromExist([make(Role, { name: 'a' }), { b: 1 }], [{ x: 1 }, { y: 1 }, { z: 1 }]),
  ],
  [
    'classToPlainFromExist',
    (l) =>
      l.classToPlainFromExist({ role: new Role(), list: [{ a: 1 }] }, { id: 1, role: { b: 1 }, list: [{ c: 1 }, 2] }),
  ],
  [
    'classToClassFromExist',
    (l) => l.classToClassFromExist(make(Role, { name: 'a' }), Object.assign(new Role(), { kept: 1 })),
  ],
  [
    'the text functions',
    (l) => [l.serialize([new Role()]), l.deserialize(Role, '{"name":"a"}'), l.deserializeArray(Role, '[{}]')],
  ],
  ['ClassTransformer', (l) => new l.ClassTransformer().plainToInstance(Address, { zip_code: '1' })],
  [
    'the method decorators',
    (l) => {
      class Service {
        role = new Role();
        @l.TransformInstanceToPlain({ excludePrefixes: ['n'] }) plain() {
          return this.role;
        }
        @l.TransformInstanceToInstance() copy() {
          return this.role;
        }
        @l.TransformPlainToInstance(Role) async read(name: string) {
          return { name };
        }
      }
      const service = new Service();
      return Promise.all([service.plain(), service.copy() === service.role, service.read('a')]);
    },
  ],
])('as in class-transformer: %s', async (_, action) => {
  expect(await action(ours)).toStrictEqual(await action(theirs as Library));
});

test('the entry has every export of class-transformer, with its type', () => {
  const names = Object.keys(theirs).filter((name) => !['default', '__esModule', 'module.exports'].includes(name));
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(names));
  expectTypeOf(ours.plainToClassFromExist([new Role()], [{}])).toEqualTypeOf<Role[]>();
  expectTypeOf(ours.deserializeArray).toEqualTypeOf(theirs.deserializeArray);
  expectTypeOf(ours.classToPlainFromExist).toEqualTypeOf(theirs.classToPlainFromExist);
  expectTypeOf(ours.classToClassFromExist).toEqualTypeOf(theirs.classToClassFromExist);
});

test("a transform gets each call's very options", () => {
  class Spy {
    @Transform(({ options }) => [options.groups]) seen: unknown;
  }
  for (const groups of [['a'], ['a']])
    expect((ours.plainToInstance(Spy, { seen: 1 }, { groups }).seen as unknown[])[0]).toBe(groups);
});

test('a value that a transform does not mend is still refused', () => {
  expect(() => ours.plainToInstance(Query, { most: 'x' })).toThrow('$.most: expected a number');
  expect(c.fromPlain(Query, { filter: '{"zip":"1"}' }).filter).toEqual({ zip: '1' });
});

describe('a FromExist function', () => {
  test('returns the object given, and keeps those inside it', () => {
    const given = user();
    const { address, settings, earlier } = given;
    expect(ours.plainToClassFromExist(given, update)).toBe(given);
    expect([given.address === address, given.settings === settings, given.earlier[0] === earlier[0]]).toEqual([
      true,
      true,
      true,
    ]);
    const plain = {};
    expect(ours.classToPlainFromExist(given, plain)).toBe(plain);
    expect(() => ours.plainToClassFromExist(given, { id: 'x' })).toThrow('$.id: expected a number');
  });

  test("obeys each object's own class, and reaches no prototype", () => {
    @c.JsonDerivedType(() => Vault, 'vault')
    class Place {
      @Type(() => Address) address?: Address;
    }
    class Vault extends Place {}
    class Secret extends Address {
      @c.JsonIgnore code = 'c';
    }
    const vault = make(Vault, { address: new Secret() });
    const plain = JSON.parse(
      '{"address":{"code":"x","street":"s"},"__proto__":{"a":1},"constructor":{"prototype":{"a":1}}}',
    );
    expect(ours.plainToClassFromExist(vault, plain)).toBe(vault);
    expect([vault.address, 'a' in vault, 'a' in {}]).toEqual([{ code: 'c', street: 's' }, false, false]);
  });
});

test('a hint names only what these functions take', () => {
  class Counted {
    @Expose() a?: number;
    @c.JsonProperty({ numbersFromStrings: true }) b?: number;
    @c.JsonProperty([Number]) list?: number[];
  }
  expect(() => ours.plainToInstance(Counted, { a: '1' })).toThrow(
    '1 problem reading Counted\n  $.a: expected a number, found the string "1". Add @Type(() => Number), or set enableImplicitConversion.',
  );
  expect(ours.plainToInstance(Counted, { a: '1' }, { enableImplicitConversion: true }).a).toBe(1);
  expect(() => ours.plainToInstance(Counted, { list: ['1'] })).toThrow(
    'Add @JsonProperty({ numbersFromStrings: true }) to',
  );
  expect(ours.plainToInstance(Counted, { b: '1' }).b).toBe(1);
  expect(() => ours.plainToInstance(Counted, { a: 'NaN' })).toThrow(/found the string "NaN"\.$/);
  expect(() => ours.plainToInstance(Counted, { a: '' })).toThrow(/found the string ""\.$/);
  expect(() => ours.plainToInstance(Counted, '{}')).toThrow('Parse the text first.');
});

// test/nest runs the real helpers. These classes are of their shape: they extend nothing, and copy initial values.
describe("a class from one of Nest's mapped types", () => {
  function inheritPropertyInitializers(target: any, source: any, isTaken = (_: string) => true) {
    try {
      const blank = new source();
      for (const key of Object.getOwnPropertyNames(blank))
        if (blank[key] !== undefined && isTaken(key)) target[key] = blank[key];
    } catch {
      // As Nest does.
    }
  }
  const pick = (source: object, ...keys: string[]) =>
    class PickClassType {
      constructor() {
        inheritPropertyInitializers(this, source, (key) => keys.includes(key));
      }
    };
  const partial = (source: object) =>
    class PartialClassType {
      constructor() {
        inheritPropertyInitializers(this, source);
      }
    };
  class Account {
    @c.JsonRequired @c.JsonProperty('first_name') firstName?: string;
    @c.JsonIgnore isAdmin?: boolean;
    age?: number;
  }
  ours.adoptClassTransformer();

  test("has its source's rules and fields", () => {
    class Update extends partial(class extends pick(Account, 'firstName', 'isAdmin') {}) {}
    const plain = { first_name: 'A', isAdmin: true };
    expect(ours.plainToInstance(Update, plain)).toEqual({ firstName: 'A' });
    expect(c.deserialize(Update, JSON.stringify({ ...plain, age: 1 }))).toEqual({ firstName: 'A' });
    expect([c.fromPlain(Update, {}), c.serialize(Object.assign(new Update(), { isAdmin: true }))]).toEqual([{}, '{}']);
    expect(c.deserialize(class extends partial(Address) {}, '{"note":"n","other":1}')).toEqual({ note: 'n' });
  });

  test('is refused where its source cannot be found, except by these functions', () => {
    class Update extends partial(null as never) {}
    expect(() => c.fromPlain(Update, {})).toThrow(
      'Import PartialType, PickType, OmitType and IntersectionType from classwire/nestjs.',
    );
    expect(ours.plainToInstance(Update, { a: 1 })).toEqual({ a: 1 });
  });
});
