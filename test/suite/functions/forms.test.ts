import * as c from 'classwire';
import { JsonProperty, fromForm, tryFromForm } from 'classwire';
import { describe, expect, test } from 'vitest';

const query = (text: string) => new URLSearchParams(text);
const field = (type: c.TypeRef, text: string, options?: c.JsonOptions) => {
  const result = tryFromForm(c.shape({ a: c.optional(type) }), query(text), options);
  return result.ok ? (result.value as { a?: unknown }).a : `${result.error.issues[0].code} ${result.error.path}`;
};

enum Level {
  Low = 1,
  High = 2,
}
const Point = c.shape({ x: Number, y: c.optional(Number) });
const Line = c.shape({ sku: c.optional(String), size: c.optional(Number) });
const Nested: c.TypeRef = c.oneOf(Number, [() => Nested]);

test.each<[c.TypeRef, string, unknown]>([
  [String, 'a=007', '007'],
  [String, 'a=', ''],
  [[Line], 'a[0]sku=x', 'format $["a[0]sku"]'],
  [[Line], 'a[0].sku=x&a[1.sku=y', 'format $["a[1.sku"]'],
  [Point, 'a.x=1&A..y=2', 'format $["A..y"]'],
  [Point, 'a.x=1&other[=2', { x: 1 }],
  [String, 'a=1&a=2', 'type $.a'],
  [Number, 'a=-1.50', -1.5],
  [Number, 'a=.5', 0.5],
  [Number, 'a=007', 7],
  [Number, 'a=%2B1e3', 1000],
  [Number, 'a=0x10', 'type $.a'],
  [Number, 'a=+', 'type $.a'],
  [Number, 'a=1e999', 'range $.a'],
  [Number, 'a=9007199254740993', 'range $.a'],
  [Number, `a=${'1'.repeat(1001)}`, 'limit $.a'],
  [Number, 'a=', undefined],
  [c.nullable(Number), 'a=', null],
  [c.nullable(String), 'a=', ''],
  [c.Int32, 'a=1.5', 'type $.a'],
  [c.Int64, 'a=9007199254740993', 9007199254740993n],
  [c.DecimalString, 'a=19.90', '19.90'],
  [c.EpochSeconds, 'a=1', new Date(1000)],
  [[Boolean], 'a=true&a=on&a=1&a=True&a=false&a=0', [true, true, true, true, false, false]],
  [Boolean, 'a=yes', 'type $.a'],
  [c.DateOnly, 'a=2024-03-10', c.DateOnly.parse('2024-03-10')],
  [Date, 'a=', undefined],
  [Date, 'a=soon', 'format $.a'],
  [c.enumOf(Level), 'a=2', Level.High],
  [c.enumOf(Level), 'a=3', 'invalid $.a'],
  [c.enumOf(Level, { as: 'name' }), 'a=Low', Level.Low],
  [[c.enumOf({ None: '', One: '1', Two: 2 })], 'a=&a=1&a=2', ['', '1', 2]],
  [c.literal(true), 'a=on', true],
  [c.literal(''), 'a=', ''],
  [c.converter(Number, { read: (n) => n * 2 }), 'a=2', 4],
  [c.validated(Number, (n) => (n > 1 ? 'too many' : undefined)), 'a=2', 'invalid $.a'],
  [[Number], 'a=1', [1]],
  [[Number], 'a=', undefined],
  [[Number], 'a=1&a=&a[]=3', [1, 3]],
  [[c.nullable(Number)], 'a=1&a=', [1, null]],
  [[Number], 'a[10]=3&a[2]=2&a.0=1', [1, 2, 3]],
  [[Number], 'a[4294967294]=1', 'limit $.a'],
  [[Number], 'a[99999999999999999999]=1', 'limit $.a'],
  [[Number], 'a[-1]=1', 'type $.a[0]'],
  [[[Number]], 'a[0][]=1&a[0][]=2&a[1]=3', [[1, 2], [3]]],
  [[[Number]], 'a[][]=1&a[][]=2', [[1], [2]]],
  [c.setOf(String), 'a=x', new Set(['x'])],
  [[Point], 'a[0].x=1&a[1][x]=2', [{ x: 1 }, { x: 2 }]],
  [[Point], 'a[][x]=1&a[][y]=2&a[][x]=3', [{ x: 1, y: 2 }, { x: 3 }]],
  [[Point], 'a.x=1', [{ x: 1 }]],
  [[c.shape({ n: [Number] })], 'a[][n][]=1&a[][n][]=2', [{ n: [1, 2] }]],
  [[Line], 'a.Index=5&a[5].sku=b', [{ sku: 'b' }]],
  [
    [Line],
    'a.index=z&a[z].sku=b&a.index=1700000000000&a[1700000000000].sku=c&a.index=gone',
    [{ sku: 'b' }, { sku: 'c' }],
  ],
  [[Number], 'a.Index=2&a.Index=1&a.Index=2&a[1]=10&a[2]=20', [20, 10]],
  [[c.shape({ index: Number })], 'a.index=3', [{ index: 3 }]],
  [[Line], 'a.sku=a&a.note=b', [{ sku: 'a' }]],
  [[Line], 'a.size=', [{}]],
  [[Line], 'a[0].sku=a&a[1].sku=b&a[x]=1', 'type $.a'],
  [[Line], 'a[0].sku=a&a.sku=b', 'type $.a'],
  [[Line], 'a[0].sku=a&a[01].sku=b', 'type $.a'],
  [[Line], 'a[x].sku=a&a[y].sku=b', 'type $.a'],
  [[Line], 'a.sku=a&a[x].sku=b', 'type $.a'],
  [c.tupleOf(Line), 'a[x].sku=b', 'type $.a'],
  [[Line], 'a[-1].sku=a', 'type $.a'],
  [[Line], 'a.Index=5&a[5].sku=a&a[6].sku=b', 'type $.a'],
  [[Line], 'a.Index=5&a[6].sku=b', 'type $.a'],
  [c.setOf(c.nullable(Line)), 'a[x].sku=a', 'type $.a'],
  [[[Line]], 'a[0][x].sku=a', 'type $.a[0]'],
  [[c.oneOf(Number, Line)], 'a[x].sku=a', 'type $.a'],
  [c.oneOf(Number, [Line]), 'a[0].sku=a&a[x]=1', 'type $.a'],
  [c.oneOf([Line], c.recordOf(Line)), 'a[0].sku=a&a[x].sku=b', { 0: { sku: 'a' }, x: { sku: 'b' } }],
  [[Line], 'a[0].sku=a&A[1].sku=b', 'duplicate-property $.a'],
  [Boolean, 'a=true&a=false', true],
  [c.nullable(Boolean), 'a=on&a=0', true],
  [c.literal(true), 'a=True&a=False', true],
  [[Boolean], 'a[0]=true&a[0]=false&a[1]=false', [true, false]],
  [[Boolean], 'a=true&a=false', [true, false]],
  [c.oneOf(Boolean, [Boolean]), 'a=true&a=false', [true, false]],
  [c.oneOf(Number, Boolean), 'a=true&a=false', true],
  [Boolean, 'a=false&a=true', 'type $.a'],
  [Boolean, 'a=true&a=false&a=false', 'type $.a'],
  [Number, 'a=1&go.x=3&go.y=4&go=Send', 1],
  [Number, 'go=Send&go.x=3&a=1', 1],
  [[Point], 'a[0].x=1&a[0].go.b.c=1&a[0].go.b=2', [{ x: 1 }]],
  [c.shape({ 'hub.mode': c.optional(String) }), 'a.hub=1&a.hub.mode=on', 'duplicate-property $.a'],
  [c.oneOf(Point, c.Unknown), 'a.go=1&a.go.x=2', 'duplicate-property $.a'],
  [c.recordOf(c.Unknown), 'a.go=1&a.go.x=2', 'duplicate-property $.a'],
  [c.recordOf(Number), 'a=1&a=2', 'type $.a'],
  [c.mapOf(c.Int32, Number), 'a[]=1', 'type $.a'],
  [Point, 'a.x=', 'required $.a.x'],
  [Point, 'a=1', 'type $.a'],
  [Point, 'a=1&a.x=1', 'duplicate-property $.a'],
  [Point, 'a.x=1&a=1', 'duplicate-property $.a'],
  [Point, 'a.x=1&a[]=1', 'duplicate-property $.a'],
  [c.tupleOf(Number, Boolean), 'a=1&a=1', [1, true]],
  [c.tupleOf(Number, Boolean), 'a[0]=1&a[2]=1', 'type $.a'],
  [c.tupleOf(Number, Boolean), 'a=&a=1', 'type $.a[0]'],
  [c.recordOf(Number), 'a[x.y]=1&a[0]=2&a.z=', { 'x.y': 1, 0: 2 }],
  [c.recordOf(Number), 'a=1', 'type $.a'],
  [c.mapOf(c.Int32, Boolean), 'a[5000]=on', new Map([[5000, true]])],
  [[c.oneOf(Number, Boolean, String)], 'a=1&a=true&a=x&a=', [1, true, 'x', '']],
  [c.oneOf(String, Number), 'a=1', '1'],
  [c.oneOf(Number, c.literal(null)), 'a=', null],
  [
    c.oneOf(c.shape({ k: c.literal(1), v: String }), c.shape({ k: c.literal(2), v: Number })),
    'a.k=2&a.v=3',
    { k: 2, v: 3 },
  ],
  [
    c.taggedUnion('k', [
      [1, c.shape({ v: String })],
      [2, c.shape({ v: Number })],
    ]),
    'a.k=2&a.v=3',
    expect.objectContaining({ v: 3 }),
  ],
  [
    c.taggedUnion('k', [
      ['s', c.shape({ v: String })],
      ['n', c.shape({ v: Number })],
    ]),
    'a.k=n&a.v=3',
    expect.objectContaining({ v: 3 }),
  ],
  [c.taggedUnion('k', [[true, Point]]), 'a.k=on&a.x=3', { k: true, x: 3 }],
  [c.taggedUnion('k', [[true, Point]]), 'a.k=2', 'discriminator $.a.k'],
  [c.taggedUnion('k', [[true, Point]]), 'a.x=2', 'discriminator $.a'],
  [c.taggedUnion('k', [[0, Point]]), 'a.k=+', 'discriminator $.a.k'],
  [c.taggedUnion('k', [[1, Point]]), 'a.k=0x1', 'discriminator $.a.k'],
  [c.taggedUnion('hub.mode', [['p', Point]]), 'a.hub.mode=p&a.x=3', { 'hub.mode': 'p', x: 3 }],
  [c.enumOf(Level, { open: true }), 'a=3', 3],
  [c.constrained(Number, { maximum: 2 }), 'a=3', 'range $.a'],
  [Nested, 'a[0]=1&a[1][]=2', [1, [2]]],
  [Nested, 'a=x', 'type $.a'],
  [c.Unknown, 'a.b=1&a.c[0]=x&a.d[1]=', { b: '1', c: ['x'], d: { 1: '' } }],
  [c.Unknown, `a${'[b]'.repeat(600)}=1`, 'limit $'],
])('case %#', (type, text, expected) => {
  expect(field(type, text)).toEqual(expected);
});

