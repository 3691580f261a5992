import * as cw from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { type Cases, make } from './case.js';

enum Size {
  Small,
  ExtraLarge,
}

enum Access {
  None = 0,
  Read = 1,
  Write = 2,
}

enum Color {
  Red = 'r',
  Green = 'g',
}

class Item {
  id = 0;
}

class Page<T> {
  items: T[] = [];
}

const all = (type: cw.TypeRef, ...value: unknown[]) => ({ type: [type] as const, value });
const keyed = (key: cw.TypeRef, ...keys: unknown[]) => ({
  type: cw.mapOf(key, Number),
  value: new Map(keys.map((key, index) => [key, index])),
});
const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
const instant = new Date('2024-03-10T08:00:00.500Z');

export const types: Cases = {
  string: all(String, '', 'é€😀', '"\\/\n\t\u0001', '<&>', '\ud800'),
  boolean: all(Boolean, true, false),
  number: all(Number, 0, -1.5, 0.1, 9007199254740991, 1e21, 1e-7),
  double: all(cw.Double, 2 ** 60, Number.MAX_VALUE, Number.MIN_VALUE),
  int32: all(cw.Int32, -2147483648, 2147483647),
  integer: all(cw.integer({ min: 1, max: 9 }), 1, 9),
  bigint: all(BigInt, 0n, 9007199254740993n, -(10n ** 30n)),
  int64: all(cw.Int64, -(2n ** 63n), 2n ** 63n - 1n),
  'decimal-string': all(cw.DecimalString, '19.90', '79228162514264337593543950335'),
  'json-number': all(cw.JsonNumber, new cw.JsonNumber('1.10'), new cw.JsonNumber('1e400')),
  guid: all(cw.Guid, guid),
  'guid-without-hyphens': all(cw.guid({ hyphens: 'optional' }), guid, '0F8FAD5BD9CB469FA16570867728950E'),
  'date-time': all(
    cw.DateTime,
    cw.DateTime.fromTicks(0),
    new cw.DateTime(new cw.DateOnly(2024, 3, 10), new cw.TimeOnly(8, 0, 5, 500), 'utc'),
    cw.DateTime.parse('2024-03-10T08:00:05.1200000-03:30'),
  ),
  'enum-open': all(cw.enumOf(Size, { as: 'name', open: true }), Size.Small, 7, 'Huge'),
  'enum-wide-flags': all(cw.enumOf({ Low: 1n, Top: 1n << 62n }, { flags: true }), 1n, (1n << 62n) + 1n),
  constrained: all(cw.constrained(cw.DecimalString, { minimum: 0, multipleOf: 0.01 }), '19.90'),
  'date-format': all(cw.dateFormat(cw.DateOnly, 'dd.MM.yyyy'), new cw.DateOnly(2024, 4, 21)),
  'json-element': all(cw.JsonElement, { a: new cw.JsonNumber('19.90') }),
  'problem-details': all(
    cw.ProblemDetails,
    make(cw.ProblemDetails, { status: 400, errors: { Name: ['a'] }, extensions: { traceId: 'b' } }),
  ),
  url: all(URL, new URL('https://example.com/a b?c=1')),
  bytes: all(Uint8Array, new Uint8Array(), new Uint8Array([251, 255]), new Uint8Array([1, 2, 3])),
  date: all(Date, new Date(0), instant),
  'date-as-day': all(cw.dateOnly({ zone: 'utc' }), new Date('2024-03-10')),
  'date-as-local-day': all(cw.dateOnly({ zone: 'local' }), new Date(2024, 2, 10)),
  'epoch-seconds': all(cw.EpochSeconds, new Date(86_400_000), instant),
  'epoch-millis': all(cw.EpochMillis, new Date(-1), instant),
  'date-only': all(cw.DateOnly, new cw.DateOnly(1, 1, 1), new cw.DateOnly(2024, 2, 29)),
  'time-only': all(cw.TimeOnly, new cw.TimeOnly(9, 30), cw.TimeOnly.parse('23:59:59.9999999')),
  'date-time-offset': all(
    cw.DateTimeOffset,
    cw.DateTimeOffset.parse('2024-06-01T08:00:00.1234567+02:00'),
    cw.DateTimeOffset.parse('2024-06-01T08:00:00Z'),
  ),
  'time-span': all(cw.TimeSpan, cw.TimeSpan.from({ minutes: 10 }), cw.TimeSpan.parse('-1.02:03:04.5')),
  'temporal-plain-date': all(Temporal.PlainDate, new Temporal.PlainDate(2024, 3, 10)),
  'temporal-plain-time': all(Temporal.PlainTime, new Temporal.PlainTime(8, 5)),
  'temporal-plain-date-time': all(Temporal.PlainDateTime, new Temporal.PlainDateTime(2024, 3, 10, 8)),
  'temporal-plain-year-month': all(Temporal.PlainYearMonth, new Temporal.PlainYearMonth(2024, 3)),
  'temporal-plain-month-day': all(Temporal.PlainMonthDay, new Temporal.PlainMonthDay(3, 10)),
  'temporal-instant': all(Temporal.Instant, new Temporal.Instant(1n)),
  'temporal-zoned-date-time': all(Temporal.ZonedDateTime, new Temporal.ZonedDateTime(0n, 'Europe/Berlin')),
  'temporal-duration': all(Temporal.Duration, Temporal.Duration.from({ days: 1, minutes: 10 })),
  array: { type: cw.arrayOf([Number]), value: [[], [1, 2]] },
  set: { type: cw.setOf(String), value: new Set(['b', 'a']) },
  tuple: { type: cw.tupleOf(String, Number, Item), value: ['a', 1, new Item()] },
  record: { type: cw.recordOf(Number), value: { b: 1, a: 2 } },
  'map-by-string': keyed(String, 'b', '1', '__proto__'),
  'map-by-number': keyed(Number, 10, 2, -0.5),
  'map-by-bigint': keyed(BigInt, 9007199254740993n),
  'map-by-boolean': keyed(Boolean, true, false),
  'map-by-enum': keyed(cw.enumOf(Size), Size.ExtraLarge),
  'map-by-date': keyed(Date, instant),
  'map-as-entries': { type: cw.mapOf(Item, String, { as: 'entries' }), value: new Map([[new Item(), 'a']]) },
  'enum-value': all(cw.enumOf(Size), Size.Small, Size.ExtraLarge),
  'enum-string': all(cw.enumOf(Color), Color.Red),
  'enum-name': all(cw.enumOf(Size, { as: 'name' }), Size.Small, Size.ExtraLarge),
  'enum-name-snake-case': all(cw.enumOf(Size, { as: 'name', naming: 'snake_case' }), Size.ExtraLarge),
  'enum-flags': all(cw.enumOf(Access, { flags: true }), Access.None, Access.Read | Access.Write),
  'enum-flag-names': all(cw.enumOf(Access, { as: 'name', flags: true }), Access.None, Access.Read | Access.Write),
  'enum-list': all(cw.enumOf(['a', 'b']), 'b'),
  literal: { type: cw.tupleOf(cw.literal('a'), cw.literal(1), cw.literal(true)), value: ['a', 1, true] },
  nullable: all(cw.nullable(Item), null, new Item()),
  'one-of': all(cw.oneOf(Number, Date, String), 1, instant, 'a'),
  shape: all(cw.shape({ x: Number, note: cw.optional(String) }), { x: 1 }, { x: 2, note: 'a' }),
  generic: { type: cw.generic(Page, { items: [Item] }), value: make(Page, { items: [new Item()] }) },
  converter: all(cw.converter(String, { read: (text) => new RegExp(text), write: ({ source }) => source }), /^a+$/),
  validated: all(
    cw.validated(Date, () => undefined),
    instant,
  ),
  unchecked: all(cw.unchecked(cw.Guid), guid),
  unknown: all(cw.Unknown, null, { a: [1, 'b'] }, new cw.JsonNumber('9007199254740993')),
};
