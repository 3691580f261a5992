import * as c from 'classwire';
import { JsonContract, JsonProperty } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { testHabits } from '../habits.js';
import { Nanoseconds, NullString } from './recipes.js';

@JsonContract({ nullAsAbsent: true })
class Nils {
  @JsonProperty([String]) tags: string[] = [];
  @JsonProperty(c.recordOf(c.Int32)) counts: Record<string, number> = {};
  @JsonProperty(c.nullable(String)) note: string | null = null;
}

@JsonContract()
class Omitted {
  @JsonProperty(c.Int32) count = 0;
  @JsonProperty(Boolean) done = false;
  @JsonProperty([String]) tags: string[] = [];
}

@JsonContract()
class Quoted {
  @JsonProperty({ type: c.Int64, numbersAsStrings: true }) id!: bigint;
  @JsonProperty({ type: c.Double, numbersAsStrings: true, numbersFromStrings: true }) price!: number;
}

const int64 = 2n ** 63n - 1n;

testHabits('go/habits', [
  { name: 'instant', type: Temporal.Instant, value: Temporal.Instant.from('2024-03-10T08:00:00.123456789Z') },
  {
    name: 'instant/as-a-date',
    type: Date,
    value: new Date('2024-03-10T08:00:00.123Z'),
    back: '"2024-03-10T08:00:00.123Z"',
  },
  { name: 'instant-with-offset', type: c.DateTimeOffset, value: c.DateTimeOffset.parse('2024-03-10T13:30:00+05:30') },
  { name: 'zero-time', type: Date, value: new Date('0001-01-01T00:00:00Z') },
  {
    name: 'durations',
    type: [Nanoseconds],
    value: ['01:30:00', '-00:00:00.0015', '365.00:00:00.0000001'].map((text) => c.TimeSpan.parse(text)),
  },
  { name: 'int64', type: c.Int64, value: int64 },
  { name: 'uint64', type: BigInt, value: 2n ** 64n - 1n },
  { name: 'big-integer', type: BigInt, value: 10n ** 30n },
  { name: 'floats', type: [c.Double], value: [1, 1e21, 1e-7, 2 ** 63] },
  { name: 'bytes', type: Uint8Array, value: Uint8Array.of(0xfb, 0xff, 0xfe, 1) },
  { name: 'byte-array', type: [c.Int32], value: [0xfb, 1] },
  { name: 'text', type: String, value: '<a>&\u2028' },
  { name: 'nils', type: Nils, value: new Nils(), back: '{"tags":[],"counts":{},"note":null}' },
  { name: 'nil-slice', type: c.nullable([String]), value: null },
  { name: 'nil-slices-in-a-map', type: c.recordOf(c.nullable([String])), value: { a: null, b: ['x'] } },
  { name: 'omitted', type: Omitted, value: new Omitted() },
  { name: 'quoted-numbers', type: Quoted, value: c.create(Quoted, { id: int64, price: 1.5 }) },
  { name: 'untagged', type: c.shape({ userId: c.Int32, name: String }), value: { userId: 7, name: 'Ada' } },
  { name: 'number-keys', type: c.mapOf(c.Int64, String), value: new Map([[int64, 'a']]) },
  { name: 'null-strings', type: [NullString], value: ['a', null] },
]);
