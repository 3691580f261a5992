// @alone
import { Address, Album, Atlas, Landscape, Portrait, Search, Summary, User, photos } from './models.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  DateOnly,
  Int64,
  JsonConstructor,
  JsonConverter,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonRequired,
  contractOf,
  converter,
  deserialize,
  fromPlain,
  populate,
  serialize,
  toPlain,
} from 'classwire';
import {
  adoptClassTransformer,
  instanceToInstance,
  instanceToPlain,
  plainToInstance,
} from 'classwire/class-transformer';
import { toJsonSchema } from 'classwire/schema';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

const beforeAdoption = serialize(Object.assign(new Address(), { zip: '1' }));
adoptClassTransformer();

test('adoption reaches a class that was in use already', () => {
  expect(beforeAdoption).toBe('{"zip":"1"}');
  expect(serialize(Object.assign(new Address(), { zip: '1' }))).toBe('{"zip_code":"1"}');
});

test('a decorator that is applied after the first use counts', () => {
  class Late {
    hash = 'h';
  }
  expect([serialize(new Late()), instanceToPlain(new Late())]).toEqual(['{"hash":"h"}', { hash: 'h' }]);
  Exclude()(Late.prototype, 'hash');
  expect([serialize(new Late()), instanceToPlain(new Late())]).toEqual(['{}', {}]);
});

describe.each([{ compile: true }, { compile: false }])('our own functions, with %j', (base) => {
  test('obey names, groups, versions, one-way members, getters, methods and transforms', () => {
    const text =
      '{"id":1,"createdAt":0,"first_name":"Ada","lastName":"L","email":"A@B.c","password":"p","isAdmin":true,"handle":"h","nick":"n","stray":1}';
    const user = deserialize(User, text, { ...base, groups: ['self'] });
    expect(user).toMatchObject({ email: 'a@b.c', password: 'p', isAdmin: false, role: 'member' });
    expect(user).not.toHaveProperty('stray');
    expect(JSON.parse(serialize(user, { ...base, groups: ['admin'], version: 2 }))).toStrictEqual({
      id: 1,
      createdAt: '1970-01-01T00:00:00.000Z',
      first_name: 'Ada',
      lastName: 'L',
      email: '…@b.c',
      isAdmin: false,
      role: 'member',
      handle: 'h',
      visits: 0,
      initials: 'AL',
      greeting: 'Hello, Ada',
    });
  });

  test('compute members that have no value, under an allow-list', () => {
    const summary = deserialize(Summary, '{"id":1,"first":"A","last":"L","trail":"","hidden":{}}', base);
    const expected = { id: 1, name: 'A L', link: '/users/1', trail: 'abtrail0cabtrail1c' };
    expect(summary.hidden).toBeUndefined();
    expect(serialize(summary, base)).toBe(JSON.stringify(expected));
    expect(toPlain(summary, base)).toStrictEqual(expected);
  });

  test('leave out a member whose transform gives undefined, and transform null', () => {
    class Note {
      @Transform(() => undefined) draft = { text: '' };
      @Transform(({ value }) => value ?? 'none') title: string | null = null;
      @Transform(({ value }) => value) body: string | null = null;
      @Transform(() => 'made') declare unseen: string;
    }
    expect(serialize(new Note(), base)).toBe('{"title":"none","body":null}');
    const read = deserialize(Note, '{"draft":{"a":1},"title":null}', base);
    expect({ ...read }).toEqual({ draft: { text: '' }, title: 'none', body: null });
  });

  test('round-trip sets, maps and discriminators', () => {
    const atlas =
      '{"visited":[{"zip_code":"1"}],"byName":{"7":{"street":"s"},"a":null},"days":["2024-03-10T00:00:00.000Z"]}';
    const read = deserialize(Atlas, atlas, base);
    expect([[...read.visited][0], read.byName.get('7')]).toEqual([expect.any(Address), expect.any(Address)]);
    expect(serialize(read, base)).toBe(atlas);

    const album = '{"cover":{"kind":"portrait","file":"a"},"pages":[{"kind":"landscape","panorama":true}]}';
    const { cover, pages } = deserialize(Album, album, base);
    expect([cover?.constructor, pages[0].constructor]).toEqual([Portrait, Landscape]);
    expect(serialize(deserialize(Album, album, base), base)).toBe(album);
  });

  test('give every issue its path', () => {
    const text = '{"id":"x","createdAt":"soon","earlier":[{"zip_code":1}],"settings":{}}';
    expect(issuesOf(() => deserialize(User, text, base))).toEqual([
      'type $.id',
      'format $.createdAt',
      'type $.earlier[0].zip_code',
      'type $.settings',
    ]);
    expect(issuesOf(() => deserialize(Album, '{"cover":{"kind":"x"}}', base))).toEqual(['discriminator $.cover.kind']);
    expect(issuesOf(() => deserialize(Search, '{"tags":[{"a":9007199254740993}]}', base))).toEqual([
      'range $.tags[0].a',
    ]);
  });
});

