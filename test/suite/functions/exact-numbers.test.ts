// @modes no-eval
import * as cw from 'classwire';
import { DecimalString, Int64, JsonContract, JsonNumber, JsonProperty, create, toPlain } from 'classwire';
import { describe, expect, test } from 'vitest';
import { ways } from '../contracts/ways.js';

const asText = { exactNumbers: 'string' } as const;
const BIG = 9007199254740993n;
const price = new JsonNumber('19.90');

@JsonContract()
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(DecimalString) total!: string;
  @JsonProperty(Number) weight = 1.5;
}
const order = create(Order, { id: BIG, total: '19.90' });

describe.each(ways)('exactNumbers, with $way', ({ json }) => {
  const cents = cw.converter(Int64, { read: (wire) => ({ wire }), write: ({ wire }) => wire });

  test.each<[string, cw.TypeRef, unknown, unknown]>([
    ['a contract', Order, order, { id: '9007199254740993', total: '19.90', weight: 1.5 }],
    ['a long', Int64, -BIG, '-9007199254740993'],
    ['a JsonNumber', JsonNumber, new JsonNumber('1e400'), '1e400'],
    ['what a double holds', cw.tupleOf(Int64, DecimalString), [7n, '19.9'], [7, 19.9]],
    ['a wide enum', cw.enumOf({ Big: BIG }), BIG, '9007199254740993'],
    ['a converter', [cents], [{ wire: BIG }], ['9007199254740993']],
    ['a map', cw.mapOf(Int64, [JsonNumber]), new Map([[BIG, [price]]]), { '9007199254740993': ['19.90'] }],
    ['a bound', cw.constrained(DecimalString, { minimum: 19 }), '19.90', '19.90'],
    ['a union', cw.oneOf(Boolean, Int64), BIG, '9007199254740993'],
  ])('gives %s in a form that is cloned and read back', (_, type, value, expected) => {
    const plain = structuredClone(json.toPlain(value, { type, ...asText }));
    expect(plain).toStrictEqual(expected);
    expect(json.fromPlain(type, plain)).toEqual(value);
  });

  test.each([undefined, cw.Unknown, cw.JsonElement])(
    'reaches untyped data, and leaves the source alone (%#)',
    (type) => {
      const source = { list: [price], ['__proto__']: price };
      const plain = json.toPlain(source, { type, ...asText });
      expect(JSON.stringify(plain)).toBe('{"list":["19.90"],"__proto__":"19.90"}');
      expect([source.list[0], source['__proto__']]).toEqual([price, price]);
    },
  );

  test('reaches the values under $id', () => {
    expect(json.toPlain([price], { references: 'preserve', ...asText })).toEqual({ $id: '1', $values: ['19.90'] });
  });

  test('is named when a result was cloned without it', () => {
    const { error } = json.tryFromPlain(Order, structuredClone(json.toPlain(order))) as any;
    const message = expect.stringContaining("call toPlain with exactNumbers: 'string'");
    expect(error.issues).toMatchObject([
      { path: '$.id', message },
      { path: '$.total', message },
    ]);
  });

  test.each([cw.enumOf({ Big: BIG }), cw.oneOf(Boolean, Int64)])('is named for other types too (%#)', (type) => {
    const clone = structuredClone(json.toPlain(BIG, { type }));
    expect(() => json.fromPlain(type, clone)).toThrow("exactNumbers: 'string'");
  });

  test('is not named for any other object', () => {
    expect(() => json.fromPlain(Int64, { text: 'one' })).toThrow(/found an object\.$/);
    expect(() => json.deserialize(Int64, '{"text":"1"}')).toThrow(/found an object\.$/);
  });
});

test('what keep names is not touched', () => {
  class Row {
    price = price;
  }
  class Column extends Array {}
  const value = { row: new Row(), column: Column.of<unknown>(price), id: BIG };
  const plain = toPlain(value, { keep: [Row, Column], ...asText });
  expect([plain.row.price, plain.column[0], plain.id]).toEqual([price, price, '9007199254740993']);
});

test('the options of toPlain itself are used even if they are inherited', () => {
  const at = new Date(0);
  expect(toPlain([BIG, at], Object.create({ keep: [Date], ...asText }))).toEqual(['9007199254740993', at]);
});

test('undefined is the default, and any other value or function refuses it', () => {
  expect(toPlain(BIG, { exactNumbers: undefined })).toBeInstanceOf(JsonNumber);
  expect(() => toPlain(BIG, { exactNumbers: true as any })).toThrow("toPlain: exactNumbers must be 'string'");
  expect(() => cw.serialize(BIG, asText as any)).toThrow('unknown option "exactNumbers"');
});
