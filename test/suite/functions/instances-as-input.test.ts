import {
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonPolymorphic,
  JsonProperty,
  type TypeRef,
  Unknown,
  converter,
  deserialize,
  fromPlain,
  generic,
  mapOf,
  nullable,
  oneOf,
  optional,
  populate,
  recordOf,
  setOf,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, modelError } from '../support.js';

describe('populate on a member that holds a subclass', () => {
  class User {
    name = '';
    role = 'guest';
  }
  class Locked extends User {
    @JsonIgnore override role = 'guest';
    @JsonIgnore saves = 0;
    level = 1;
    @JsonOnDeserialized count() {
      this.saves++;
    }
  }
  const text = '{"name":"Ada","role":"admin","level":9}';
  const expected = make(Locked, { name: 'Ada', saves: 1 });

  test.each<TypeRef>([User, nullable(User), validated(User, () => undefined), oneOf(String, User)])(
    'obeys both classes (%#)',
    (user) => {
      const holder = { user: new Locked() };
      expect(populate(holder, `{"user":${text}}`, { type: shape({ user }) }).user).toStrictEqual(expected);
    },
  );

  test('at the root, when flattened, and under an allow-list', () => {
    expect(populate(new Locked(), text, { type: User })).toStrictEqual(expected);
    class Flat {
      @JsonProperty({ type: User, flatten: true }) user: User = new Locked();
    }
    expect(populate(new Flat(), text).user).toStrictEqual(expected);
    @JsonObject({ members: 'decorated' })
    class Listed extends User {}
    expect(populate(new Listed(), text, { type: User })).toStrictEqual(new Listed());
  });

  test('in a hierarchy that does not know the subclass', () => {
    @JsonPolymorphic
    class Pet {}
    @JsonDerivedType('dog')
    class Dog extends Pet {
      name = '';
      owner = 'me';
    }
    class Guard extends Dog {
      @JsonIgnore override owner = 'me';
    }
    const { pet } = populate({ pet: new Guard() }, '{"pet":{"$type":"dog","name":"Rex","owner":"you"}}', {
      type: shape({ pet: Pet }),
    });
    expect(pet).toStrictEqual(make(Guard, { name: 'Rex' }));
  });

  describe('that is copied', () => {
    @JsonConstructor('x', 'y')
    class P {
      constructor(
        readonly x: number,
        readonly y: number,
      ) {}
    }
    const moved = (point: P) => populate({ point }, '{"point":{"y":5}}', { type: shape({ point: P }) }).point;

    test('keeps its class and its own members', () => {
      @JsonConstructor('x', 'y', 'z')
      class P3 extends P {
        constructor(
          x: number,
          y: number,
          readonly z: number,
        ) {
          super(x, y);
          Object.freeze(this);
        }
      }
      class Bare extends P {
        constructor(
          x: number,
          y: number,
          readonly z: number,
        ) {
          super(x, y);
        }
      }
      class Named extends P {
        name = '';
      }
      expect(moved(new P3(1, 2, 3))).toStrictEqual(new P3(1, 5, 3));
      expect(moved(new Bare(1, 2, 3))).toStrictEqual(new Bare(1, 5, 3));
      expect(moved(Object.assign(new Named(1, 2), { name: 'n' }))).toStrictEqual(
        Object.assign(new Named(1, 5), { name: 'n' }),
      );
    });

    test('is loud where a copy would lose one', () => {
      class Frozen extends P {
        constructor(
          x = 0,
          y = 0,
          readonly z = 0,
        ) {
          super(x, y);
          Object.freeze(this);
        }
      }
      expect(issuesOf(() => moved(new Frozen(1, 2, 3)))).toEqual(['invalid $.point.z']);
    });
  });
});

