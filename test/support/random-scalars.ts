import {
  DateOnly,
  DateTime,
  DateTimeOffset,
  DecimalString,
  Double,
  EpochMillis,
  EpochSeconds,
  Guid,
  Int32,
  Int64,
  JsonElement,
  JsonNumber,
  type JsonOptions,
  ProblemDetails,
  TimeOnly,
  TimeSpan,
  type TypeRef,
  Unknown,
  constrained,
  converter,
  dateFormat,
  dateOnly,
  enumOf,
  guid,
  integer,
  literal,
  oneOf,
  validated,
} from 'classwire';
import type { Dice } from './random-dice.js';

/** The state of making one value. */
export interface Draw {
  readonly dice: Dice;
  /** The instances made so far, by class, when they may be used again. */
  readonly made?: Map<unknown, object[]>;
}

/** A type, how it would be written in source, and a maker of its values. */
export interface RandomType {
  readonly type: TypeRef;
  readonly text: string;
  make(draw: Draw): unknown;
}

export const STRINGS = ['', 'a', 'Hello', '12', 'null', 'é日本😀', '"\\\n\u2028', '</script>', '${x}`', '\ud800', '\0'];
const NUMBERS = [0, 1, -1, 42, 0.1, -2.5, 1e21, 5e-324, Number.MAX_VALUE, Number.MAX_SAFE_INTEGER];
const TIMES = [0, 1, -1, 1710057600000, 1710057600123, -62135596800000, 253402300799999];
const Level = { 0: 'Low', 5: 'VeryHigh', Low: 0, VeryHigh: 5 };

function among(text: string, type: TypeRef, values: readonly any[], make = (value: any) => value): RandomType {
  return { type, text, make: ({ dice }) => make(dice.pick(values)) };
}

const date = (time: number) => new Date(time);

/** The types that an initial value implies, so that a field of one needs no declaration. */
export const IMPLIED = [
  among('String', String, STRINGS),
  among('Number', Number, NUMBERS),
  among('Boolean', Boolean, [true, false]),
  among('BigInt', BigInt, [0n, -7n, 2n ** 53n + 1n, -(10n ** 30n)]),
  among('Date', Date, TIMES, date),
  among('URL', URL, ['https://example.com/a?b=c#d', 'urn:isbn:0'], (text) => new URL(text)),
  among('Uint8Array', Uint8Array, [[], [0], [251, 255], [1, 2, 3]], (bytes) => new Uint8Array(bytes)),
  among('DateOnly', DateOnly, ['0001-01-01', '2024-02-29'], (text) => DateOnly.parse(text)),
  among('TimeOnly', TimeOnly, ['00:00:00', '23:59:59.9999999'], (text) => TimeOnly.parse(text)),
  among('TimeSpan', TimeSpan, ['00:10:00', '-3.04:05:06.7'], (text) => TimeSpan.parse(text)),
  among('DateTimeOffset', DateTimeOffset, ['2024-06-01T08:00:00.1234567+02:00'], (text) => DateTimeOffset.parse(text)),
  among(
    'DateTime',
    DateTime,
    ['0001-01-01T00:00:00', '2024-03-10T08:00:05.120Z', '2024-03-10T08:00:05-03:30'],
    (text) => DateTime.parse(text),
  ),
];