test('references are preserved through a member that may be one or many', () => {
  class Pair {
    @Type(() => Address) first: unknown;
    @Type(() => Address) second: unknown;
    @Type(() => Address) third: unknown;
    @Type(() => Address) fourth: unknown;
  }
  const list = [new Address()];
  const options = { references: 'preserve' } as const;
  const text = serialize(Object.assign(new Pair(), { first: list, second: list, third: list[0] }), options);
  const { first, second, third } = deserialize(Pair, text, options);
  expect(second).toBe(first);
  expect(third).toBe((first as Address[])[0]);
  expect(issuesOf(() => deserialize(Pair, '{"first":1,"second":{"$ref":"9"}}', options))).toEqual([
    'type $.first',
    'reference $.second',
  ]);
});

test('subTypes need no common base, and a buffer has the JSON that it always had', () => {
  class Post {
    @Type(() => Address, { discriminator: photos }) image: unknown;
    @Type(() => Buffer) bytes!: Buffer;
  }
  const text = '{"image":{"kind":"portrait"},"bytes":{"type":"Buffer","data":[1,2]}}';
  expect(deserialize(Post, text).bytes).toEqual(Buffer.from([1, 2]));
  expect(serialize(deserialize(Post, text))).toBe(text);
  for (const bytes of [5, { length: 1e9 }])
    expect(issuesOf(() => fromPlain(Post, { bytes }))).toEqual(['type $.bytes']);
});

test('the converters option, populate and contractOf see the adopted rules', () => {
  const seconds = converter(Number, { read: (value) => new Date(value * 1000) });
  expect(deserialize(Search, '{"after":2}', { converters: [[Date, seconds]] }).after).toEqual(new Date(2000));
  const search = new Search();
  populate(search, '{"page":"2","tags":"a,b"}');
  expect(search).toMatchObject({ page: 2, tags: ['a', 'b'] });
  expect(contractOf(Address).members.map(({ name }) => name)).toEqual(['street', 'zip_code', 'geo', 'note']);
});

test('populate leaves alone a computed member that the input lacks', () => {
  const summary = Object.assign(new Summary(), { id: 1, name: 'A L', trail: 't' });
  populate(summary, '{"id":2}');
  expect(summary).toMatchObject({ id: 2, name: 'A L', trail: 't' });
});

