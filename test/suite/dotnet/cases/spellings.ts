import { DateOnly, DateTime, Int32, TimeOnly, dateFormat, enumOf, mapOf, nullable, shape } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import type { Cases } from '../support/case.js';

const at = (zone?: 'utc' | number, ticks = 0) =>
  new DateTime(new DateOnly(2024, 3, 10), TimeOnly.fromTicks(288_050_000_000 + ticks), zone);
const kinds = () => [at('utc'), at(330), at(), at('utc', 1234560)];
const Long = { A: 1n, High: 1n << 62n, Top: -(1n << 63n) };

export const spellings: Cases = {
  'DateTime of every kind': { type: [DateTime], value: kinds, options: { assumeTimeZone: 'local' } },
  'Json.NET: DateTime of every kind': { type: [DateTime], value: kinds, exact: true },
  'DateTime limits': {
    type: [DateTime],
    value: () => [DateTime.fromTicks(0), DateTime.fromTicks(3155378975999999999n), DateTime.fromTicks(0, 'utc')],
    exact: true,
  },
  'DateTime as a key': {
    type: mapOf(DateTime, Int32),
    value: () => new Map([[at(), 1]]),
    exact: true,
    difference: 'Keys that are objects',
  },

  'flags with names of their own': {
    type: enumOf({ 'can-read': 1, 'can-write': 2 }, { as: 'name', flags: true }),
    value: () => 3,
  },
  'Json.NET: flags of a long': { type: enumOf(Long, { as: 'name', flags: true }), value: () => Long.A | Long.High },

  INF: {
    type: [Number],
    options: { namedFloats: true },
    value: () => [Infinity, -Infinity, NaN],
    writes: '["Infinity","-Infinity","NaN"]',
    difference: 'Spelling of infinity',
  },
  'an ISO duration': { type: Temporal.Duration, value: () => new Temporal.Duration(0, 0, 0, 1, 2, 30), exact: true },
  'empty strings': {
    type: shape({ due: nullable(DateTime), count: nullable(Int32), note: nullable(String) }),
    options: { emptyStringAsNull: true },
    value: () => ({ due: null, count: null, note: '' }),
  },
  'a DateOnly in a pattern': { type: dateFormat(DateOnly, 'dd.MM.yyyy'), value: () => new DateOnly(2024, 4, 21) },
};

for (const [name, as] of [
  ['numbers', 'value'],
  ['names', 'name'],
] as const) {
  const flags = { as, flags: true } as const;
  const cases = {
    'an unset enum': [[enumOf({ Low: 1, High: 2 }, { as, open: true })], [0, 2]],
    'All without one flag': [[enumOf({ None: 0, A: 1, B: 2, All: ~0 }, flags)], [-2, -1, 3]],
    'flags of a byte': [[enumOf({ A: 1, Top: 128, All: 255 }, flags)], [129, 254]],
    'flags of an sbyte': [enumOf({ A: 1, Top: -128 }, flags), -127],
    'flags of a uint': [enumOf({ A: 1, Top: 2 ** 31 }, flags), 2 ** 31 + 1],
    'flags of a long': [[enumOf(Long, flags)], [Long.A | Long.High, Long.A | Long.Top, 0n]],
    'flags of a ulong': [enumOf({ A: 1n, Top: 1n << 63n }, flags), (1n << 63n) + 1n],
  };
  for (const [title, [type, value]] of Object.entries(cases))
    spellings[`${title}, as ${name}`] = { type, value: () => value, exact: true };
}

for (const [pattern, text] of [
  ['dd.MM.yyyy', '2024-04-01T00:00:00'],
  ['M/d/yy h:mm:ss.fff tt', '2024-04-01T15:04:05.12'],
  ['yyyyMMddHHmmssfffffff', '2024-04-01T15:04:05.12'],
  ['yyyy-MM-dd HH:mm:ss.FFFFK', '2024-04-01T15:04:05.12Z'],
  ["yyyy-MM-dd'T'H:m:s.FFF", '2024-04-01T15:04:05'],
  ['dd/MM/yyyy \\a\\t hh:mm tt zzz', '2024-04-01T00:00:00+05:30'],
]) {
  spellings[`the pattern ${pattern}`] = {
    type: dateFormat(DateTime, pattern),
    value: () => DateTime.parse(text),
    exact: true,
  };
}