/** Types whose equal values are one key of a `Map`. */
export const KEYS = [
  ...IMPLIED.slice(0, 4),
  among('Int32', Int32, [0, 7, -2147483648, 2147483647]),
  among('Int64', Int64, [0n, -(2n ** 63n), 2n ** 63n - 1n]),
  among('DecimalString', DecimalString, ['0', '19.90', '-0.000000010', '123456789012345678901234567890.5']),
  among('Guid', Guid, ['0f8fad5b-d9cb-469f-a165-70867728950e', '00000000-0000-0000-0000-00000000000A']),
  among('enumOf(Level)', enumOf(Level), [0, 5]),
  among("enumOf(Level, { naming: 'kebab-case' })", enumOf(Level, { naming: 'kebab-case' }), [0, 5]),
  among("enumOf(['s', 'm', 'L'])", enumOf(['s', 'm', 'L']), ['s', 'm', 'L']),
  among("enumOf(['s', 'm'], { open: true })", enumOf(['s', 'm'], { open: true }), ['s', 'S', 'xl']),
  among("enumOf(Level, { as: 'name', open: true })", enumOf(Level, { as: 'name', open: true }), [0, 5, 9, 'Medium']),
  among('wide flags', enumOf({ Low: 1n, Top: 1n << 62n }, { flags: true }), [0n, 1n, (1n << 62n) + 1n]),
  among('guid', guid({ hyphens: 'optional' }), [
    '0f8fad5bd9cb469fa16570867728950E',
    '0f8fad5b-d9cb-469f-a165-70867728950e',
  ]),
  among('constrained(String)', constrained(String, { minLength: 1, maxLength: 2, pattern: '^[^b]' }), ['a', '😀😀']),
];

const plainJson = () => [null, 1.5, 'a', [[], {}], { a: { b: [true] } }, JsonNumber.parse('9007199254740993')];

const OTHERS = [
  among('integer({ min: 1, max: 9 })', integer({ min: 1, max: 9 }), [1, 5, 9]),
  among('EpochSeconds', EpochSeconds, TIMES, date),
  among('EpochMillis', EpochMillis, TIMES, date),
  among("dateOnly({ zone: 'utc' })", dateOnly({ zone: 'utc' }), [0, 86_400_000 * 19_792], date),
  among('flags', enumOf({ Read: 1, Write: 2, Run: 4 }, { flags: true }), [0, 1, 3, 7]),
  among('flags by name', enumOf({ None: 0, Read: 1, Write: 2 }, { as: 'name', flags: true }), [0, 2, 3]),
  among('flags with All', enumOf({ A: 1, B: 2, All: -1 }, { as: 'name', flags: true }), [0, 3, -1, -2]),
  among('constrained(Number)', constrained(Number, { exclusiveMinimum: 0, maximum: 20, multipleOf: 0.25 }), [0.25, 20]),
  among(
    'constrained([Int32])',
    constrained([Int32], { minItems: 1, maxItems: 2, uniqueItems: true }),
    [[1], [2, 1]],
    (items) => [...items],
  ),
  among("literal('x')", literal('x'), ['x']),
  among('literal(2)', literal(2), [2]),
  among('oneOf(Boolean, Int32, String)', oneOf(Boolean, Int32, String), [true, 3, 'a']),
  among('JsonElement', JsonElement, ['19.90', '1e400'], (text) => [JsonNumber.parse(text), { a: 1 }]),
  among('dateFormat', dateFormat(DateOnly, 'd.M.yyyy'), ['0001-01-01', '2024-12-31'], (text) => DateOnly.parse(text)),
  among('ProblemDetails', ProblemDetails, [{}, { title: 'a', errors: { a: ['b'] } }], (members) =>
    Object.assign(new ProblemDetails(), structuredClone(members)),
  ),
  among('Unknown', Unknown, [0, 1, 2, 3, 4, 5], (index) => plainJson()[index]),
  among(
    'converter(String)',
    converter(String, { read: (source) => new RegExp(source), write: (pattern) => pattern.source }),
    ['a+', '^\\d$'],
    (source) => new RegExp(source),
  ),
  among(
    'validated(Number)',
    validated(Number, (value) => (value < 0 ? 'must not be negative' : undefined)),
    [0, 2.5],
  ),
];

export function randomScalar(dice: Dice, options: JsonOptions): RandomType {
  const double = among('Double', Double, options.namedFloats ? [NaN, Infinity, -Infinity, 0.5] : NUMBERS);
  return dice.pick(dice.pick([IMPLIED.slice(0, 3), IMPLIED, KEYS, [...OTHERS, double]]));
}
