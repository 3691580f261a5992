import {
  DateOnly,
  DateTime,
  DateTimeOffset,
  type JsonOptions,
  TimeOnly,
  TimeSpan,
  createDefault,
  dateFormat,
  deserialize,
  fromPlain,
  mapOf,
  serialize,
  shape,
} from 'classwire';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { issuesOf, messagesOf, modelError } from '../support.js';

const cases: [type: any, pattern: string, text: string, iso: string, bad: string[]][] = [
  [
    DateOnly,
    'dd.MM.yyyy',
    '21.04.2024',
    '2024-04-21',
    ['1.04.2024', '30.02.2024', '21x04x2024', '21.04.0000', '2024-04-21'],
  ],
  [DateOnly, 'M/d/yy', '4/1/49', '2049-04-01', ['13/1/49']],
  [DateOnly, 'M/d/yy', '12/31/50', '1950-12-31', []],
  [DateOnly, `"week of" yyyy'-'MM`, 'week of 2024-04', '2024-04-01', []],
  [TimeOnly, 'h:mm tt', '12:05 AM', '00:05:00', ['0:05 AM', '13:05 PM']],
  [TimeOnly, 'hh:mm tt', '12:05 PM', '12:05:00', []],
  [TimeOnly, 'HHmmss.FFF', '235959', '23:59:59', ['235959.', '240000']],
  [TimeOnly, 'HHmmss,FFF', '235950,5', '23:59:50.5000000', []],
  [Date, 'yyyy-MM-dd HH:mm:ss.fff', '2024-04-21 08:00:00.120', '2024-04-21T08:00:00.120Z', ['2024-04-21 08:00:00']],
  [Date, 'yyyyMMddTHHmmssK', '20240421T080000Z', '2024-04-21T08:00:00.000Z', []],
  [DateTime, 'dd.MM.yyyy HH:mmK', '21.04.2024 08:00', '2024-04-21T08:00:00', []],
  [DateTime, 'dd.MM.yyyy HH:mm z', '21.04.2024 08:00 -3', '2024-04-21T08:00:00-03:00', ['21.04.2024 08:00 Z']],
  [Date, "yyyy-MM-dd HH:mm:ss'.'FFFFFFFK", '2024-04-21 00:00:00Z', '2024-04-21T00:00:00.000Z', []],
  [TimeOnly, 'HH:mm:ss\\.FFF', '08:00:00.5', '08:00:00.5000000', ['08:00:005']],
  [TimeOnly, "H 'o\\'clock'", "8 o'clock", '08:00:00', []],
  [DateOnly, 'd MMM yyyy', '1 Apr 2024', '2024-04-01', ['1 April 2024', '31 Apr 2024']],
  [DateOnly, 'dddd, MMMM d, y', 'Monday, April 1, 2', '2002-04-01', ['Sunday, April 1, 2']],
  [DateOnly, 'dMMMyy', '1Apr24', '2024-04-01', []],
  [TimeOnly, '%h t', '8 P', '20:00:00', []],
  [Date, 'o', '2024-04-21T08:00:00.1200000Z', '2024-04-21T08:00:00.120Z', ['2024-04-21T08:00:00Z']],
  [DateOnly, 'o', '2024-04-21', '2024-04-21', []],
  [TimeOnly, 'T', '08:00:01', '08:00:01', []],
  [DateTime, 's', '2024-04-21T08:00:00', '2024-04-21T08:00:00', []],
  [DateTime, 'u', '2024-04-21 08:00:00Z', '2024-04-21T08:00:00Z', []],
  [
    DateTimeOffset,
    'R',
    'Sun, 21 Apr 2024 08:00:00 GMT',
    '2024-04-21T08:00:00+00:00',
    ['Mon, 21 Apr 2024 08:00:00 GMT'],
  ],
  [DateTimeOffset, 'dd.MM.yyyy HH:mmzz', '21.04.2024 08:00+02', '2024-04-21T08:00:00+02:00', ['21.04.2024 08:00+15']],
];

describe.each([true, false])('with compile: %s', (compile) => {
  test.each(cases)('case %# goes both ways', (Type, pattern, text, iso, bad) => {
    const type = shape({ v: dateFormat(Type, pattern) });
    const read = deserialize(type, `{"v":"${text}"}`, { compile });
    expect(read.v).toBeInstanceOf(Type);
    expect(read.v.toJSON()).toBe(iso);
    expect(serialize(read, { type, compile })).toBe(`{"v":"${text}"}`);
    expect(createDefault(type).v).toBeInstanceOf(Type);
    for (const other of bad)
      expect(
        issuesOf(() => deserialize(type, `{"v":"${other}"}`, { compile })),
        other,
      ).toEqual(['format $.v']);
  });
});

test('a Date is shown in assumeTimeZone', () => {
  vi.stubEnv('TZ', 'America/St_Johns');
  onTestFinished(() => void vi.unstubAllEnvs());
  const date = new Date('2024-01-10T02:00:00Z');
  const through = (pattern: string, options?: JsonOptions) => {
    const type = dateFormat(Date, pattern);
    const text = serialize(date, { ...options, type });
    expect(deserialize(type, text, options)).toEqual(date);
    return text;
  };
  expect(through('dd.MM.yyyy HH:mm zzz')).toBe('"10.01.2024 02:00 +00:00"');
  expect(through('dd.MM.yyyy HH:mm', { assumeTimeZone: 'local' })).toBe('"09.01.2024 22:30"');
  expect(through('dd.MM.yyyy HH:mmK', { assumeTimeZone: 'local' })).toBe('"09.01.2024 22:30-03:30"');
});