describe('an instance as the input', () => {
  const Cents = converter(Number, { read: (units) => units * 100, write: (cents) => cents / 100 });
  class Geo {
    lat = 0;
  }
  class Model {
    @JsonProperty('full_name') fullName = '';
    @JsonProperty({ path: ['a', 'b'] }) deep = 0;
    @JsonProperty('right') left = '';
    @JsonProperty('left') right = '';
    @JsonProperty([Cents]) prices: number[] = [];
    @JsonProperty({ type: Geo, flatten: true }) geo = new Geo();
    @JsonExtensionData rest: Record<string, unknown> = {};
    @JsonIgnore secret = '';
    lastSeen = new Date(0);
  }

  test('populate copies every member of another of the class, by key', () => {
    const values = {
      fullName: 'Ada',
      deep: 1,
      left: 'l',
      right: 'r',
      prices: [250],
      geo: make(Geo, { lat: 5 }),
      rest: { x: 1 },
      lastSeen: new Date(5),
    };
    const other = make(Model, { ...values, secret: 's' });
    expect(populate(new Model(), other, { naming: 'snake_case' })).toStrictEqual(make(Model, values));
    expect(issuesOf(() => populate(new Model(), make(Model, { fullName: 5 as any })))).toEqual(['type $.full_name']);
  });

  class Document {
    readonly #values: Record<string, unknown>;
    constructor(values: Record<string, unknown>) {
      this.#values = values;
      Object.defineProperty(this, 'quiet', { value: 'q' });
    }
    get $type() {
      return this.#values.$type;
    }
    get NAME() {
      return this.#values.name;
    }
    get lat() {
      return this.#values.lat;
    }
    get age() {
      return this.#values.age;
    }
    get broken() {
      throw new Error('never asked for');
    }
  }
  const document = new Document({ $type: 'person', name: 'Ada', lat: 5, age: 36 });

  test('getters and hidden properties are data, and only those that are wanted are called', () => {
    class Party {}
    @JsonDerivedType('person')
    class Person extends Party {
      name = '';
      quiet = '';
      @JsonProperty('years') age = 0;
      @JsonProperty({ type: Geo, flatten: true }) geo = new Geo();
    }
    const expected = make(Person, { name: 'Ada', quiet: 'q', age: 36, geo: make(Geo, { lat: 5 }) });
    const options = { unknownProperties: 'error' } as const;
    expect(fromPlain([Party], [document, document], options)).toStrictEqual([expected, expected]);
    expect(populate(new Person(), document, options)).toStrictEqual(expected);
    expect(fromPlain(shape({ age: Number }), document)).toEqual({ age: 36 });
  });

  test('also for arguments, and for what a factory asks for', () => {
    @JsonConstructor('name')
    class Built {
      age = 0;
      constructor(readonly name: string) {}
    }
    @JsonObject({ create: ({ age }) => new Made(age) })
    class Made {
      constructor(readonly age: number) {}
    }
    expect([{ ...fromPlain(Built, document) }, { ...fromPlain(Made, document) }]).toEqual([
      { name: 'Ada', age: 36 },
      { age: 36 },
    ]);
  });

  test("a row's wire name wins over a member's key", () => {
    class Row {
      full_name = 'wire';
      fullName = 'key';
    }
    class Dto {
      @JsonProperty('full_name') fullName = '';
    }
    expect(fromPlain(Dto, new Row()).fullName).toBe('wire');
  });
});

