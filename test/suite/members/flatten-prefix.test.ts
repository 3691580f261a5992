// @modes legacy
import {
  JsonConstructor,
  JsonContract,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonProperty,
  configure,
  contractOf,
  create,
  deserialize,
  fromForm,
  fromPlain,
  optional,
  populate,
  serialize,
  shape,
  validated,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, modelError } from '../support.js';

@JsonContract()
class Address {
  @JsonProperty({ type: String, aliases: ['town'] }) city!: string;
  @JsonProperty(Number) zipCode = 0;
  @JsonIgnore secret = 's';
}

@JsonContract()
class Order {
  @JsonProperty(String) city = 'own';
  @JsonProperty({ type: Address, flatten: { prefix: 'bill_' } }) billing!: Address;
  @JsonProperty({ type: optional(Address), flatten: { prefix: 'ship_' } }) shipping?: Address;
}

const order = () => create(Order, { billing: { city: 'Oslo', zipCode: 1 }, shipping: { city: 'Rome', zipCode: 2 } });
const text = '{"city":"own","bill_city":"Oslo","bill_zipCode":1,"ship_city":"Rome","ship_zipCode":2}';

describe('flatten with a prefix', () => {
  test('lets one class be flattened twice', () => {
    expect(serialize(order())).toBe(text);
    expect(deserialize(Order, text, { unknownProperties: 'error' })).toStrictEqual(order());
    expect(fromPlain(Order, order())).toStrictEqual(order());
    expect(serialize(order().billing)).toBe('{"city":"Oslo","zipCode":1}');
  });

  test('stands as it is written before the name that a policy gives, and before an alias', () => {
    expect(serialize(order(), { naming: 'kebab-case' })).toContain('"bill_zip-code":1');
    expect(deserialize(Order, '{"BILL_TOWN":"Oslo"}').billing.city).toBe('Oslo');
  });

  test('is absent with none of its keys, and its issues have the names on the wire', () => {
    expect(deserialize(Order, '{"bill_city":"Oslo"}').shipping).toBeUndefined();
    expect(issuesOf(() => deserialize(Order, '{"ship_city":3}'))).toEqual(['required $.bill_city', 'type $.ship_city']);
    expect(
      messagesOf(() => deserialize(Order, '{"bill_city":"","bill_cty":1}', { unknownProperties: 'error' })),
    ).toEqual([expect.stringMatching(/^unknown-property \$\.bill_cty: .*bill_city/)]);
    const issues = [{ message: 'no', path: ['billing', 'city'] }];
    const Refused = validated(Order, { '~standard': { validate: () => ({ issues }) } });
    expect(issuesOf(() => deserialize(Refused, text))).toEqual(['invalid $.bill_city']);
  });

  test('reads forms, and populates in place', () => {
    const form = new URLSearchParams('bill_city=Oslo&bill_zipCode=1&ship_city=Rome&ship_zipCode=2');
    expect(fromForm(Order, form)).toStrictEqual(order());
    const target = order();
    const { billing } = target;
    populate(target, '{"bill_zipCode":9,"zipCode":5}');
    expect(target.billing).toBe(billing);
    expect([billing.city, billing.zipCode, target.shipping?.zipCode]).toEqual(['Oslo', 9, 2]);
  });

  test('adds up through each level, and goes before the first step of a path', () => {
    @JsonContract()
    class Site {
      @JsonProperty({ type: Address, flatten: true }) address!: Address;
      @JsonProperty({ type: shape({ lat: Number }), flatten: { prefix: 'geo_' } }) geo!: { lat: number };
      @JsonProperty({ type: String, path: ['plan', 'name'], aliases: ['title'] }) plan = 'p';
      @JsonProperty(Address) other!: Address;
    }
    @JsonContract()
    class Firm {
      @JsonProperty({ type: Site, flatten: { prefix: 'hq_' } }) site!: Site;
    }
    const firm = create(Firm, { site: { address: { city: 'a' }, geo: { lat: 1 }, other: { city: 'b' } } });
    const json =
      '{"hq_city":"a","hq_zipCode":0,"hq_geo_lat":1,"hq_plan":{"name":"p"},"hq_other":{"city":"b","zipCode":0}}';
    expect(serialize(firm)).toBe(json);
    expect(deserialize(Firm, json.replace('"name"', '"title"'))).toStrictEqual(firm);
  });

  test('serves classes with no contract, with arguments, and in a hierarchy', () => {
    @JsonConstructor('amount')
    class Money {
      currency = 'EUR';
      constructor(readonly amount: number) {}
    }
    abstract class Shape {}
    @JsonDerivedType('circle')
    class Circle extends Shape {
      radius = 1;
    }
    class Range {
      min = new Money(1);
      @JsonProperty({ type: Money, flatten: { prefix: 'max.' } }) max = new Money(2);
      @JsonProperty({ type: Circle, flatten: { prefix: 'c.' } }) circle = new Circle();
    }
    configure(Range, { properties: { min: { flatten: { prefix: 'min.' } } } });
    const range = make(Range, { min: new Money(3), max: new Money(4), circle: make(Circle, { radius: 5 }) });
    const json = serialize(range);
    expect(Object.keys(JSON.parse(json)).sort()).toEqual([
      'c.radius',
      'max.amount',
      'max.currency',
      'min.amount',
      'min.currency',
    ]);
    expect(deserialize(Range, json)).toStrictEqual(range);
  });

  test('keeps a hidden member out of extension data, in both directions', () => {
    class Open extends Order {
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    const open = deserialize(Open, '{"bill_city":"a","bill_secret":"x","bill_more":1}');
    expect([open.billing.secret, open.rest]).toEqual(['s', { bill_more: 1 }]);
  });

  test('shows in the contract and the schema', () => {
    expect(contractOf(Order).members.map(({ flatten, prefix }) => [flatten, prefix])).toEqual([
      [false, undefined],
      [true, 'bill_'],
      [true, 'ship_'],
    ]);
    const schema = toJsonSchema(Order, { direction: 'output' });
    expect(Object.keys(schema.properties!)).toEqual(Object.keys(JSON.parse(text)));
    expect(schema.required).toEqual(['city', 'bill_city', 'bill_zipCode']);
  });

  test('a clash, a class in itself and a wrong option are model errors', () => {
    class Clash extends Order {
      @JsonProperty('bill_city', String) again = '';
    }
    expect(modelError(() => deserialize(Clash, text))).toMatch(/"bill_city" meets another member/);
    @JsonContract()
    class Chain {
      @JsonProperty({ type: optional(() => Chain), flatten: { prefix: 'next_' } }) next?: Chain;
    }
    expect(modelError(() => deserialize(Chain, '{}'))).toMatch(/^Chain\.next .* flattened into itself/);
    expect(modelError(() => toJsonSchema(Chain, { direction: 'output' }))).toMatch(/flattened into itself/);
    for (const flatten of [{}, { prefix: 1 }, { prefix: 'a', suffix: 'b' }, 'a_', null]) {
      expect(modelError(() => configure<any>(class {}, { properties: { a: { flatten: flatten as never } } }))).toMatch(
        /flatten must be true or false, or \{ prefix \}/,
      );
    }
  });
});