describe('a class', () => {
  class Paging {
    page = 1;
  }
  class Search {
    @c.JsonRequired searchTerm = '';
    @JsonProperty({ type: Paging, flatten: true }) paging = new Paging();
    @JsonProperty({ type: Number, path: ['price', 'max'] }) most?: number;
    @JsonProperty('hub.mode', Boolean) mode?: boolean;
    @JsonProperty('ids[]', [Number]) ids?: number[];
    @c.JsonIgnore isAdmin = false;
  }

  test('keeps its rules', () => {
    const text = 'SEARCH_TERM=tea&page=2&price.max=5&hub.mode=on&ids[]=1&is_admin=true';
    const search = fromForm(Search, query(text), { naming: 'snake_case', unknownProperties: 'error' });
    expect(search).toBeInstanceOf(Search);
    expect(search).toEqual({ searchTerm: 'tea', paging: { page: 2 }, most: 5, mode: true, ids: [1], isAdmin: false });
  });

  test('keeps an initial value for an empty field, and reports every issue', () => {
    expect(fromForm(Search, query('searchTerm=&page=&price.max='))).toEqual(new Search());
    const result = tryFromForm(Search, query('page=x&price.max=y'));
    expect(!result.ok && result.error.issues.map(({ path }) => path).sort()).toEqual([
      '$.page',
      '$.price.max',
      '$.searchTerm',
    ]);
  });

  test('may take arguments and extension data', () => {
    @c.JsonConstructor(['size', Number])
    class Box {
      isOpen = false;
      @c.JsonExtensionData rest: Record<string, unknown> = {};
      constructor(readonly size: number) {}
    }
    expect(fromForm(Box, query('size=2&isOpen=on&x=1&[y=2&a..b=3&=4'))).toEqual({
      size: 2,
      isOpen: true,
      rest: { x: '1', '[y': '2', 'a..b': '3', '': '4' },
    });
  });

  test('may have typed extension data', () => {
    class Counts {
      @c.JsonExtensionData(Number) rest: Record<string, number> = {};
    }
    expect(fromForm(Counts, query('a=1&b=')).rest).toEqual({ a: 1 });
  });

  test.each([
    ['internal', 1, 'kind=1&size=2'],
    ['internal', 'box', 'kind=box&size=2'],
    ['adjacent', 1, 'kind=1&of.size=2'],
    ['external', 'box', 'box.size=2'],
    ['fsharp', 'box', 'kind=box&of=2'],
  ] as const)('is chosen by an %s tag %j', (style, tag, text) => {
    const names = style === 'external' ? {} : { discriminator: 'kind', ...(style !== 'internal' && { content: 'of' }) };
    @c.JsonPolymorphic({ style, ...names })
    @c.JsonDerivedType(() => Box, tag)
    abstract class Shape {}
    class Box extends Shape {
      size = 0;
    }
    expect(fromForm(Shape, query(text))).toStrictEqual(Object.assign(new Box(), { size: 2 }));
    expect(fromForm(Box, query('size=2')).size).toBe(2);
    expect([field(Shape, 'a.kind=ball'), field(Shape, 'a=1')]).toEqual([
      expect.stringMatching(/^discriminator/),
      'type $.a',
    ]);
  });
});

