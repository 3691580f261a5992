import {
  DecimalString,
  Double,
  EpochMillis,
  Int32,
  Int64,
  type JsonError,
  JsonNumber,
  type JsonOptions,
  JsonProperty,
  JsonConstructor,
  type TypeRef,
  Unknown,
  converter,
  deserialize,
  fromPlain,
  integer,
  nullable,
  oneOf,
  recordOf,
  serialize,
  shape,
  toPlain,
  tupleOf,
  validated,
  JsonDerivedType,
  populate,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

const exact = (text: string) => JsonNumber.parse(text);
const Byte = integer({ min: 0, max: 255 });
const THIRTY = '123456789012345678901234567890';

/** What else a document holds decides which parser reads it, and must never decide what a number means. */
describe.each<[string, (type: TypeRef, text: string) => unknown]>([
  ['alone', (type, text) => deserialize([type], `[${text}]`)[0]],
  ['by the exact parser', (type, text) => deserialize([type], `[${text}]`, { duplicateProperties: 'error' })[0]],
  ['beside a decimal', (type, text) => deserialize(tupleOf(type, DecimalString), `[${text},1.50]`)[0]],
])('a number %s', (_, read) => {
  test.each<[string, TypeRef, unknown]>([
    ['9007199254740991', Number, 9007199254740991],
    ['9007199254740992', Number, 9007199254740992],
    ['100000000000000000000', Number, 1e20],
    ['0.1234567890123456789', Number, 0.12345678901234568],
    ['1.50e1', Number, 15],
    ['-0', Number, -0],
    ['9007199254740993', Double, 9007199254740992],
    ['1.0', Int32, 1],
    ['1e2', Byte, 100],
    ['-0', Byte, 0],
    ['-2147483648', Int32, -2147483648],
    ['9007199254740993', BigInt, 9007199254740993n],
    [`-${THIRTY}`, BigInt, -BigInt(THIRTY)],
    ['9007199254740993.00', BigInt, 9007199254740993n],
    ['1e3', BigInt, 1000n],
    [`"${THIRTY}"`, BigInt, BigInt(THIRTY)],
    ['-9223372036854775808', Int64, -(2n ** 63n)],
    ['19.90', DecimalString, '19.90'],
    ['"19.90"', DecimalString, '19.90'],
    ['1E+400', DecimalString, '1E+400'],
    ['-0', DecimalString, '-0'],
    ['0.00000010', JsonNumber, exact('0.00000010')],
    ['19.90', Unknown, 19.9],
    ['9007199254740993', Unknown, exact('9007199254740993')],
    ['[1e400]', Unknown, [exact('1e400')]],
    ['1.0e3', EpochMillis, new Date(1000)],
  ])('%s is read (%#)', (text, type, value) => {
    expect(read(type, text)).toStrictEqual(value);
  });

  test.each<[string, TypeRef, string]>([
    ['9007199254740993', Number, 'range'],
    ['-1e400', Number, 'range'],
    ['1e400', Double, 'range'],
    ['1.5', Int32, 'type'],
    ['2147483648', Int32, 'range'],
    ['1e400', Int32, 'range'],
    ['-1', Byte, 'range'],
    ['9007199254740993', integer(), 'range'],
    ['1.5', BigInt, 'type'],
    ['9007199254740993.5', BigInt, 'type'],
    ['1.2345678901234567891e19', BigInt, 'range'],
    ['1e999999999', BigInt, 'range'],
    ['9223372036854775808', Int64, 'range'],
    ['"1,5"', DecimalString, 'format'],
    ['true', DecimalString, 'type'],
  ])('%s is refused (%#)', (text, type, code) => {
    expect(issuesOf(() => read(type, text))).toEqual([`${code} $[0]`]);
  });

  test.each(['1.00000000000000000001', '1e-400'])('%s is whole for every parser or for none', (text) => {
    const outcome = (action: () => unknown) => {
      try {
        return action();
      } catch (error) {
        return (error as JsonError).issues[0].code;
      }
    };
    for (const type of [Int32, BigInt]) {
      expect(outcome(() => read(type, text))).toBe(outcome(() => deserialize(type, text)));
    }
  });
});

test('a rounded id is refused with both remedies, also where no type is declared', () => {
  class Row {
    id: unknown = null;
  }
  expect(refusal(() => deserialize(Row, '{"id":9007199254740993}')).issues[0].message).toBe(
    'a number cannot hold 9007199254740993 exactly. Declare BigInt to keep every digit, or Double to round it.',
  );
});

test('digits are kept wherever the type stands', () => {
  @JsonDerivedType(() => Sale, 'sale')
  class Entry {}
  @JsonConstructor(['price', DecimalString])
  class Sale extends Entry {
    constructor(readonly price: string) {
      super();
    }
  }
  const Wrapped = converter(DecimalString, { read: (text) => text });
  for (const type of [
    nullable(DecimalString),
    oneOf(Boolean, DecimalString),
    validated(DecimalString, () => {}),
    Wrapped,
  ]) {
    expect(deserialize(recordOf([() => type]), '{"a":[1.10]}')).toEqual({ a: ['1.10'] });
  }
  expect(deserialize(Entry, '{"$type":"sale","price":1.10}')).toStrictEqual(new Sale('1.10'));
  expect(populate(new Sale('0'), '{"price":1.10}').price).toBe('1.10');
});

describe('writing', () => {
  const type = shape({ id: Int64, price: DecimalString, raw: JsonNumber, small: BigInt });
  const value = { id: 2n ** 63n - 1n, price: '19.90', raw: exact('1e400'), small: 5n };

  test('text has every digit, bare', () => {
    expect(serialize(value, { type })).toBe('{"id":9223372036854775807,"price":19.90,"raw":1e400,"small":5}');
    expect(serialize([BigInt(THIRTY), exact('1.0')], { indent: 1 })).toBe(`[\n ${THIRTY},\n 1.0\n]`);
  });

  test('plain data has a JsonNumber where a double would not do, and reads back', () => {
    const plain = toPlain(value, { type });
    expect(plain).toStrictEqual({ id: exact('9223372036854775807'), price: exact('19.90'), raw: value.raw, small: 5 });
    expect(JSON.stringify(plain)).toContain('9223372036854775807');
    expect(fromPlain(type, plain)).toStrictEqual(value);
  });

  test.each<[string, unknown, TypeRef]>([
    ['range', 2n ** 63n, Int64],
    ['type', 1, BigInt],
    ['type', 1n, Number],
    ['type', 1.5, Int32],
    ['type', '1', Int32],
    ['range', 256, Byte],
    ['type', 1, DecimalString],
    ['format', '1,"admin":true', DecimalString],
    ['type', '1', JsonNumber],
    ['range', NaN, Number],
    ['range', Infinity, Unknown],
  ])('a %s issue refuses %s', (code, value, type) => {
    expect(issuesOf(() => serialize(value, { type }))).toEqual([`${code} $`]);
  });
});

test('fromPlain takes a bigint, and refuses a double that has lost digits already', () => {
  expect(fromPlain(tupleOf(Int64, DecimalString, DecimalString), [5n, 5n, 1.5])).toEqual([5n, '5', '1.5']);
  expect(issuesOf(() => fromPlain([Int64], [2 ** 53, 2n ** 63n, NaN]))).toEqual([
    'range $[0]',
    'range $[1]',
    'type $[2]',
  ]);
  expect(issuesOf(() => fromPlain(tupleOf(Number, Unknown), [NaN, NaN]))).toEqual(['range $[0]', 'type $[1]']);
});

describe('quoted numbers', () => {
  const quoted: JsonOptions = { numbersFromStrings: true, numbersAsStrings: true };

  test('every number type reads and writes them, and Unknown is left alone', () => {
    const type = tupleOf(Number, Double, Int32, Int64, DecimalString, Unknown);
    const text = '["1.5","1e+21","3","4","5.0",6]';
    expect(deserialize(type, text, quoted)).toEqual([1.5, 1e21, 3, 4n, '5.0', 6]);
    expect(serialize(deserialize(type, text, quoted), { ...quoted, type })).toBe(text);
  });

  test.each(['', ' ', '0x10', '1,5', ' 1', '1\n', '+1', '01', '.5', '1.', '1_000', '١'])('%j is not one', (text) => {
    const type = tupleOf(Number, Int32, BigInt, DecimalString, EpochMillis);
    expect(issuesOf(() => fromPlain(type, Array(5).fill(text), quoted))).toEqual(
      [0, 1, 2, 3, 4].map((at) => `format $[${at}]`),
    );
  });

  test('they are as exact as bare ones', () => {
    expect(issuesOf(() => deserialize([Number], '["9007199254740993","1e400"]', quoted))).toEqual([
      'range $[0]',
      'range $[1]',
    ]);
  });

  test("a member's setting wins, and reaches its collections but not the classes in them", () => {
    class Inner {
      n = 1;
    }
    class Row {
      @JsonProperty({ type: [Number], numbersFromStrings: true, numbersAsStrings: true }) list = [1];
      @JsonProperty({ type: [Inner], numbersAsStrings: true }) inner = [new Inner()];
      @JsonProperty({ numbersFromStrings: false, numbersAsStrings: false }) bare = 1;
    }
    expect(serialize(deserialize(Row, '{"list":["2"]}'))).toBe('{"list":["2"],"inner":[{"n":1}],"bare":1}');
    expect(serialize(new Row(), quoted)).toBe('{"list":["1"],"inner":[{"n":"1"}],"bare":1}');
    expect(issuesOf(() => deserialize(Row, '{"bare":"1"}', quoted))).toEqual(['type $.bare']);
  });
});

test('namedFloats reads and writes the three names, and no overflow', () => {
  const options = { namedFloats: true };
  const text = '["NaN","Infinity","-Infinity"]';
  expect(serialize([NaN, Infinity, -Infinity], options)).toBe(text);
  expect(deserialize([Number], text, options)).toEqual([NaN, Infinity, -Infinity]);
  expect(fromPlain(Double, NaN, options)).toBeNaN();
  expect(issuesOf(() => deserialize(tupleOf(Number, Number, Int32), '[1e400,"nan","NaN"]', options))).toEqual([
    'range $[0]',
    'type $[1]',
    'type $[2]',
  ]);
  expect(refusal(() => deserialize(Number, '"NaN"')).message).toContain('Set namedFloats');
  expect(refusal(() => serialize(NaN)).message).toContain('Set namedFloats');
});