test.each<[any, string, unknown]>([
  [DateOnly, 'dd.MM.yy', new DateOnly(2050, 1, 1)],
  [Date, 'dd.MM.yyyy', new Date(NaN)],
  [Date, 'dd.MM.yyyy', new Date(8e15)],
  [DateTime, 'dd.MM.yyyy zzz', DateTime.parse('2024-04-21T00:00:00')],
  [DateTime, 'dd.MM.yyyy zz', DateTime.parse('2024-04-21T00:00:00+05:30')],
])('a value that would not read back is refused: %#', (Type, pattern, value) => {
  expect(issuesOf(() => serialize(value, { type: dateFormat(Type, pattern) }))).toEqual(['range $']);
});

test('it is a key, takes its own values in fromPlain, and shows its pattern in an issue', () => {
  const Day = dateFormat(DateOnly, 'dd.MM.yyyy');
  const type = mapOf(Day, Number);
  expect(serialize(deserialize(type, '{"21.04.2024":1}'), { type })).toBe('{"21.04.2024":1}');
  expect(fromPlain(Day, new DateOnly(2024, 4, 21)).day).toBe(21);
  expect(messagesOf(() => deserialize(Day, '"x"'))).toEqual([
    'format $: expected a date such as "21.03.2024", found "x".',
  ]);
});

test.each<[string, any, any]>([
  ['the type must be Date, DateOnly', TimeSpan, 'HH'],
  ['the type must be Date, DateOnly', 'dd.MM.yyyy', Date],
  ['the pattern must be a string', Date, undefined],
  ['"gg", which is no token', Date, 'dd MMM yyyy gg'],
  ['"%", which is no token', Date, 'yyyy%'],
  ['has the weekday, but not the day', DateOnly, 'ddd MMM yyyy'],
  ['has the weekday, which the type does not hold', TimeOnly, 'ddd HH'],
  ['the pattern "M" lacks the year', DateOnly, 'M'],
  ['"yyy", which is no token', Date, 'yyy'],
  ['"ffffffff", which is no token', TimeOnly, 'HHmmssffffffff'],
  ['"zzzz", which is no token', Date, 'yyyyzzzz'],
  ['ends inside a quotation', Date, "yyyy'T"],
  ['has the year twice', Date, 'yyyy yy'],
  ['needs hh and tt together', TimeOnly, 'hh:mm'],
  ['needs hh and tt together', TimeOnly, 'HH:mm tt'],
  ['has the hour, which the type does not hold', DateOnly, 'dd.MM.yyyy HH'],
  ['lacks the month', Date, 'dd.mm.yyyy'],
  ['lacks the year', Date, 'YYYY-MM-DD'],
])('a model error says %s', (words, Type, pattern) => {
  expect(modelError(() => dateFormat(Type, pattern))).toContain(words);
});

test.each(['yyyy-MM-ddTHH:mmZ', "yyyy-MM-dd'T'HH:mm'Z'"])('the Z of %s means UTC', (pattern) => {
  const [text, options] = ['"2024-04-21T08:00Z"', { assumeTimeZone: 'local' } as const];
  const date = deserialize(dateFormat(Date, pattern), text, options);
  expect([date.toISOString(), serialize(date, { type: dateFormat(Date, pattern), ...options })]).toEqual([
    '2024-04-21T08:00:00.000Z',
    text,
  ]);
  const type = dateFormat(DateTimeOffset, pattern);
  expect(serialize(deserialize(type, text), { type })).toBe(text);
  expect(() => serialize(DateTimeOffset.parse('2024-04-21T08:00+05:00'), { type })).toThrow('1 problem writing');
});

test('a pattern that two values could share is refused', () => {
  expect(() => dateFormat(DateOnly, 'yyyyMd')).toThrow('runs two numbers of no fixed width together');
  expect(() => dateFormat(TimeOnly, 'H:m:sF')).toThrow('runs two numbers of no fixed width together');
  expect(String(deserialize(dateFormat(TimeOnly, 'Hmm:s.F'), '"930:5"'))).toBe('09:30:05');
});

test('names are read in any case, an offset with no colon, and a point in quotes with no digits', () => {
  const read = (pattern: string, text: string) => deserialize(dateFormat(Date, pattern), `"${text}"`).toISOString();
  expect(read('ddd MMM dd HH:mm zzz yyyy', 'SUN apr 21 08:00 +0530 2024')).toBe('2024-04-21T02:30:00.000Z');
  expect(read("yyyy-MM-dd HH:mm:ss'.'FFFK", '2024-04-21 00:00:00.Z')).toBe('2024-04-21T00:00:00.000Z');
});

test.each([DateTime, DateTimeOffset])('u shows the instant in UTC: %#', (Type) => {
  const type = dateFormat<DateTime | DateTimeOffset>(Type, 'u');
  expect(serialize(Type.parse('2024-04-21T02:00:00+05:30'), { type })).toBe('"2024-04-20 20:30:00Z"');
});
