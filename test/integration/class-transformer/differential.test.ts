import { Album, Atlas, OpenSummary, Search, Summary, User, Address } from './models.js';
import * as theirs from 'class-transformer';
import * as ours from 'classwire/class-transformer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const word = fc.string({ minLength: 1, maxLength: 6 });
const moment = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });
const date = fc.oneof(
  moment,
  moment.map((value) => value.toISOString()),
  moment.map((value) => value.toISOString().slice(0, 10)),
  moment.map((value) => value.toISOString().slice(0, 19)),
  moment.map(Number),
);
const some = (fields: Record<string, fc.Arbitrary<unknown>>, requiredKeys: string[] = []) =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const free = fc.oneof(word, fc.integer(), few(fc.boolean()), some({ a: fc.option(word), _b: some({ c: moment }) }));

const address = some({ street: word, zip_code: word, geo: few(fc.nat()), note: word, unknown: free });
const photo = fc.oneof(
  some({ kind: fc.constant('landscape'), file: word, panorama: fc.boolean() }, ['kind']),
  some({ kind: fc.constant('portrait'), file: word, takenAt: address }, ['kind']),
);
const summary = some({ id: fc.nat(), first: word, last: word, trail: word, hidden: address });

const models: [new () => object, fc.Arbitrary<object>][] = [
  [
    User,
    some({
      id: fc.nat(),
      createdAt: date,
      deletedBy: word,
      first_name: word,
      lastName: fc.option(word),
      email: fc.constant('Ada@Example.com'),
      password: word,
      isAdmin: fc.boolean(),
      role: fc.option(word),
      handle: word,
      nick: word,
      visits: fc.nat(),
      invite: word,
      address: fc.option(address),
      earlier: few(fc.option(address)),
      route: few(few(address)),
      settings: some({ theme: free, _draft: free }),
      _cache: free,
      initials: word,
      unknown: free,
    }),
  ],
  [Album, some({ cover: photo, pages: few(photo) })],
  [Atlas, some({ visited: few(address), byName: some({ home: address, 7: address }), days: few(date) })],
  [Summary, summary],
  [OpenSummary, summary],
  [
    Search,
    some({
      page: fc.oneof(fc.nat(), fc.nat().map(String), fc.constantFrom('007', '+3', ' 4', '-01.5')),
      ids: few(fc.nat().map(String)),
      exact: fc.constantFrom(true, false, 'true', 1, 0, null),
      term: fc.oneof(word, fc.nat(), fc.boolean()),
      after: date,
      size: fc.nat().map(String),
      tags: fc.oneof(fc.constant('a,b'), few(word)),
    }),
  ],
];

const optionSets: (theirs.ClassTransformOptions | undefined)[] = [
  undefined,
  { groups: ['admin'] },
  { groups: ['self', 'other'], version: 1 },
  { version: 2 },
  { version: 3, groups: [] },
  { excludeExtraneousValues: true },
  { excludeExtraneousValues: true, exposeDefaultValues: true, groups: ['admin'] },
  { exposeUnsetFields: false },
  { strategy: 'excludeAll' },
  { strategy: 'exposeAll', enableCircularCheck: true },
  { excludePrefixes: ['_', 'zip'] },
  { enableImplicitConversion: true },
];

/** Classes and values, without the keys that hold undefined. */
function outline(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Symbol.iterator in value) return [value.constructor.name, Array.from(value as Iterable<unknown>, outline)];
  const entries = Object.entries(value).filter(([, child]) => child !== undefined);
  return [value.constructor.name, Object.fromEntries(entries.map(([key, child]) => [key, outline(child)]))];
}

const runs = { seed: 8, numRuns: 25 };