describe('both sets of decorators on one class', () => {
  @Exclude()
  class Account {
    @JsonProperty('account_id', Int64) @Expose({ name: 'loses' }) id = 0n;
    @Expose() @JsonRequired name!: string;
    @JsonProperty(DateOnly) @Transform(({ value }) => value, { toClassOnly: true }) opened?: DateOnly;
    @JsonProperty({ groups: ['audit'] }) @Type(() => Address) home?: Address;
    @JsonIgnore @Expose({ toPlainOnly: true }) cache = 1;
    @JsonIgnore({ when: 'writing' }) @Exclude({ toClassOnly: true }) neither = 1;
    @JsonIgnore({ when: 'reading' }) @Exclude({ toPlainOnly: true }) norThis = 1;
    @JsonIgnore({ when: 'null' }) @Exclude() hash = 'h';
    bare = 1;
  }
  const text = '{"account_id":9007199254740993,"name":"n","opened":"2024-03-10","home":{"zip_code":"1"}}';

  test('ours win, count as exposed, and what either hides stays hidden', () => {
    const options = { groups: ['audit'] };
    const account = deserialize(Account, text, options);
    expect(account).toMatchObject({ id: 9007199254740993n, opened: expect.any(DateOnly), home: { zip: '1' } });
    expect(serialize(account, options)).toBe(text);
    expect(fromPlain(Account, { name: '', neither: 2, norThis: 2 })).toMatchObject({ neither: 1, norThis: 1 });
  });

  test("class-transformer's functions obey ours", () => {
    const account = plainToInstance(Account, { account_id: '5', name: 'n', opened: '2024-03-10' });
    expect(instanceToPlain(account)).toStrictEqual({ account_id: 5, name: 'n', opened: '2024-03-10' });
    expect(instanceToInstance(account)).toStrictEqual(account);
    expect(issuesOf(() => plainToInstance(Account, {}))).toEqual(['required $.name']);
    expect(issuesOf(() => plainToInstance(Account, { name: null }))).toEqual(['type $.name']);
  });

  test('hierarchies, constructors, flattening, converters and extension data work through those functions', () => {
    @JsonDerivedType(() => Circle, 'circle')
    class Figure {
      @Exclude() hash = 'h';
    }
    class Circle extends Figure {}
    @JsonConstructor('title')
    class Drawing {
      @JsonProperty(Figure) figure?: Figure;
      @JsonProperty({ flatten: true, type: Address }) @Expose() address?: Address;
      @JsonConverter(converter(String, { read: Number, write: String })) @Expose() size?: number;
      @JsonExtensionData rest: Record<string, unknown> = {};
      constructor(readonly title: string) {}
    }
    const plain = { title: 't', figure: { $type: 'circle' }, zip_code: '1', size: '2', other: 3 };
    const drawing = plainToInstance(Drawing, plain);
    expect(drawing).toMatchObject({ figure: expect.any(Circle), address: { zip: '1' }, size: 2, rest: { other: 3 } });
    expect(drawing).not.toHaveProperty('other');
    expect(instanceToPlain(drawing)).toStrictEqual(plain);
    expect(instanceToInstance(drawing)).toStrictEqual(drawing);
  });

  test('our refusal of unknown properties holds in plainToInstance', () => {
    @JsonObject({ unknownProperties: 'error' })
    class Strict {
      a = 1;
    }
    expect(issuesOf(() => plainToInstance(Strict, { b: 1 }))).toEqual(['unknown-property $.b']);
  });
});

test('mistakes in the model or the call are named', () => {
  class Both {
    @JsonConverter(converter(String, { read: String })) @Transform(String) value = '';
  }
  class Conditional {
    @JsonIgnore({ when: 'null' }) @Exclude({ toClassOnly: true }) value = '';
  }
  class Wrong {
    @Type(() => 'Address' as never) value = '';
  }
  expect(() => serialize(new Both())).toThrow('Both.value has both @Transform and a converter');
  expect(() => serialize(new Conditional())).toThrow('Conditional.value is both write-only and ignored on a condition');
  expect(() => serialize(new Wrong())).toThrow('Wrong.value: @Type gave the string "Address". It must give a class.');
  expect(() => plainToInstance({} as never, Wrong)).toThrow(
    'plainToInstance: expected a class first, found an object.',
  );
  expect(() => plainToInstance(Wrong, {}, { targetMaps: [1 as never] })).toThrow('targetMaps must be an array of');
});

