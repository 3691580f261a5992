import * as c from 'classwire';
import { JsonContract, JsonProperty, deserialize } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { testHabits } from '../habits.js';
import { UrlSafeBytes } from './recipes.js';

@JsonContract({ naming: 'snake_case' })
class Order {
  @JsonProperty(c.Int64) orderId!: bigint;
  @JsonProperty(c.nullable(String)) note: string | null = null;
  @JsonProperty([String]) lineTags: string[] = [];
  @JsonProperty(c.enumOf(['in_progress'])) state!: 'in_progress';
  @JsonProperty(c.enumOf({ High: 2 })) level!: number;
}

const Pet = c.taggedUnion('kind', [
  ['cat', c.shape({ lives: c.Int32 })],
  ['dog', c.shape({ name: String })],
]);
const day = new c.DateOnly(2024, 3, 10);
const bytes = Uint8Array.of(0xfb, 0xff, 0xfe, 1);
const durations = (...texts: string[]) => texts.map((text) => Temporal.Duration.from(text));

const printed = testHabits('pydantic/habits', [
  { name: 'instant', type: c.DateTimeOffset, value: c.DateTimeOffset.parse('2024-03-10T08:00:00.123456Z') },
  {
    name: 'instant-with-offset',
    type: c.DateTimeOffset,
    value: c.DateTimeOffset.parse('2024-03-10T08:00:00.123456+05:30'),
  },
  { name: 'naive-date-time', type: c.DateTime, value: c.DateTime.parse('2024-03-10T08:00:00.123456') },
  { name: 'day', type: c.DateOnly, value: day },
  { name: 'time', type: c.TimeOnly, value: c.TimeOnly.parse('08:00:00.123456') },
  { name: 'durations', type: [Temporal.Duration], value: durations('P1DT2H30M0.000005S', '-PT1M30S', 'PT0S') },
  { name: 'duration-of-years', type: Temporal.Duration, value: Temporal.Duration.from({ years: 1, days: 35 }) },
  { name: 'durations-in-seconds', type: [Number], value: [34560000.000005, -1.5] },
  { name: 'decimals', type: [c.DecimalString], options: { numbersAsStrings: true }, value: ['19.90', '1E+3', '0E-8'] },
  { name: 'decimals/bare', type: [c.DecimalString], value: ['19.90', '1E+3', '0E-8'], back: '["19.9","1000","0"]' },
  { name: 'big-integer', type: BigInt, value: 10n ** 30n },
  { name: 'floats', type: [c.Double], value: [1, 1e16, 1e-7, 1.2345678901234566e25] },
  { name: 'not-finite', type: [c.nullable(c.Double)], value: [null, null, null], back: 'refused' },
  { name: 'not-finite-bare', type: [c.Double], options: { namedFloats: true }, value: [NaN, Infinity, -Infinity] },
  { name: 'bytes-as-text', type: String, value: 'abcd' },
  { name: 'bytes-url-safe', type: UrlSafeBytes, value: bytes },
  { name: 'uuid', type: c.Guid, value: '0f8fad5b-d9cb-469f-a165-70867728950e' },
  { name: 'model', type: Order, value: c.create(Order, { orderId: 7n, state: 'in_progress', level: 2 }) },
  { name: 'set', type: c.setOf(c.Int32), value: new Set([1, 2]) },
  { name: 'tuple', type: c.tupleOf(c.Int32, String), value: [1, 'a'] },
  { name: 'number-keys', type: c.mapOf(BigInt, String), value: new Map([[2n ** 63n, 'a']]) },
  { name: 'day-keys', type: c.mapOf(c.DateOnly, c.Int32), value: new Map([[day, 1]]) },
  { name: 'boolean-keys', type: c.mapOf(Boolean, c.Int32), value: new Map([[true, 1]]) },
  {
    name: 'tagged-union',
    type: [Pet],
    value: [
      { kind: 'cat', lives: 9 },
      { kind: 'dog', name: 'Rex' },
    ],
  },
  { name: 'plain-union', type: [c.nullable(c.oneOf(c.Int32, String))], value: [1, '1', null] },
  {
    name: 'json-module',
    type: c.recordOf(c.Double),
    options: { namedFloats: true },
    value: { mean: NaN, most: Infinity },
    back: '{"mean":NaN,"most":Infinity}',
  },
]);

test('URL-safe base64 is read without its padding too', () => {
  expect(deserialize(UrlSafeBytes, printed.text('bytes-url-safe').replaceAll('=', ''))).toEqual(bytes);
});