describe.each(models)('%o', (type, arbitrary) => {
  describe.each(optionSets)('with %j', (options) => {
    test('plainToInstance agrees, and leaves its input alone', () => {
      const agrees = (plain: object) => {
        const before = structuredClone(plain);
        const read = ours.plainToInstance(type, plain, options);
        expect(plain).toStrictEqual(before);
        expect(read).toStrictEqual(theirs.plainToInstance(type, before, options));
      };
      fc.assert(fc.property(arbitrary, agrees), runs);
    });

    // There class-transformer leaves out the tag, without which the data cannot be read back.
    const dropsTag = type === Album && (options?.excludeExtraneousValues || options?.strategy === 'excludeAll');
    if (dropsTag) return;
    test('instanceToPlain agrees', () => {
      const agrees = (plain: object) => {
        const make = () => theirs.plainToInstance(type, structuredClone(plain), { groups: ['admin'] });
        expect(outline(ours.instanceToPlain(make(), options))).toStrictEqual(
          outline(theirs.instanceToPlain(make(), options)),
        );
      };
      fc.assert(fc.property(arbitrary, agrees), runs);
    });
  });
});

describe.each(models.slice(3))('a copy of %o', (type, arbitrary) => {
  test.each(optionSets)('agrees with %j', (options) => {
    const agrees = (plain: object) => {
      const { hidden, ...rest } = plain as { hidden?: unknown };
      const instance = theirs.plainToInstance(type, rest);
      expect(ours.instanceToInstance(instance, options)).toStrictEqual(theirs.instanceToInstance(instance, options));
    };
    fc.assert(fc.property(arbitrary, agrees), runs);
  });
});

test.each([{ ignoreDecorators: true }, { ignoreDecorators: true, excludeExtraneousValues: true }])(
  '%j agrees',
  (options) => {
    const plain = { id: 1, deletedBy: 'x', firstName: 'A', password: 'p', address: { zip: '1', note: 'n' }, other: 2 };
    const user = ours.plainToInstance(User, plain, options);
    expect(user).toStrictEqual(theirs.plainToInstance(User, plain, options));
    expect(outline(ours.instanceToPlain(user, options))).toStrictEqual(outline(theirs.instanceToPlain(user, options)));
  },
);

test('targetMaps agrees', () => {
  class Foreign {
    home: unknown;
  }
  const options = { targetMaps: [{ target: Foreign, properties: { home: Address } }] };
  const plain = { home: { zip_code: '1' } };
  const read = ours.plainToInstance(Foreign, plain, options);
  expect(read.home).toBeInstanceOf(Address);
  expect(read).toStrictEqual(theirs.plainToInstance(Foreign, plain, options));
});

test('an entity is read through its getters, and a transform gets the entity itself', () => {
  class Row {
    #id = 7;
    first = 'Ada';
    get id() {
      return this.#id;
    }
    get last() {
      return 'Lovelace';
    }
  }
  const read = ours.plainToInstance(Summary, [new Row()]);
  expect(read[0]).toMatchObject({ id: 7, name: 'Ada Lovelace' });
  expect(read).toStrictEqual(theirs.plainToInstance(Summary, [new Row()]));
});

test('an instance of the class itself is read anew, so that the options apply to it', () => {
  const given = Object.assign(new Address(), { street: 's', note: 'private' });
  const options = { excludeExtraneousValues: true };
  expect(ours.plainToInstance(Address, given, options)).toStrictEqual(theirs.plainToInstance(Address, given, options));
  expect(given.note).toBe('private');
});

test.each([[null], [undefined], [[]], [[null, {}]]])('the root %j agrees', (value) => {
  expect(ours.plainToClass(Address, value)).toStrictEqual(theirs.plainToClass(Address, value));
  expect(ours.classToPlain(value)).toStrictEqual(theirs.classToPlain(value));
  expect(ours.instanceToInstance(value)).toStrictEqual(theirs.instanceToInstance(value));
});

test('values with no type agree, and are copies', () => {
  class Bare {
    value: unknown;
  }
  const inner = Object.assign(new Bare(), { value: [1n, Number.NaN, undefined] });
  const value = { day: new Date(5), bytes: Buffer.from('a'), map: new Map([['k', inner]]), inner };
  const bare = Object.assign(new Bare(), { value });
  expect(ours.instanceToPlain(bare)).toStrictEqual(theirs.instanceToPlain(bare));

  const { map, ...copied } = value;
  expect(ours.plainToInstance(Bare, { value: copied })).toStrictEqual(theirs.plainToInstance(Bare, { value: copied }));
  const copy = ours.instanceToInstance(bare).value as typeof value;
  expect(copy).toStrictEqual(value);
  for (const key of ['day', 'bytes', 'map', 'inner'] as const) expect(copy[key]).not.toBe(value[key]);
  copy.bytes[0] = 0;
  expect(value.bytes.toString()).toBe('a');
});

