import {
  DateOnly,
  DateTime,
  DecimalString,
  Double,
  EpochMillis,
  Guid,
  Int32,
  Int64,
  JsonContract,
  JsonDerivedType,
  JsonPolymorphic,
  JsonProperty,
  TimeOnly,
  TimeSpan,
  converter,
  create,
  enumOf,
  literal,
  mapOf,
  optional,
  shape,
  tupleOf,
} from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { testHabits } from '../habits.js';
import { BooleanKey, DayArray } from './recipes.js';

const State = enumOf(['OPEN', 'IN_PROGRESS']);

@JsonContract({ nullAsAbsent: true })
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(optional(String)) note?: string;
  @JsonProperty([String]) tags: string[] = [];
  @JsonProperty(State) state!: 'OPEN' | 'IN_PROGRESS';
}

@JsonContract()
@JsonPolymorphic({ discriminator: '@type' })
abstract class Animal {}

@JsonDerivedType('dog')
class Dog extends Animal {
  @JsonProperty(String) name!: string;
}

@JsonContract()
@JsonPolymorphic({ style: 'external' })
abstract class Figure {}

@JsonDerivedType('circle')
class Circle extends Figure {
  @JsonProperty(Int32) radius!: number;
}

const Millis = converter(Number, {
  read: (count) => TimeSpan.fromMilliseconds(count),
  write: (span) => span.totalMilliseconds,
});
const instant = new Date('2024-03-10T08:00:00.123Z');
const day = new DateOnly(2024, 3, 10);

testHabits('jackson/Habits', [
  { name: 'instant', type: EpochMillis, value: instant },
  { name: 'instant-iso', type: Date, value: instant },
  { name: 'day', type: DayArray, value: day },
  { name: 'day-iso', type: DateOnly, value: day },
  { name: 'time', type: [Int32], value: [8, 30, 0, 0] },
  { name: 'time-iso', type: TimeOnly, value: new TimeOnly(8, 30) },
  { name: 'day-and-time', type: [Int32], value: [2024, 3, 10, 8, 30, 0, 0] },
  { name: 'day-and-time-iso', type: DateTime, value: DateTime.parse('2024-03-10T08:30:00.000') },
  { name: 'duration', type: Millis, value: TimeSpan.from({ minutes: 90 }) },
  { name: 'duration-iso', type: Temporal.Duration, value: Temporal.Duration.from({ seconds: 5400 }) },
  { name: 'long', type: Int64, value: 2n ** 53n + 1n },
  { name: 'big-integer', type: BigInt, value: 10n ** 30n },
  { name: 'decimals', type: [DecimalString], value: ['19.90', '1E+3'] },
  { name: 'doubles', type: [Double], value: [1, 1e7, 1e-5, 1.2345678901234566e25] },
  { name: 'not-finite', type: [Double], options: { namedFloats: true }, value: [NaN, -Infinity] },
  { name: 'bytes', type: Uint8Array, value: Uint8Array.of(0xfb, 0xff, 0xfe, 1) },
  { name: 'uuid', type: Guid, value: '0f8fad5b-d9cb-469f-a165-70867728950e' },
  {
    name: 'unset-members',
    type: Order,
    value: create(Order, { id: 7n, state: 'IN_PROGRESS' }),
    back: '{"id":7,"note":null,"tags":[],"state":"IN_PROGRESS"}',
  },
  { name: 'number-keys', type: mapOf(Int64, String), value: new Map([[2n ** 53n + 1n, 'a']]) },
  { name: 'enum-keys', type: mapOf(State, Int32), value: new Map([['OPEN', 1]]) },
  { name: 'date-keys', type: mapOf(Date, Int32), value: new Map([[instant, 1]]) },
  { name: 'boolean-keys', type: mapOf(BooleanKey, Int32), value: new Map([[true, 1]]) },
  { name: 'boolean-keys/no-recipe', type: mapOf(Boolean, Int32), value: new Map([[true, 1]]), back: 'refused' },
  { name: 'tag-property', type: Animal, value: create(Dog, { name: 'Rex' }) },
  { name: 'tag-wrapper-object', type: Figure, value: create(Circle, { radius: 2 }) },
  {
    name: 'tag-wrapper-array',
    type: tupleOf(literal('card'), shape({ last4: String })),
    value: ['card', { last4: '4242' }],
  },
]);
