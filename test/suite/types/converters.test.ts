import {
  JsonConstructor,
  JsonConverter,
  JsonDerivedType,
  JsonProperty,
  converter,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  recordOf,
  serialize,
  shape,
  validated,
  enumOf,
  DecimalString,
  JsonModelError,
} from 'classwire';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf, refusal } from '../../support/issues.js';

const labelled = (label: string) =>
  converter(String, {
    read: (text): Money => new Money(Number(text.replace(`${label} `, ''))),
    write: (money: Money) => `${label} ${money.cents}`,
  });

@JsonConverter(labelled('class'))
class Money {
  constructor(readonly cents: number) {}
}

const Pattern = converter(String, { read: (source) => new RegExp(source), write: (pattern) => pattern.source });

describe('converters', () => {
  class Invoice {
    @JsonProperty(Money) net = new Money(1);
    @JsonConverter(labelled('member')) tax = new Money(2);
    @JsonProperty([Money]) fees = [new Money(3)];
    tip = new Money(4);
  }

  test.each([
    [{}, '{"net":"class 1","tax":"member 2","fees":["class 3"],"tip":"class 4"}'],
    [
      { converters: [[Money, labelled('option')]] as const },
      '{"net":"option 1","tax":"member 2","fees":["option 3"],"tip":"option 4"}',
    ],
  ])('a member beats the option, which beats the class (%#)', (options, text) => {
    expect(serialize(new Invoice(), options)).toBe(text);
    const { net, tax, fees, tip } = deserialize(Invoice, text.replace(/\d/g, '$&0'), options);
    expect([net, tax, ...fees, tip]).toStrictEqual([10, 20, 30, 40].map((cents) => new Money(cents)));
  });

  test('the option replaces a built-in, also where no type is declared', () => {
    const Millis = converter(Number, { read: (time) => new Date(time), write: (date) => date.getTime() });
    const options = {
      converters: [
        [Date, Millis],
        [RegExp, Pattern],
      ],
    } as const;
    expect(serialize({ at: new Date(5), all: [/a/] }, options)).toBe('{"at":5,"all":["a"]}');
    expect(deserialize([Date], '[5]', options)).toEqual([new Date(5)]);
  });

  test('a converter may have the type that it replaces as its wire type', () => {
    const converters = [[String, converter(String, { read: (text) => text.trim() })]] as const;
    expect(deserialize([String], '[" a "]', { converters })).toEqual(['a']);
    expect(serialize([' a '], { converters })).toBe('[" a "]');
  });

  test('the wire form is checked before read and after write', () => {
    expect(issuesOf(() => deserialize([Pattern], '[1,null]'))).toEqual(['type $[0]', 'type $[1]']);
    const type = converter(String, { write: () => 5 as never });
    expect(issuesOf(() => serialize('a', { type }))).toEqual(['type $']);
    expect(issuesOf(() => serialize([null], { type: [Pattern] }))).toEqual(['type $[0]']);
  });

  test('a converter sees null only when its wire type is nullable', () => {
    const OrZero = converter(nullable(Number), { read: (n) => n ?? 0, write: (n) => n || null });
    class Stock {
      @JsonProperty(OrZero) count = 1;
      @JsonProperty(Pattern) code?: RegExp | null;
    }
    const stock = deserialize(Stock, '{"count":null,"code":null}');
    expect({ ...stock }).toEqual({ count: 0, code: null });
    expect(serialize(stock)).toBe('{"count":null,"code":null}');
  });

  test('the wire type may be a shape that keeps every digit', () => {
    const type = converter(shape({ amount: DecimalString }), {
      read: ({ amount }) => amount.split('.'),
      write: (parts) => ({ amount: parts.join('.') }),
    });
    expect(deserialize(type, '{"amount":19.90}')).toEqual(['19', '90']);
    expect(serialize(['19', '90'], { type })).toBe('{"amount":19.90}');
  });

  test('a one-way converter leaves the other direction to the type', () => {
    class Login {
      @JsonConverter(converter(String, { write: (_: string) => '***' })) password = '';
      @JsonConverter(converter(Number, { read: (time) => new Date(time) })) @JsonProperty(Date) at = new Date(0);
      @JsonConverter(converter(Number, { write: (date: Date) => date.getTime() })) seen = new Date(0);
    }
    const login = deserialize(Login, '{"password":"x","at":1000,"seen":"1970-01-01T00:00:02Z"}');
    expect({ ...login }).toEqual({ password: 'x', at: new Date(1000), seen: new Date(2000) });
    expect(serialize(login)).toBe('{"password":"***","at":"1970-01-01T00:00:01.000Z","seen":2000}');
  });

  test('a one-way converter on a class leaves the other direction to its members', () => {
    @JsonConverter(converter(String, { read: (name): Tag => Object.assign(new Tag(), { name }) }))
    class Tag {
      name = '';
    }
    expect(serialize(deserialize(Tag, '"a"'))).toBe('{"name":"a"}');
  });

  test('converters work as the keys and values of maps, and naming leaves their text alone', () => {
    const type = mapOf(Money, recordOf(Pattern));
    const value = new Map([[new Money(5), { fooBar: /a/ }]]);
    expect(serialize(value, { type, dictionaryKeyNaming: 'SNAKE_CASE' })).toBe('{"class 5":{"FOO_BAR":"a"}}');
    expect(deserialize(type, '{"class 5":{"fooBar":"a"}}')).toStrictEqual(value);
    expect(issuesOf(() => deserialize(mapOf(Pattern, Pattern), '{"(":"a","b":")"}'))).toEqual([
      'invalid $["("]',
      'invalid $.b',
    ]);
  });

  test('fromPlain takes an instance of a converted class as it is', () => {
    const money = new Money(5);
    expect(fromPlain([nullable(Money)], [money, 'class 6'])).toStrictEqual([money, new Money(6)]);
    expect(fromPlain(Invoice, { tax: money }).tax).toBe(money);
  });

  test('a subclass is written by the converter that it inherits', () => {
    class Fine extends Money {}
    expect(serialize([new Fine(7)])).toBe('["class 7"]');
  });

  test('the option is never passed over for a class of a hierarchy', () => {
    @JsonDerivedType(() => Card, 'card')
    class Payment {}
    class Card extends Payment {
      number = '4111';
    }
    const converters = [[Card, converter(String, { write: (_: Card) => '****' })]] as const;
    expect(serialize(new Card(), { converters })).toBe('"****"');
    expect(() => serialize(new Card(), { type: Payment, converters })).toThrow(JsonModelError);
  });
});

