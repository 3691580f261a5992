import {
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  type UnionStyle,
  arrayOf,
  converter,
  deserialize,
  generic,
  mapOf,
  oneOf,
  serialize,
  shape,
  JsonObject,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

function figures(style: UnionStyle, discriminator?: string) {
  @JsonPolymorphic({ style, discriminator })
  abstract class Figure {}
  @JsonDerivedType('NoArgs')
  class NoArgs extends Figure {}
  @JsonDerivedType('WithArgs')
  @JsonConstructor('sideCount', 'label')
  class WithArgs extends Figure {
    constructor(
      readonly sideCount: number,
      readonly label: string,
    ) {
      super();
    }
  }
  return { Figure, values: [new NoArgs(), new WithArgs(123, 'x')] };
}

describe.each([
  ['internal', '[{"$type":"NoArgs"},{"$type":"WithArgs","side_count":123,"label":"x"}]'],
  ['adjacent', '[{"$type":"NoArgs"},{"$type":"WithArgs","value":{"side_count":123,"label":"x"}}]'],
  ['external', '[{"NoArgs":{}},{"WithArgs":{"side_count":123,"label":"x"}}]'],
  ['fsharp', '[{"Case":"NoArgs"},{"Case":"WithArgs","Fields":[123,"x"]}]'],
] as const)('the %s style with constructor arguments and naming', (style, text) => {
  const { Figure, values } = figures(style);
  const options = { naming: 'snake_case', unknownProperties: 'error' } as const;

  test('has its wire form', () => {
    expect(serialize(values, { ...options, type: [Figure] })).toBe(text);
    expect(deserialize([Figure], text, options)).toStrictEqual(values);
  });

  test.each(['preserve', 'preserveObjects'] as const)(
    'keeps identity inside a generic class under %s',
    (references) => {
      class Page<T> {
        pageItems: T[] = [];
      }
      const type = generic(Page, { pageItems: [Figure] });
      const page = Object.assign(new Page(), { pageItems: [...values, ...values] });
      const read = deserialize(type, serialize(page, { ...options, references, type }), { ...options, references });
      expect(read).toStrictEqual(page);
      expect(read.pageItems[3]).toBe(read.pageItems[1]);
    },
  );

  test('lets skipInvalid drop an unknown case', () => {
    const read = deserialize(arrayOf(Figure, { skipInvalid: true }), text.replace('NoArgs', 'Other'), options);
    expect(read).toStrictEqual([values[1]]);
  });
});

test('an F# case needs exactly its fields, and their issues have their places', () => {
  @JsonPolymorphic({ style: 'fsharp' })
  class Shape {}
  @JsonDerivedType('Rect')
  class Rect extends Shape {
    width = 0;
    @JsonProperty({ order: -1, type: String }) label?: string;
  }
  const read = (fields: string) => deserialize(Shape, `{"Fields":${fields},"Case":"Rect"}`);
  expect(serialize(new Rect(), { omit: 'default' })).toBe('{"Case":"Rect","Fields":[null,0]}');
  expect(read('["a",2]')).toMatchObject({ label: 'a', width: 2 });
  expect(issuesOf(() => read('["a","b"]'))).toEqual(['type $.Fields[1]']);
  for (const fields of ['["a"]', '["a",1,2]', '{}']) expect(issuesOf(() => read(fields))).toEqual(['type $.Fields']);
});

test('an integer-like discriminator loses no member', () => {
  const { values } = figures('internal', '0');
  expect(serialize(values[1])).toBe('{"0":"WithArgs","sideCount":123,"label":"x"}');
});

test('a generic class may be polymorphic itself', () => {
  @JsonDerivedType(() => Ok, 'ok')
  class Result<T> {
    value?: T;
  }
  class Ok<T> extends Result<T> {}
  const read = deserialize(generic(Result, { value: Date }), '{"$type":"ok","value":"1970-01-01"}');
  expect(read).toBeInstanceOf(Ok);
  expect(read.value).toEqual(new Date(0));
});

test('a constructor argument may be a reference that is defined later', () => {
  class Owner {
    name = '';
  }
  @JsonConstructor(['owner', Owner])
  class Pet {
    readonly ownerName: string;
    constructor(readonly owner: Owner) {
      this.ownerName = owner.name;
    }
  }
  const text = '[{"owner":{"$ref":"1"}},{"owner":{"$id":"1","name":"Ada"}}]';
  const [first, second] = deserialize([Pet], text, { references: 'preserve' });
  expect(first.owner).toBe(second.owner);
  expect(first.ownerName).toBe('Ada');
});

test('a branch of oneOf that fails leaves no id behind', () => {
  class Item {
    n = 0;
  }
  const type = [oneOf(shape({ item: Item, a: Number }), shape({ item: Item, b: Number }))] as const;
  const item = new Item();
  const options = { type, references: 'preserveObjects' } as const;
  const text = serialize(
    [
      { item, b: 1 },
      { item, b: 2 },
    ],
    options,
  );
  expect(text).toBe('[{"$id":"1","item":{"$id":"2","n":0},"b":1},{"$id":"3","item":{"$ref":"2"},"b":2}]');
  const [first, second] = deserialize(type, text, options);
  expect(first.item).toBe(second.item);
});

test('naming reaches the wire shape of a converter inside a map', () => {
  const Range = converter(shape({ lowEnd: Number }), {
    read: ({ lowEnd }) => [lowEnd],
    write: ([lowEnd]) => ({ lowEnd }),
  });
  const options = { type: mapOf(String, Range), naming: 'kebab-case' } as const;
  expect(serialize(new Map([['myKey', [1]]]), options)).toBe('{"myKey":{"low-end":1}}');
  expect(deserialize(options.type, '{"myKey":{"low-end":1}}', options)).toEqual(new Map([['myKey', [1]]]));
});

describe('extension data', () => {
  class Audit {
    createdBy = '';
    @JsonIgnore auditToken = '';
  }
  @JsonPolymorphic({ discriminator: 'kind' })
  class Base {}
  @JsonDerivedType('doc')
  class Doc extends Base {
    @JsonProperty({ path: ['meta', 'title'] }) title = '';
    @JsonProperty({ type: Audit, flatten: true }) audit = new Audit();
    @JsonIgnore passwordHash = '';
    @JsonExtensionData rest: Record<string, unknown> = {};
  }
  const options = { naming: 'snake_case' } as const;
  const withRest = (rest: object) => serialize(Object.assign(new Doc(), { rest }), options);

  test('takes only what no path, flattened member or discriminator claims', () => {
    const text = '{"kind":"doc","meta":{"title":"a","lang":"en"},"created_by":"b","otherKey":1}';
    const doc = deserialize(Base, text, options) as Doc;
    expect(doc.rest).toEqual({ meta: { lang: 'en' }, otherKey: 1 });
    expect(serialize(doc, options)).toBe(text);
  });

  test.each(['password_hash', 'PASSWORD_HASH', 'audit_token'])('never carries the ignored key %s', (key) => {
    expect(deserialize(Doc, `{"${key}":"x"}`, options).rest).toEqual({});
    expect(withRest({ [key]: 'x' })).toBe(withRest({}));
  });

  test('cannot change the tag or stand in for a member', () => {
    expect(withRest({ kind: 'other' })).toBe(withRest({}));
    expect(issuesOf(() => withRest({ created_by: 'x' }))).toEqual(['duplicate-property $.created_by']);
    expect(issuesOf(() => withRest({ CREATED_BY: 'x' }))).toEqual(['duplicate-property $.CREATED_BY']);
    expect(issuesOf(() => withRest({ meta: { title: 'x' } }))).toEqual(['duplicate-property $.meta.title']);
    expect(issuesOf(() => withRest({ meta: 1 }))).toEqual(['duplicate-property $.meta']);
  });

  test('may belong to the flattened class', () => {
    class Bag {
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    class Outer {
      id = 0;
      @JsonIgnore secret = '';
      @JsonProperty({ type: Bag, flatten: true }) bag = new Bag();
    }
    const outer = deserialize(Outer, '{"id":1,"x":1.50,"secret":"s"}');
    expect(serialize(outer)).toBe('{"id":1,"x":1.50}');
    outer.bag.rest = { secret: 's' };
    expect(serialize(outer)).toBe('{"id":1}');
    outer.bag.rest = { id: 2 };
    expect(issuesOf(() => serialize(outer))).toEqual(['duplicate-property $.id']);
  });

  test("keeps what a flattened class's path leaves, on first use and later", () => {
    class Inner {
      @JsonProperty({ path: ['group', 'known'] }) known = 0;
    }
    @JsonConstructor('inner')
    class Outer {
      @JsonProperty({ type: Inner, flatten: true }) inner: Inner;
      @JsonExtensionData rest: Record<string, unknown> = {};
      constructor(inner: Inner) {
        this.inner = inner;
      }
    }
    const text = '{"group":{"known":1,"other":2}}';
    for (let use = 0; use < 2; use++) expect(serialize(deserialize(Outer, text))).toBe(text);
  });
});

test('a flattened class with a constructor shows its undecorated fields on first use', () => {
  @JsonConstructor('id')
  class Inner {
    label = '';
    constructor(readonly id = 0) {}
  }
  class Outer {
    @JsonProperty({ type: Inner, flatten: true }) inner?: Inner;
  }
  expect(deserialize(Outer, '{"label":"a"}').inner?.label).toBe('a');
});

test('a class-wide required applies beside flatten and path', () => {
  @JsonObject({ required: true })
  class Form {
    @JsonProperty({ type: shape({ x: Number }), flatten: true }) point = { x: 0 };
    @JsonProperty({ path: ['a', 'b'] }) deep = 0;
    @JsonProperty({ required: false }) note = '';
  }
  expect(issuesOf(() => deserialize(Form, '{}'))).toEqual(['required $.x', 'required $.a.b']);
});

test('in the external style a number and its text are one tag', () => {
  @JsonPolymorphic({ style: 'external' })
  class Base {}
  @JsonDerivedType(1)
  class First extends Base {}
  @JsonDerivedType('1')
  class Second extends Base {}
  expect(() => serialize([new First(), new Second()], { type: [Base] })).toThrow(/First and Second both have the tag/);
});