test('a parsed query may be nested, flat or both, and is not changed', () => {
  const Query = c.shape({ at: Point, ids: [Number], on: Date, n: c.nullable(Number), byPlace: c.recordOf(Number) });
  const rest = { on: new Date(0), n: null, gone: undefined, byPlace: Object.assign([], { 3: '7' }) };
  const parsed = { at: { x: '1' }, 'at[y]': 2, ids: ['1'], 'ids[]': ['2', '3'], ...rest };
  const before = structuredClone(parsed);
  expect(fromForm(Query, parsed)).toEqual({
    at: { x: 1, y: 2 },
    ids: [1, 2, 3],
    on: rest.on,
    n: null,
    byPlace: { 3: 7 },
  });
  expect(parsed).toEqual(before);
});

test('keys that a parser has dropped are not made up', () => {
  const Query = c.shape({ map: c.recordOf(Number) });
  // What Express's parser makes of map[3]=1.
  expect(() => fromForm(Query, { map: ['1'] })).toThrow(/\$\.map: expected entries with keys.*pass a URLSearchParams/);
  expect(fromForm(Query, query('map[3]=1'))).toEqual({ map: { 3: 1 } });
});

test('a stray key among rows is named, and a field that is no member still counts as unknown', () => {
  expect(() => fromForm([Line], query('0.sku=a&x=1'))).toThrow('found the key "x". Number the rows');
  expect(field(Number, 'go.x=3&go=Send', { unknownProperties: 'error' })).toBe('unknown-property $.go');
});