describe('a generic class', () => {
  class User {
    name = '';
  }
  class Order {
    total = 0;
  }
  class Page<T> {
    items?: T;
    size = 0;
  }
  const pageOf = (items: TypeRef) => generic(Page, { items });
  const page = (items: unknown) => make(Page, { items, size: 1 });
  const ada = make(User, { name: 'Ada' });

  test.each<[string, TypeRef, (item: object) => unknown]>([
    ['itself', User, (item) => item],
    ['an array', [nullable(User)], (item) => [item, null]],
    ['a set', setOf(User), (item) => new Set([item])],
    ['a record', recordOf(User), (item) => ({ a: item })],
    ['a map', mapOf(Number, User), (item) => new Map([[1, item]])],
    ['a tuple', tupleOf(Date, Unknown, User), (item) => [new Date(0), {}, item]],
    ['a shape', shape({ user: User, note: optional(String) }), (item) => ({ user: item })],
    ['a union', oneOf(Number, User), (item) => item],
    ['another page', pageOf([User]), (item) => page([item])],
  ])('fromPlain converts plain items in %s, and takes a converted page as it is', (_, items, around) => {
    const converted = page(around(ada));
    expect(fromPlain(pageOf(items), page(around({ name: 'Ada' })))).toStrictEqual(converted);
    expect(fromPlain(pageOf(items), converted)).toBe(converted);
  });

  test('fromPlain checks the items, in a hierarchy too', () => {
    expect(issuesOf(() => fromPlain(pageOf([Number]), page(['x'])))).toEqual(['type $.items[0]']);
    @JsonDerivedType(() => Ok, 'ok')
    class Result<T> {
      value?: T;
    }
    class Ok<T> extends Result<T> {}
    expect(fromPlain(generic(Result, { value: User }), make(Ok, { value: { name: 'Ada' } }))).toStrictEqual(
      make(Ok, { value: ada }),
    );
  });

  test('fromPlain lets no branch of a oneOf rest on what an earlier one refused', () => {
    const names = [String] as const;
    const either = oneOf(shape({ names, size: optional(Number) }), shape({ names }));
    expect(issuesOf(() => fromPlain(pageOf(either), page({ names: [1] })))).toEqual(['type $.items']);

    const Link: TypeRef = shape({ back: () => Ring });
    const Ring: TypeRef = shape({ link: Link, size: Number });
    const ring = { link: { back: {} }, size: 'large' };
    ring.link.back = ring;
    const entry = oneOf(shape({ ring: Ring }), shape({ link: Link }));
    expect(() => fromPlain(pageOf(entry), page({ ring, link: ring.link }))).toThrow();
  });

  test('fromPlain takes a converted page with a cycle through a oneOf', () => {
    const Chain: TypeRef = oneOf(String, shape({ next: () => Chain }));
    const loop = { next: {} };
    const converted = page((loop.next = loop));
    expect(fromPlain(pageOf(Chain), converted)).toBe(converted);
  });

  const options = { references: 'preserve' } as const;
  const read = (first: TypeRef, second: TypeRef, json: string) =>
    deserialize(shape({ first, second }), `{"first":${json},"second":{"$ref":"1"}}`, options);
  const users = '{"$id":"1","items":[{"name":"Ada"}]}';

  test.each<[TypeRef, string]>([
    [validated(User, () => undefined), '{}'],
    [converter(String, { read: (name) => make(User, { name }) }), '"Ada"'],
  ])('a $ref brings no null to checked or converted items: %#', (item, json) => {
    const shared = (items: string) => read([nullable(item)], [item], `{"$id":"1","$values":[${items}]}`);
    expect(issuesOf(() => shared(`${json},null`))).toEqual(['reference $.second']);
    const { first, second } = shared(json);
    expect(second).toBe(first);
  });

  test('a $ref to a page of other items is an issue, wherever it stands', () => {
    expect(messagesOf(() => read(pageOf([User]), pageOf([Order]), users))).toEqual([
      'reference $.second: expected an object (Page), but the id "1" is one with members of another type.',
    ]);
    const list = '{"$id":"1","$values":[{"items":[{}]}]}';
    expect(issuesOf(() => read([pageOf([User])], [pageOf([Order])], list))).toEqual(['reference $.second']);
    const forward = `{"second":{"$ref":"1"},"first":${users}}`;
    expect(
      issuesOf(() => deserialize(shape({ second: pageOf([Order]), first: pageOf([User]) }), forward, options)),
    ).toEqual(['reference $.second']);
  });

  test.each<[string, TypeRef, string]>([
    ['a wider type', pageOf([nullable(User)]), users],
    ['the bare class', Page, users],
    ['other items, if there are none', pageOf([Order]), '{"$id":"1","items":[]}'],
  ])('a $ref may stand at %s', (_, second, json) => {
    const both = read(pageOf([User]), second, json);
    expect(both.second).toBe(both.first);
  });
});

test('a mixin that copies statics is loud, since it cannot carry the rules', () => {
  class Login {
    @JsonIgnore password = 'secret';
  }
  function Mixed(this: object) {
    Object.assign(this, new Login());
  }
  Object.setPrototypeOf(
    Mixed,
    Object.create(Function.prototype, { ...Object.getOwnPropertyDescriptors(Login), prototype: {} }),
  );
  class User extends (Mixed as any) {}
  expect(modelError(() => deserialize(User, '{}'))).toBe(
    'User extends a mixin, which loses the rules of the classes in it. Extend IntersectionType(A, B) in its place.',
  );
});
