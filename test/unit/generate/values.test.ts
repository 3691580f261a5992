import { DateOnly, DateTime, TimeOnly, TimeSpan, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { object, openApi, ref, text, whole, workshop } from './support.js';

const { file, from, fromFile } = workshop();

const WHOLE = '^-?(?:0|[1-9]\\d*)';
const format = (type: string, name: string, more = {}) => ({ type, format: name, ...more });

describe('values that are read and written back', async () => {
  const BIG = '9007199254740993';
  const cases: [name: string, schema: object | boolean, json: string, value: unknown][] = [
    ['int64', format('integer', 'int64'), BIG, BigInt(BIG)],
    ['int64 with no type', { format: 'int64' }, BIG, BigInt(BIG)],
    ['int64 as a number', format('number', 'int64'), BIG, BigInt(BIG)],
    ['uint64', format('integer', 'uint64'), '18446744073709551615', 18446744073709551615n],
    ['wide bounds', { ...whole, maximum: 1e19 }, BIG, BigInt(BIG)],
    ['uint8', format('integer', 'uint8'), '255', 255],
    ['decimal', format('number', 'decimal'), '19.90', '19.90'],
    ['double', format('number', 'double'), '0.5', 0.5],
    ['integer or number', { type: ['integer', 'number'] }, '0.5', 0.5],
    ['date', format('string', 'date'), '"2024-03-10"', new DateOnly(2024, 3, 10)],
    [
      'date-time',
      { format: 'date-time' },
      '"2024-03-10T08:00:00.1234567"',
      DateTime.parse('2024-03-10T08:00:00.1234567'),
    ],
    ['time', format('string', 'time'), '"09:30:00"', new TimeOnly(9, 30)],
    ['time with an offset', format('string', 'time', { examples: ['09:30:00Z'] }), '"09:30:00Z"', '09:30:00Z'],
    ['byte', { ...text, contentEncoding: 'base64' }, '"AQI="', new Uint8Array([1, 2])],
    ['uuid', format('string', 'uuid'), `"${'a'.repeat(32)}"`, 'a'.repeat(32)],
    ['uri', format('string', 'uri'), '"HTTP://example.com/{a}"', 'HTTP://example.com/{a}'],
    ['file', { type: 'file' }, '"a"', 'a'],
    ['date-span', format('string', 'date-span'), '"2.02:00:00"', TimeSpan.parse('2.02:00:00')],
    ['ISO duration', format('string', 'duration'), '"P1M"', 'P1M'],
    ['int-or-string', format('string', 'int-or-string'), '80', 80],
    ['its extension', { 'x-kubernetes-int-or-string': true }, '"80"', '80'],
    [
      'ASP.NET decimal',
      { type: ['number', 'string'], format: 'double', pattern: `${WHOLE}(?:\\.\\d+)?$` },
      '1.50',
      '1.50',
    ],
    ['ASP.NET Int128', { anyOf: [whole, text], pattern: `${WHOLE}$` }, BIG, BigInt(BIG)],
    ['ASP.NET NaN', { type: 'object', anyOf: [{ type: 'number' }, { enum: ['NaN'] }] }, '"NaN"', 'NaN'],
    ['text before a bigint', { oneOf: [format('integer', 'int64'), text] }, '"1"', '1'],
    ['text beside a decimal', { oneOf: [format('number', 'decimal'), text] }, '"1.0"', '1.0'],
    [
      'text beside a date',
      { anyOf: [format('string', 'date'), text, { ...text, title: 'b' }] },
      '"2024-03-10"',
      '2024-03-10',
    ],
    [
      'day or instant',
      { oneOf: [format('string', 'date'), format('string', 'date-time')] },
      '"2024-03-10T00:00:00Z"',
      DateTime.parse('2024-03-10T00:00:00Z'),
    ],
    ['open enum', { enum: ['a', 'b'] }, '"c"', 'c'],
    ['null in an enum', { enum: ['a', null] }, 'null', null],
    ['mixed enum', { enum: ['a', 1.5, true] }, 'true', true],
    ['one spelling twice', { enum: [1, '1'] }, '"1"', '1'],
    ['both booleans', { enum: [true, false] }, 'false', false],
    ['enum of objects', { enum: [{ a: 1 }, [1]] }, '{"a":1}', { a: 1 }],
    ['enum against its type', { ...text, enum: [1] }, '1', 1],
    ['only null', { type: 'null' }, 'null', null],
    ['only null branches', { oneOf: [{ enum: [null] }] }, 'null', null],
    ['x-nullable', { ...text, 'x-nullable': true }, 'null', null],
    ['anything', true, '[1]', [1]],
    ['record', { additionalProperties: format('integer', 'int64') }, '{"a":1}', { a: 1n }],
    ['patterned record', { patternProperties: { '^a': whole }, additionalProperties: false }, '{"a":1}', { a: 1 }],
    ['partly patterned record', { patternProperties: { '^a': whole } }, '{"b":"x"}', { b: 'x' }],
    ['tuple', { prefixItems: [text, format('integer', 'int64')], items: false, minItems: 1 }, '["a",1]', ['a', 1n]],
    ['old tuple', { items: [text], additionalItems: whole }, '["a",1]', ['a', 1]],
    ['open tuple', { prefixItems: [text] }, '["a",1]', ['a', 1]],
    ['list of a union', { items: { type: ['string', 'null'] } }, '["a",null]', ['a', null]],
  ];
  const { read, again } = await from(Object.fromEntries(cases.map(([name, schema]) => [name, schema])));

  test.each(cases)('%s', (name, _, json, value) => {
    expect(read(name, json)).toEqual(value);
    expect(again(name, json)).toBe(json);
  });
});

describe('a server', async () => {
  const cases: [name: string, schema: object, good: string, bad: string][] = [
    ['enum', { enum: ['a', 'b'] }, '"a"', '"c"'],
    ['shared enum', { allOf: [{ enum: ['a', 'b'] }, { enum: ['b', 'c'] }] }, '"b"', '"a"'],
    ['length', { ...text, minLength: 2 }, '"ab"', '"a"'],
    ['pattern', { ...text, pattern: '^a\\-b$' }, '"a-b"', '"ab"'],
    ['two patterns', { allOf: [{ ...text, pattern: 'a' }, { pattern: '\\p{Lu}' }] }, '"aB"', '"B"'],
    ['old exclusive bound', { type: 'number', minimum: 1, exclusiveMinimum: true }, '1.5', '1'],
    ['new exclusive bound', { ...whole, exclusiveMaximum: 4, multipleOf: 2 }, '2', '4'],
    ['unique', { items: whole, uniqueItems: true }, '[1,2]', '[1,1]'],
    ['flags', { ...whole, enum: [1, 2], 'x-enumFlags': true }, '3', '4'],
    ['named flags', { ...text, enum: ['Read', 'Write'], 'x-enumFlags': true }, '"Read, Write"', '"Read, Run"'],
    ['null', object({ a: text }), '{}', '{"a":null}'],
    ['case', object({ a: text }, 'a'), '{"a":""}', '{"A":""}'],
    ['forbidden', object({ a: false }), '{}', '{"a":1}'],
    ['closed', { additionalProperties: false }, '{}', '{"a":1}'],
    ['required but not listed', { required: ['a'] }, '{"a":null}', '{}'],
    ['required in place', { properties: { a: { ...text, required: true } } }, '{"a":""}', '{}'],
    [
      'one of two keys',
      { ...object({ a: text, b: text }), anyOf: [{ required: ['a'] }, { required: ['b'] }] },
      '{"b":""}',
      '{}',
    ],
    ['narrowed reference', { ...ref('length'), maxLength: 3 }, '"abc"', '"abcd"'],
    ['strict null', { allOf: [text, { type: ['string', 'null'] }] }, '""', 'null'],
  ];
  const { takes } = await from(Object.fromEntries(cases.map(([name, schema]) => [name, schema])), { side: 'server' });

  test.each(cases)('checks %s', (name, _, good, bad) => {
    expect([takes(name, good), takes(name, bad)]).toEqual([true, false]);
  });
});

test('64-bit bounds and values keep every digit, in JSON and in YAML', async () => {
  const source = `{"$defs": {"id": {"type": "integer", "format": "int64", "maximum": 9007199254740993},
    "real": {"type": "number", "maximum": 9007199254740993, "minimum": 1.0},
    "odd": {"enum": [9007199254740993, "a"]},
    "kind": {"allOf": [{"enum": [1, 9007199254740993]}, {"enum": [9007199254740993]}]}}}`;
  for (const name of ['wide.json', 'wide.yaml']) {
    const { takes, read } = await fromFile(file(name, source), { side: 'server' });
    expect([takes('id', '9007199254740993'), takes('id', '9007199254740994')]).toEqual([true, false]);
    expect([takes('real', '1'), takes('real', '1e16')]).toEqual([true, false]);
    expect(read('kind', '9007199254740993')).toBe(9007199254740993n);
    expect(takes('kind', '9007199254740992')).toBe(false);
  }
});

test("ASP.NET Core's numbers may come in quotes", async () => {
  const count = { type: ['integer', 'string'], format: 'int32', pattern: `${WHOLE}$` };
  const { again } = await from({ A: object({ n: count, all: { items: count } }) });
  expect(again('A', '{"n":"1","all":["2"]}')).toBe('{"n":1,"all":[2]}');
});

test("NSwag's durations and the names of its enums", async () => {
  const schemas = {
    Wait: format('string', 'duration'),
    Level: { ...whole, enum: [0, 5, null], 'x-enumNames': ['Low', 'very high'] },
    Size: { enum: ['s'], 'x-ms-enum': { values: [{ name: 'Small' }] } },
    Odd: { enum: [1, 2], 'x-enum-varnames': ['One'] },
  };
  const { api, read } = await fromFile(file('nswag.json', openApi(schemas, { 'x-generator': 'NSwag v14' })));
  expect(read('Wait', '"01:00:00"')).toEqual(TimeSpan.from({ hours: 1 }));
  expect([api.LevelValues, api.SizeValues, api.OddValues]).toEqual([
    { Low: 0, VeryHigh: 5 },
    { Small: 's' },
    undefined,
  ]);
  expect(read('Level', '5')).toBe(api.LevelValues.VeryHigh);
});

describe('the flags', () => {
  const User = object(
    {
      id: format('integer', 'int64', { readOnly: true }),
      secret: { ...text, writeOnly: true },
      at: format('string', 'date-time'),
    },
    'id',
    'secret',
  );
  const both = '{"id":1,"secret":"s"}';

  test('a side decides which way a member goes', async () => {
    const [none, client, server] = [
      await from({ User }),
      await from({ User }, { side: 'client' }),
      await from({ User }, { side: 'server' }),
    ];
    expect([none.again('User', both), none.again('User', '{}')]).toEqual([both, '{}']);
    expect({ ...client.read('User', both) }).toEqual({ id: 1n });
    expect({ ...server.read('User', both) }).toEqual({ secret: 's' });
    expect(serialize({ id: 1n, secret: 's' }, { type: client.api.User })).toBe('{"secret":"s"}');
    expect(serialize({ id: 1n, secret: 's' }, { type: server.api.User })).toBe('{"id":1}');
    expect([client.takes('User', '{}'), server.takes('User', '{}')]).toEqual([false, false]);
  });

  test('the convenient types, no required members, and unknown properties', async () => {
    const { read, again, takes } = await from(
      { User, A: object({ a: text }, 'a') },
      { int64: 'number', dateTime: 'Date', required: false, keepUnknown: true },
    );
    expect(read('User', '{"id":1,"at":"1970-01-01T00:00:00Z"}')).toMatchObject({ id: 1, at: new Date(0) });
    expect(takes('User', '{"id":9007199254740993}')).toBe(false);
    expect(again('A', '{"A":19.90,"additionalProperties":1}')).toBe('{"A":19.90,"additionalProperties":1}');
  });
});

test('each keyword that is not enforced has one counted warning', async () => {
  const many = Array.from({ length: 9 }, (_, at) => ({
    oneOf: [object({ [`a${at}`]: text }), object({ [`b${at}`]: text })],
  }));
  const { warnings, again } = await from(
    {
      A: { ...object({ a: { not: text } }), if: {}, then: object({ b: text }) },
      B: { not: whole },
      C: { ...text, pattern: '(', minLength: 2, maxLength: 1 },
      D: { ...text, pattern: '\\Aa\\z' },
      E: { allOf: [text, whole] },
      F: { allOf: many },
    },
    { side: 'server' },
  );
  expect(warnings.map((line) => line.replace(/(, the first|,) at .*#\/components\/schemas/, ' '))).toEqual([
    '"if" is not enforced in 1 schema /A',
    '"maxLength" is not enforced in 1 schema /C',
    '"minLength" is not enforced in 1 schema /C',
    '"not" is not enforced in 2 schemas /B',
    '"oneOf" is not enforced in 1 schema /F',
    '"pattern" is not enforced in 2 schemas /C',
    '"type" is not enforced in 1 schema /E',
  ]);
  expect(again('A', '{"b":"kept"}')).toBe('{"b":"kept"}');
});

test('an object that shows the signs of two branches keeps the properties of both', async () => {
  const contact = { anyOf: [object({ id: text, email: text }, 'id'), object({ id: text, phone: text }, 'id')] };
  const { again } = await from({ contact });
  const both = '{"id":"1","email":"e","phone":"p"}';
  expect(JSON.parse(again('contact', both))).toEqual(JSON.parse(both));
});
