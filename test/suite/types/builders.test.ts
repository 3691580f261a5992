import {
  DateOnly,
  DecimalString,
  EpochMillis,
  EpochSeconds,
  Guid,
  Int32,
  Int64,
  JsonProperty,
  type JsonOptions,
  type TypeRef,
  Unknown,
  deserialize,
  enumOf,
  fromPlain,
  generic,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  serialize,
  setOf,
  shape,
  tupleOf,
  JsonRequired,
} from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

enum Level {
  Low,
  VeryHigh = 5,
}
enum Colour {
  DarkRed = 'r',
  Green = 'g',
}
enum Access {
  Read = 1,
  Write = 2,
  Run = 4,
  All = 7,
}

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950E';
const LevelName = enumOf(Level, { as: 'name' });
const Flags = enumOf(Access, { flags: true });
const FlagNames = enumOf(Access, { as: 'name', flags: true });
const Note = shape({ id: Number, text: optional(nullable(String)) });
const Entries = mapOf(shape({ x: Number }), String, { as: 'entries' });
const Tree: TypeRef = oneOf(Number, [() => Tree]);
const map = (...entries: [unknown, unknown][]) => new Map(entries);

test.each<[string, TypeRef, unknown, JsonOptions?]>([
  ['5', enumOf(Level), Level.VeryHigh],
  ['"r"', enumOf(Colour), Colour.DarkRed],
  ['"DarkRed"', enumOf(Colour, { as: 'name' }), Colour.DarkRed],
  ['"Low"', LevelName, Level.Low],
  ['"very_high"', enumOf(Level, { naming: 'snake_case' }), Level.VeryHigh],
  ['["a",1]', [enumOf(['a', 1])], ['a', 1]],
  ['[0,3,7]', [Flags], [0, 3, 7]],
  ['[0,"Read, Write","All"]', [FlagNames], [0, 3, 7]],
  ['"read, run"', enumOf(Access, { naming: 'camelCase', flags: true }), 5],
  ['"A, B"', enumOf({ A: 3, B: 6 }, { as: 'name', flags: true }), 7],
  ['["a",1,true,null]', tupleOf(literal('a'), literal(1), literal(true), literal(null)), ['a', 1, true, null]],
  ['[1,"a",null]', [oneOf(Number, nullable(String))], [1, 'a', null]],
  ['[1,9007199254740993]', [oneOf(Number, BigInt)], [1, 9007199254740993n]],
  ['[1,[2,[]]]', Tree, [1, [2, []]]],
  ['[{"id":1},{"id":2,"text":null}]', [Note], [{ id: 1 }, { id: 2, text: null }]],
  ['{"user_id":1}', shape({ userId: Number }), { userId: 1 }, { naming: 'snake_case' }],
  ['{"toString":1}', shape({ toString: Number, valueOf: optional(Number) }), { toString: 1 }],
  ['[]', tupleOf(), []],
  [`"${GUID}"`, Guid, GUID],
  ['"https://example.com/a%20b"', URL, new URL('https://example.com/a b')],
  ['"+/8="', Uint8Array, new Uint8Array([251, 255])],
  ['1.5', EpochSeconds, new Date(1500)],
  ['-1', EpochMillis, new Date(-1)],
  ['"2"', EpochSeconds, new Date(2000), { numbersAsStrings: true, numbersFromStrings: true }],
  ['[[{"x":1},"a"]]', Entries, map([{ x: 1 }, 'a'])],
  ['{"2":1,"1.5":2,"-1":3,"1":4}', mapOf(Number, Number), map([2, 1], [1.5, 2], [-1, 3], [1, 4])],
  ['{"NaN":1}', mapOf(Number, Number), map([NaN, 1]), { namedFloats: true }],
  ['{"True":1,"False":0}', mapOf(Boolean, Number), map([true, 1], [false, 0])],
  ['{"9007199254740993":1}', mapOf(Int64, Number), map([9007199254740993n, 1])],
  ['{"1.10":1}', mapOf(DecimalString, Number), map(['1.10', 1])],
  ['{"VeryHigh":1}', mapOf(enumOf(Level), Number), map([Level.VeryHigh, 1])],
  ['{"r":1}', mapOf(enumOf(Colour), Number), map([Colour.DarkRed, 1])],
  ['{"Read, Write":1,"0":2}', mapOf(Flags, Number), map([3, 1], [0, 2])],
  ['{"very-high":1}', mapOf(LevelName, Number), map([5, 1]), { dictionaryKeyNaming: 'kebab-case' }],
  [`{"${GUID}":1}`, mapOf(Guid, Number), map([GUID, 1]), { dictionaryKeyNaming: 'snake_case' }],
  ['{"2024-03-10":1}', mapOf(DateOnly, Number), map([DateOnly.parse('2024-03-10'), 1])],
  ['{"1000":1}', mapOf(EpochMillis, Number), map([new Date(1000), 1])],
  ['{"1":1,"all":2}', mapOf(oneOf(Int32, literal('all')), Number), map([1, 1], ['all', 2])],
  ['{"__proto__":1}', recordOf(Number), JSON.parse('{"__proto__":1}')],
])('%s is written and read back', (text, type, value, options) => {
  expect(serialize(value, { ...options, type })).toBe(text);
  expect(deserialize(type, text, options)).toStrictEqual(value);
});

