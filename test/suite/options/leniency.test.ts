import {
  DateOnly,
  Guid,
  Int64,
  IntersectionType,
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonObject,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  PartialType,
  type TypeRef,
  Unknown,
  constrained,
  converter,
  deserialize,
  enumOf,
  fromPlain,
  literal,
  nullable,
  oneOf,
  populate,
  serialize,
  shape,
  taggedUnion,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

const Point = shape({ x: Number });

describe.each([true, false])('with compile: %s', (compile) => {
  const blank = { emptyStringAsNull: true, compile };

  test.each<[TypeRef]>([
    [Date],
    [DateOnly],
    [Number],
    [Int64],
    [Boolean],
    [Guid],
    [enumOf(['a'])],
    [Point],
    [[Number]],
    [oneOf(Number, Date)],
  ])('emptyStringAsNull reads "" as null is read: %#', (type) => {
    const outer = shape({ a: nullable(type), b: [nullable(type)] });
    expect(deserialize(outer, '{"a":"","b":[""]}', blank)).toEqual({ a: null, b: [null] });
    expect(issuesOf(() => deserialize(outer, '{"a":"","b":[]}', { compile }))).toHaveLength(1);
    expect(issuesOf(() => deserialize(shape({ a: type, b: [type] }), '{"a":"","b":[""]}', blank))).toHaveLength(2);
  });

  test('emptyStringAsNull leaves text alone, and runs a converter once', () => {
    const seen: string[] = [];
    const Noted = converter(String, { read: (text) => (seen.push(text), text) });
    for (const type of [String, Unknown, literal(''), enumOf(['']), oneOf(Number, Noted)])
      expect(deserialize([nullable(type)], '[""]', blank)).toEqual(['']);
    expect(seen).toEqual(['']);
    expect(issuesOf(() => deserialize(nullable(constrained(String, { minLength: 1 })), '""', blank))).toEqual([
      'range $',
    ]);
  });

  test('emptyStringAsNull follows the rules of a member for null', () => {
    class Row {
      @JsonProperty(Date) optional?: Date | null;
      @JsonProperty(Date) @JsonRequired required?: Date;
      count = 0;
      note: unknown;
    }
    const row = deserialize(Row, '{"optional":"","required":"1970-01-01"}', blank);
    expect(row.optional).toBeNull();
    expect(issuesOf(() => deserialize(Row, '{"required":"","count":""}', blank)).sort()).toEqual([
      'type $.count',
      'type $.required',
    ]);
    expect(populate(make(Row, { optional: new Date() }), '{"optional":""}', blank).optional).toBeNull();
    expect(fromPlain([oneOf(Number, literal(null))], [''], blank)).toEqual([null]);
    for (const type of [Point, taggedUnion('t', [[1, Point]])])
      expect(deserialize([type], '[""]', { ...blank, references: 'ignoreCycles' })).toEqual([null]);

    @JsonConstructor(['id', Number])
    class Made {
      @JsonProperty(Date) at = new Date(0);
      constructor(readonly id: number) {}
    }
    expect(issuesOf(() => deserialize([Made], '[{},{"at":""}]', blank))).toEqual(['type $[1].at']);
  });

  test.each([true, false])(
    "a class's strictNulls: %s wins over the option, and reaches no other class",
    (strictNulls) => {
      class Inner {
        @JsonProperty(String) b?: string | null;
      }
      @JsonObject({ strictNulls })
      class Outer {
        @JsonProperty(String) a?: string | null;
        @JsonProperty(Inner) inner?: Inner;
      }
      const options = { strictNulls: !strictNulls, compile };
      const refused = [strictNulls ? 'type $.a' : 'type $.inner.b'];
      expect(issuesOf(() => deserialize(Outer, '{"a":null,"inner":{"b":null}}', options))).toEqual(refused);
      expect(issuesOf(() => serialize(make(Outer, { a: null, inner: make(Inner, { b: null }) }), options))).toEqual(
        refused,
      );
    },
  );

  test("a class's caseInsensitive wins over the option, for its extension data and its tag too", () => {
    @JsonObject({ caseInsensitive: false })
    class Reactions {
      url = '';
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    expect(serialize(deserialize(Reactions, '{"URL":"b"}', { compile }), { compile })).toBe('{"url":"","URL":"b"}');

    @JsonObject({ caseInsensitive: true })
    @JsonPolymorphic({ discriminator: 'kind' })
    abstract class Pet {
      name = '';
    }
    @JsonDerivedType('dog')
    class Dog extends Pet {}
    expect(deserialize(Pet, '{"KIND":"dog","NAME":"a"}', { caseInsensitive: false, compile })).toStrictEqual(
      make(Dog, { name: 'a' }),
    );
  });

  test("a member's namedFloats wins over the option, in its collections", () => {
    class Stats {
      @JsonProperty({ type: [Number], namedFloats: true }) all: number[] = [];
      @JsonProperty({ namedFloats: false }) mean = 0;
    }
    const stats = deserialize(Stats, '{"all":["NaN","-INF"]}', { compile });
    expect(serialize(stats, { compile })).toBe('{"all":["NaN","-Infinity"],"mean":0}');
    const options = { namedFloats: true, compile };
    expect(issuesOf(() => deserialize(Stats, '{"mean":"NaN"}', options))).toEqual(['type $.mean']);
    expect(issuesOf(() => serialize(make(Stats, { mean: NaN }), options))).toEqual(['range $.mean']);
  });
});

test('mapped types carry the class options, and the stricter of two', () => {
  @JsonObject({ strictNulls: true, caseInsensitive: false })
  class Strict {
    @JsonProperty(String) a?: string;
  }
  class Loose {
    b = 0;
  }
  for (const type of [PartialType(Strict), IntersectionType(Strict, Loose)]) {
    expect(issuesOf(() => deserialize(type, '{"a":null}'))).toEqual(['type $.a']);
    expect(deserialize(type, '{"A":"x"}').a).toBeUndefined();
  }
  expect(deserialize(PartialType(Loose), '{"B":1}').b).toBe(1);
});