test("bad data in class-transformer's functions is an issue with a path", () => {
  class Holder {
    @Type(() => Number) count: unknown;
    @Type(() => Address) home: unknown;
    @Expose() declare unseen: number;
    broken = false;
    @Expose() total() {
      if (this.broken) throw new Error('no total');
    }
  }
  const holder = (members: object) => Object.assign(new Holder(), members);
  const album = (cover: unknown) => Object.assign(new Album(), { cover });
  const looped: Record<string, unknown> = {};
  looped.self = looped;
  expect([
    ...issuesOf(() => instanceToPlain(holder({ count: 'x', home: new Date(), broken: true }))),
    ...issuesOf(() => instanceToPlain([album(1), album(new Address()), looped])),
    ...issuesOf(() => instanceToInstance(holder({ count: 'x' }))),
    ...issuesOf(() => plainToInstance(Album, { cover: 1 })),
    ...issuesOf(() => plainToInstance(Search, { after: new Date(NaN) })),
  ]).toEqual([
    'format $.count',
    'type $.home',
    'invalid $.total',
    'type $[0].cover',
    'discriminator $[1].cover',
    'cycle $[2].self',
    'format $.count',
    'type $.cover',
    'range $.after',
  ]);
  expect(refusal(() => plainToInstance(Holder, { looped })).issues[0].code).toBe('limit');
  const throwing = {
    get value() {
      throw new Error('closed');
    },
  };
  expect(issuesOf(() => instanceToPlain(throwing))).toEqual(['invalid $.value']);
});

test('a field that only another decorator marks is checked and converted by its emitted type', () => {
  const marked: PropertyDecorator = () => {};
  class Query {
    @marked declare page: number;
    @marked declare file: RegExp;
    @marked tags?: string[];
  }
  const options = { enableImplicitConversion: true, enableCircularCheck: true };
  expect({ ...plainToInstance(Query, { page: '2', file: /a/, tags: ['a'] }, options) }).toEqual({
    page: 2,
    file: /a/,
    tags: ['a'],
  });
  expect(issuesOf(() => plainToInstance(Query, { page: '2' }))).toEqual(['type $.page']);
});

test('a copy keeps the classes that a discriminator chose', () => {
  const album = plainToInstance(Album, { cover: { kind: 'portrait' }, pages: [{ kind: 'landscape' }] });
  const copy = instanceToInstance(album);
  expect(copy).toStrictEqual(album);
  expect(copy.cover).not.toBe(album.cover);
});

test('a schema describes the items of a member with @Type', () => {
  class Route {
    @Type(() => Address) stops!: Address[];
    @Type(() => Object) data!: object;
  }
  const validate = new Ajv2020({ strict: false }).compile(toJsonSchema(Route));
  const values = [
    { stops: [{ zip_code: '1' }, [], null], data: { a: 1 } },
    { stops: [{ zip_code: 1 }] },
    { stops: {} },
  ];
  expect(values.map((value) => validate(value))).toEqual([true, false, false]);
});

test('a value whose fields are not its data is kept, and an entity is read by its class and its getters', () => {
  class Id {
    #text = 'a1';
    toJSON() {
      return this.#text;
    }
  }
  class Row {
    @Type(() => Id) id!: Id;
    error: unknown;
  }
  const plain = { id: new Id(), error: new Error('e') };
  const row = instanceToInstance(plainToInstance(Row, plain));
  expect([row.id === plain.id, row.error === plain.error]).toEqual([true, true]);
  expect(instanceToPlain({ ...row, error: undefined })).toEqual({ id: 'a1' });
  expect(instanceToPlain(Object.assign(row, { error: undefined }))).toEqual({ id: 'a1' });

  class Stored {
    kind = 'portrait';
    get file() {
      return 'f';
    }
  }
  const { cover } = plainToInstance(Album, { cover: new Stored() });
  expect([cover?.constructor, cover?.file]).toEqual([Portrait, 'f']);
  expect(plainToInstance(Album, { cover: new Landscape() }).cover).toBeInstanceOf(Landscape);
});

test('text is read where a subType has a member with the same discriminator', () => {
  class Node {
    @Type(() => Node, { discriminator: { property: 'kind', subTypes: [{ name: 'node', value: Node }] } }) next?: Node;
  }
  expect(deserialize(Node, '{"next":{"kind":"node","next":{"kind":"node"}}}').next?.next).toBeInstanceOf(Node);
});