test('enableCircularCheck agrees', () => {
  class Node {
    @theirs.Type(() => Node) parent?: Node;
    @theirs.Type(() => Node) children: Node[] = [];
    data: Record<string, unknown> = {};
  }
  const [root, child] = [new Node(), new Node()];
  root.children.push(child, root);
  child.parent = root;
  root.data.self = root.data;
  const options = { enableCircularCheck: true };
  expect(outline(ours.instanceToPlain(root, options))).toEqual(outline(theirs.instanceToPlain(root, options)));
  expect(ours.plainToInstance(Node, root, options)).toEqual(theirs.plainToInstance(Node, root, options));
  expect(ours.instanceToInstance(root, options).children[0].parent).toBe(root);
  expect(theirs.instanceToInstance(root, options).children[0].parent).toBe(root);
});

test('a type function that looks at the object agrees', () => {
  class Message {
    kind = '';
    @theirs.Type((help) => ({ address: Address, time: Date })[help!.object.kind as string]!) body: unknown;
  }
  const plain = [
    { kind: 'address', body: { zip_code: '1' } },
    { kind: 'time', body: '2024-03-10' },
    { kind: 'other', body: { a: 1 } },
    { kind: 'address', body: [{ zip_code: '2' }] },
  ];
  const read = ours.plainToInstance(Message, plain);
  expect(read).toStrictEqual(theirs.plainToInstance(Message, plain));
  expect(outline(ours.instanceToPlain(read))).toEqual(outline(theirs.instanceToPlain(read)));
});

test('@Type converts ids, decimals, moments and buffers in the same way', () => {
  class Wrapped {
    constructor(readonly inner: string | number) {}
    valueOf() {
      return this.inner;
    }
    toString() {
      return String(this.inner);
    }
  }
  class Row {
    @theirs.Type(() => String) id: unknown;
    @theirs.Type(() => Number) price: unknown;
    @theirs.Type(() => Number) count: unknown;
    @theirs.Type(() => Date) at: unknown;
    @theirs.Type(() => Date) day: unknown;
    @theirs.Type(() => Buffer) bytes: unknown;
  }
  const plain = {
    id: new Wrapped('a1'),
    price: new Wrapped('1.5'),
    count: 3n,
    at: new Wrapped(9),
    day: '2024-03-10',
    bytes: 'é',
  };
  expect(ours.plainToInstance(Row, plain)).toStrictEqual(theirs.plainToInstance(Row, plain));
  const row = Object.assign(new Row(), plain);
  expect(ours.instanceToPlain(row)).toStrictEqual(theirs.instanceToPlain(row));
});

test('fields that cannot be seen, and setters, are filled in the same way', () => {
  class Assigned {
    declare name: string;
    @theirs.Exclude() declare hash: string;
    declare doubled: number;
    callback = () => 1;
    set half(value: number) {
      this.doubled = value * 2;
    }
    method() {}
  }
  class Empty {}
  const plain = JSON.parse(
    '{"name":"a","hash":"h","half":2,"method":1,"callback":1,"constructor":1,"__proto__":{"x":1}}',
  );
  const read = ours.plainToInstance(Assigned, plain);
  expect({ ...read }).toStrictEqual({ name: 'a', doubled: 4, callback: expect.any(Function) });
  expect(Object.keys(read)).toEqual(Object.keys(theirs.plainToInstance(Assigned, plain)));
  expect(ours.plainToInstance(Empty, plain)).toStrictEqual(theirs.plainToInstance(Empty, plain));
  expect(ours.plainToInstance(Object, plain)).toStrictEqual(theirs.plainToInstance(Object, plain));
});

test("an undecorated class's toJSON shows nothing that an allow-list would hide", () => {
  class Document {
    toJSON() {
      return { hash: 'h' };
    }
  }
  for (const options of [{ excludeExtraneousValues: true }, { strategy: 'excludeAll' }] as const) {
    expect(ours.instanceToPlain(new Document(), options)).toEqual(theirs.instanceToPlain(new Document(), options));
  }
});