test.each<[string, TypeRef, unknown, JsonOptions?]>([
  ['["veryhigh",5,"5"]', [LevelName], [5, 5, 5]],
  ['"5"', enumOf(Level), 5, { numbersFromStrings: true }],
  ['["write ,READ",3]', [FlagNames], [3, 3]],
  ['[1.0,5.0]', tupleOf(literal(1), enumOf(Level)), [1, 5], { duplicateProperties: 'error' }],
  ['{"5":1,"low":2}', mapOf(enumOf(Level), Number), map([5, 1], [0, 2])],
  ['{"true":1}', mapOf(Boolean, Number), map([true, 1])],
  ['{"ID":1,"other":2}', Note, { id: 1 }],
  ['{"foo_bar":1}', recordOf(Number), { foo_bar: 1 }, { dictionaryKeyNaming: 'camelCase' }],
])('%s is also read', (text, type, value, options) => {
  expect(deserialize(type, text, options)).toStrictEqual(value);
});

test.each<[string, TypeRef, string[], JsonOptions?]>([
  ['[1,"5",true,null]', [enumOf(Level)], ['invalid $[0]', 'invalid $[1]', 'type $[2]', 'type $[3]']],
  ['["DarkRed","R"]', [enumOf(Colour)], ['invalid $[0]', 'invalid $[1]']],
  ['["constructor","Low, VeryHigh"]', [LevelName], ['invalid $[0]', 'invalid $[1]']],
  ['[8,-1,1.5]', [Flags], ['invalid $[0]', 'invalid $[1]', 'invalid $[2]']],
  ['["Read, Fly",""]', [FlagNames], ['invalid $[0]', 'invalid $[1]']],
  ['["b",1]', [literal('a')], ['invalid $[0]', 'type $[1]']],
  ['[{},{"id":null},[]]', [Note], ['required $[0].id', 'type $[1].id', 'type $[2]']],
  ['{"a":null}', shape({ a: optional(String) }), ['type $.a']],
  ['{"id":1,"x":2}', Note, ['unknown-property $.x'], { unknownProperties: 'error' }],
  [
    '[[1],[1,2,3],["a",2],{},1]',
    [tupleOf(Number, Number)],
    ['type $[0]', 'type $[1]', 'type $[2][0]', 'type $[3]', 'type $[4]'],
  ],
  ['{"$values":[1]}', tupleOf(Number), ['reference $']],
  [`["{${GUID}}","${GUID}\\n",1]`, [Guid], ['format $[0]', 'format $[1]', 'type $[2]']],
  ['"/relative"', URL, ['format $']],
  ['["a","ab!=",[1]]', [Uint8Array], ['format $[0]', 'format $[1]', 'type $[2]']],
  ['[1e13,"1"]', [EpochSeconds], ['range $[0]', 'type $[1]']],
  ['{"x":1,"":2,"0x10":3}', mapOf(Number, Number), ['format $.x', 'format $[""]', 'format $["0x10"]']],
  ['{"9007199254740993":1}', mapOf(Number, Number), ['range $["9007199254740993"]']],
  ['{"1":1,"1.0":2}', mapOf(Number, Number), ['duplicate-property $["1.0"]']],
  ['[["a",1],["a",2]]', mapOf(String, Number, { as: 'entries' }), ['duplicate-property $[1]']],
  ['[null]', Entries, ['type $[0]'], { references: 'ignoreCycles' }],
])('%s is refused', (text, type, issues, options) => {
  expect(issuesOf(() => deserialize(type, text, options))).toEqual(issues);
});