describe('validated', () => {
  const Even = validated(Number, (n) => (n % 2 ? 'must be even' : undefined));

  test('a message is an issue in both directions', () => {
    expect(refusal(() => deserialize([Even], '[2,3,"x"]')).issues).toMatchObject([
      { code: 'invalid', path: '$[1]', message: 'must be even.', line: 1, column: 4 },
      { code: 'type', path: '$[2]' },
    ]);
    expect(issuesOf(() => serialize([2, 3, 'x'], { type: [Even] }))).toEqual(['invalid $[1]', 'type $[2]']);
    expect(serialize([2], { type: [Even] })).toBe('[2]');
  });

  test.each([false, ''])('a check that returns %j refuses the value', (verdict) => {
    const type = validated(Number, () => verdict as string);
    expect(refusal(() => deserialize(type, '1')).issues[0].message).toBe('the value is invalid.');
  });

  test.each([
    ['zod', z.object({ lineItems: z.array(z.object({ unitPrice: z.number().min(0, 'negative') })) })],
    [
      'valibot',
      v.object({ lineItems: v.array(v.object({ unitPrice: v.pipe(v.number(), v.minValue(0, 'negative')) })) }),
    ],
  ])("a %s schema's paths become wire paths", (_, schema) => {
    @JsonConstructor('unitPrice')
    class Line {
      constructor(readonly unitPrice: number) {}
    }
    class Order {
      @JsonProperty({ type: [Line], path: ['cart', 'lines'] }) lineItems: Line[] = [];
    }
    const read = (price: number) =>
      deserialize(validated(Order, schema), `{"cart":{"lines":[{"unit_price":${price}}]}}`, { naming: 'snake_case' });
    expect(read(1)).toBeInstanceOf(Order);
    expect(refusal(() => read(-1)).issues).toEqual([
      { code: 'invalid', path: '$.cart.lines[0].unit_price', message: 'negative.', line: 1, column: 33 },
    ]);
  });

  test('paths are translated below a record, too', () => {
    const schema = z.record(z.string(), z.object({ maxAge: z.number().min(0) }));
    const type = validated(recordOf(shape({ maxAge: Number })), schema);
    expect(issuesOf(() => deserialize(type, '{"a":{"max_age":-1}}', { naming: 'snake_case' }))).toEqual([
      'invalid $.a.max_age',
    ]);
  });

  test('a schema judges the value and never replaces it', () => {
    expect(deserialize(validated(String, z.string().trim()), '" a "')).toBe(' a ');
  });

  test('a checked type has the keys of the type itself', () => {
    const type = mapOf(
      validated(enumOf({ Low: 1, High: 2 }), (n) => (n > 1 ? 'too high' : undefined)),
      Even,
    );
    expect(serialize(new Map([[1, 2]]), { type })).toBe('{"Low":2}');
    expect(deserialize(type, '{"Low":2}')).toEqual(new Map([[1, 2]]));
    expect(issuesOf(() => deserialize(type, '{"High":2}'))).toEqual(['invalid $.High']);
  });
});