test('a file passes to a member that is declared as one', () => {
  class Upload {
    @JsonProperty(File) main?: File;
    @JsonProperty([Blob]) others: Blob[] = [];
    title = '';
  }
  const form = (fields: Record<string, string | File>) => {
    const data = new FormData();
    for (const [name, value] of Object.entries(fields)) data.append(name, value);
    return tryFromForm(Upload, data);
  };
  const file = new File(['a'], 'a.txt');
  expect(form({ main: file, others: file })).toMatchObject({
    value: { main: { name: 'a.txt' }, others: [{ size: 1 }] },
  });
  expect(form({ main: new File([], ''), others: new File([], '') })).toEqual({ ok: true, value: new Upload() });
  expect(form({ main: 'a.txt' })).toMatchObject({
    error: { issues: [{ message: 'expected a file, found the string "a.txt".' }] },
  });
  expect(form({ title: file })).toMatchObject({ error: { path: '$.title' } });
});

test('no name reaches a prototype', () => {
  const read = fromForm(c.Unknown, query('__proto__.x=1&constructor[prototype][x]=1&toString=1'));
  expect([Object.keys(read!), Object.getPrototypeOf(read), 'x' in {}]).toEqual([
    ['__proto__', 'constructor', 'toString'],
    Object.prototype,
    false,
  ]);
});

test('the limits apply', () => {
  expect(field(String, 'a=éé', { maxBytes: 5 })).toBe('éé');
  expect(field(String, 'a=ééé', { maxBytes: 5 })).toBe('limit $');
  const looped: Record<string, unknown> = {};
  looped.a = looped;
  const sparse = Object.assign([], { 4e9: '1' });
  for (const result of [tryFromForm(c.Unknown, looped), tryFromForm(c.recordOf([Number]), { sparse })])
    expect(result).toMatchObject({ error: { issues: [{ code: 'limit' }] } });
});

test('nested unions are tried once for each place', () => {
  const Tree: c.TypeRef = c.oneOf(
    c.shape({ next: c.optional(() => Tree), k: c.literal(1) }),
    c.shape({ next: c.optional(() => Tree), k: c.literal(2) }),
  );
  const fields = Array.from({ length: 60 }, (_, depth) => `${'next.'.repeat(depth)}k=2`);
  expect(fromForm(Tree, query(fields.join('&')))).toMatchObject({ k: 2, next: { k: 2 } });
});

test('a wrong call is explained', () => {
  expect(() => fromForm(Point, 'x=1' as never)).toThrow('found the string "x=1". Pass new URLSearchParams(text).');
  expect(() => fromForm(Point, undefined as never)).toThrow('expected the fields of a form, found undefined.');
  expect(() => fromForm(Point, {}, { nameing: 1 } as never)).toThrow('fromForm: unknown option "nameing"');
  expect(c.createSerializer({ naming: 'snake_case' }).fromForm(c.recordOf(Number), { a: '1' })).toEqual({ a: 1 });
});
