import {
  DateOnly,
  Int64,
  JsonExtensionData,
  JsonIgnore,
  JsonProperty,
  configure,
  contractOf,
  createDefault,
  deserialize,
  populate,
  serialize,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';

class Item {
  @JsonProperty(Int64) id = 0n;
  @JsonIgnore secret = '';
}
class Shelf {
  name = '';
  @JsonExtensionData(Item) items: Record<string, Item> = {};
}

describe.each([true, false])('with compile: %s', (compile) => {
  test('each unknown property is read and written as the type', () => {
    const text = '{"name":"a","Top":{"id":9007199254740993},"__proto__":{"id":1}}';
    const shelf = deserialize(Shelf, text, { compile });
    expect(shelf.items.Top).toStrictEqual(make(Item, { id: 9007199254740993n }));
    expect(serialize(shelf, { compile })).toBe(text);
  });

  test('a value of another type is refused at its own path', () => {
    expect(issuesOf(() => deserialize(Shelf, '{"a":1,"b":{"id":"x"}}', { compile }))).toEqual([
      'type $.a',
      'format $.b.id',
    ]);
    expect(issuesOf(() => serialize(make(Shelf, { items: { a: 1 as never } }), { compile }))).toEqual(['type $.a']);
  });

  test('the values take part in references', () => {
    const text = '{"$id":"1","name":"","a":{"$id":"2","id":0},"b":{"$ref":"2"}}';
    const options = { references: 'preserve', compile } as const;
    const shelf = deserialize(Shelf, text, options);
    expect(shelf.items.a).toBe(shelf.items.b);
    expect(serialize(shelf, options)).toBe(text);
  });
});

test('a flattened class brings its type along, and a nested object adds nothing to the record', () => {
  class Days {
    @JsonExtensionData(() => DateOnly) days: Record<string, DateOnly> = {};
  }
  class Plan {
    @JsonProperty({ path: ['owner', 'name'] }) owner = '';
    @JsonProperty({ flatten: true, type: Days }) all = new Days();
  }
  class Nested extends Days {
    @JsonProperty({ path: ['owner', 'name'] }) owner = '';
  }
  const text = '{"owner":{"name":"a"},"start":"2024-03-10"}';
  expect(serialize(deserialize(Plan, text))).toBe(text);
  const more = '{"owner":{"name":"a","age":1},"start":"2024-03-10"}';
  expect(deserialize(Nested, more).days).toEqual({ start: new DateOnly(2024, 3, 10) });
  expect(issuesOf(() => deserialize(Nested, more, { unknownProperties: 'error' }))).toEqual([
    'unknown-property $.owner.age',
  ]);
});

test('it works in populate, createDefault, configure and contractOf', () => {
  expect(Object.keys(populate(deserialize(Shelf, '{"a":{}}'), '{"b":{}}').items)).toEqual(['a', 'b']);
  expect(createDefault(Shelf)).toStrictEqual(new Shelf());
  class Counts {
    all: Record<string, bigint> = {};
  }
  configure(Counts, { properties: { all: { extensionData: true, extensionType: Int64 } } });
  expect(deserialize(Counts, '{"a":1}').all).toEqual({ a: 1n });
  expect(contractOf(Counts).members[0].extensionType).toBe(Int64);
});

test('a type that is not defined yet, or that stands alone, is a model error', () => {
  const early = () => {
    class Early {
      @JsonExtensionData(undefined as unknown as typeof Item) rest: Record<string, Item> = {};
    }
    return Early;
  };
  expect(modelError(early)).toContain('write () => TheClass');
  class Lone {
    all = {};
  }
  configure(Lone, { properties: { all: { extensionType: Int64 } } });
  expect(modelError(() => deserialize(Lone, '{}'))).toBe('Lone.all: extensionType needs extensionData.');
});