test.each<[string, unknown, TypeRef | undefined, JsonOptions?]>([
  ['invalid $', 3, enumOf(Level)],
  ['invalid $.x', { x: 8 }, recordOf(Flags)],
  ['invalid $', map([3, 1]), mapOf(enumOf(Level), Number)],
  ['invalid $', 'b', literal('a')],
  ['required $.id', {}, Note],
  ['type $', [1], tupleOf(Number, Number)],
  ['format $', 'x', Guid],
  ['type $', 'https://example.com/', URL],
  ['type $', [1], Uint8Array],
  ['type $', 5, EpochMillis],
  ['range $', new Date(NaN), EpochSeconds],
  ['type $', map(['a', 1]), mapOf(Number, Number)],
  ['unsupported $', map([{}, 1]), undefined],
  ['duplicate-property $["1"]', map([1, 1], ['1', 2]), undefined],
  ['duplicate-property $.a_b', { aB: 1, a_b: 2 }, recordOf(Number), { dictionaryKeyNaming: 'snake_case' }],
  ['type $[0]', [true], [oneOf(Number, String)]],
])('writing gives %s (%#)', (issue, value, type, options) => {
  expect(issuesOf(() => serialize(value, { ...options, type }))).toEqual([issue]);
});

test('an enum read by value says how to accept names', () => {
  expect(refusal(() => deserialize(enumOf(Level), '"Low"')).issues[0].message).toBe(
    `expected 0 or 5, found the string "Low". Declare enumOf(E, { as: 'name' }) to use names.`,
  );
});

test('dictionaryKeyNaming renames the keys of records and maps, and nothing else', () => {
  const type = shape({ aMap: mapOf(String, Number), aRecord: recordOf(Unknown) });
  const value = { aMap: map(['fooBar', 1]), aRecord: { bazQux: { keptAsIs: 2 } } };
  expect(serialize(value, { type, dictionaryKeyNaming: 'snake_case' })).toBe(
    '{"aMap":{"foo_bar":1},"aRecord":{"baz_qux":{"keptAsIs":2}}}',
  );
});

test('fromPlain takes values of the declared type, and still checks them', () => {
  const type = tupleOf(URL, Uint8Array, EpochMillis, setOf(Date), mapOf(Number, Date));
  const value = [new URL('urn:a'), new Uint8Array(1), new Date(1), new Set([new Date(2)]), map([1, new Date(3)])];
  expect(fromPlain(type, value)).toStrictEqual(value);
  expect(fromPlain(mapOf(Number, Date), map(['1', '1970-01-01']))).toEqual(map([1, new Date(0)]));
  expect(issuesOf(() => fromPlain(EpochMillis, new Date(NaN)))).toEqual(['range $']);
  expect(issuesOf(() => fromPlain(mapOf(Number, String), map([1, 'a'], ['1', 'b'], [2, 3])))).toEqual([
    'duplicate-property $["1"]',
    'type $["2"]',
  ]);
});

describe('oneOf', () => {
  const Circle = shape({ kind: literal('circle'), radius: Number });
  const Square = shape({ kind: literal('square'), side: Number });
  const Figure = oneOf(String, Circle, Square);
  const why = (type: TypeRef, text: string) =>
    refusal(() => deserialize(type, text)).issues.map((issue) => issue.message);

  test('the first branch that fits wins', () => {
    expect(deserialize([oneOf(Date, String)], '["1970-01-01","soon"]')).toEqual([new Date(0), 'soon']);
    expect(serialize([{ kind: 'square', side: 1 }], { type: [Figure] })).toBe('[{"kind":"square","side":1}]');
  });

  test('an instance is written by the branch of its own class', () => {
    class Cat {
      lives = 9;
    }
    class Dog {
      @JsonRequired breed = 'pug';
    }
    expect(serialize([new Dog(), new Cat()], { type: [oneOf(Cat, Dog)] })).toBe('[{"breed":"pug"},{"lives":9}]');
    expect(deserialize([oneOf(Dog, Cat)], '[{"breed":"pug"},{"lives":9}]')).toStrictEqual([new Dog(), new Cat()]);
  });

  test.each<[TypeRef, string, string]>([
    [Figure, '{"kind":"square","side":"x"}', 'failed at $.side: expected a number, found the string "x".'],
    [Figure, '{"kind":"square"}', 'failed at $.side: required property is missing.'],
    [Figure, '{"KIND":"square","side":true}', 'failed at $.side: expected a number, found true.'],
    [Figure, '5', 'expected a string or an object, found the number 5.'],
    [oneOf(Number, Guid), '"x"', 'failed at $: expected a GUID'],
    [oneOf(String, [Figure]), '[{"kind":"circle"}]', 'failed at $[0].radius: required property is missing.'],
  ])('one issue says why the closest branch failed (%#)', (type, text, reason) => {
    expect(why(type, text)).toEqual([expect.stringContaining(reason)]);
  });

  test('a tag that fits no branch lists those that would', () => {
    expect(why(Figure, '{"kind":"oval"}')[0]).toMatch(/"circle".*"square"/);
  });
});

describe('generic', () => {
  class Page<T> {
    @JsonProperty({ name: 'data', required: true, type: [Unknown] }) items: unknown[] = [];
    first?: T;
    total = 0;
  }

  test("each use has its own types, and keeps the member's other rules", () => {
    const text = '{"data":["1970-01-01"],"first":"1970-01-01"}';
    const dates = deserialize(generic(Page, { items: [Date], first: Date }), text);
    expect(dates).toBeInstanceOf(Page);
    expect([dates.items, dates.first]).toEqual([[new Date(0)], new Date(0)]);
    expect(
      deserialize(
        generic(() => Page, { items: [String] }),
        text,
      ).items,
    ).toEqual(['1970-01-01']);
    expect(issuesOf(() => deserialize(generic(Page, { items: [Date] }), '{}'))).toEqual(['required $.data']);
  });

  test('it nests, and is checked on writing', () => {
    const type = generic(Page, { items: [generic(Page, { items: [EpochMillis] })] });
    const text = '{"data":[{"data":[5],"total":1}],"total":2}';
    expect(serialize(deserialize(type, text), { type })).toBe(text);
    expect(issuesOf(() => serialize({ items: [{ items: [5] }] }, { type }))).toEqual(['type $.data[0].data[0]']);
  });
});

describe('Temporal', () => {
  test.each<[any, string, string[]]>([
    [Temporal.PlainDate, '2024-02-29', ['2023-02-29', '2024-02-29T23:00:00-05:00']],
    [Temporal.PlainTime, '08:30:00.000000001', ['25:00', '08:30:00+02:00', '2024-02-29T08:30']],
    [Temporal.PlainDateTime, '2024-02-29T08:30:00', ['2024-02-29T08:30:00Z', '2024-02-29T08:30:00+02:00']],
    [Temporal.PlainYearMonth, '2024-02', ['2024-13', '2024-02-29']],
    [Temporal.PlainMonthDay, '02-29', ['02-30', '2024-02-29']],
    [Temporal.Instant, '2024-02-29T08:30:00.123456789Z', ['2024-02-29T08:30:00']],
    [Temporal.ZonedDateTime, '2024-02-29T08:30:00+01:00[Europe/Berlin]', ['2024-02-29T08:30:00+05:00[Europe/Berlin]']],
    [Temporal.Duration, 'P1DT2H0.5S', ['1 day']],
  ])('type %# round-trips, and text that would lose a part is refused', (type, text, refused) => {
    const value = deserialize(type, `"${text}"`);
    expect(value).toBeInstanceOf(type);
    expect([serialize(value, { type }), serialize(value)]).toEqual([`"${text}"`, `"${text}"`]);
    expect(fromPlain(type, value)).toBe(value);
    for (const bad of refused) expect(issuesOf(() => fromPlain(type, bad))).toEqual(['format $']);
  });

  test('an initial value implies the type, and it may be a key', () => {
    class Shift {
      day = Temporal.PlainDate.from('2024-01-01');
      @JsonProperty(mapOf(Temporal.PlainTime, String)) staff = new Map<Temporal.PlainTime, string>();
    }
    const text = '{"day":"2024-03-10","staff":{"08:00:00":"Ada"}}';
    expect(deserialize(Shift, text).day.dayOfWeek).toBe(7);
    expect(serialize(deserialize(Shift, text))).toBe(text);
  });
});

test('a tuple is also read from $values, as an untyped array is written', () => {
  const options = { references: 'preserve' } as const;
  expect(deserialize(tupleOf(Number, String), serialize([1, 'a'], options), options)).toEqual([1, 'a']);
});

test('a Map has the order of the text, also with integer-like keys', () => {
  const text = '{"10":1,"b":2,"2":3}';
  expect(serialize(deserialize(mapOf(String, Number), text))).toBe(text);
});
