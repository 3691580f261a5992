import {
  DateOnly,
  DateTimeOffset,
  JsonProperty,
  TimeOnly,
  TimeSpan,
  dateOnly,
  deserialize,
  fromPlain,
  mapOf,
  serialize,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { useZone } from '../../unit/values/zones.js';
import { issuesOf, make, messagesOf } from '../support.js';

const quoted = (text: string) => `"${text}"`;

describe.each([
  // zone, and the instants of its 08:00 on 15 January and 15 July 2024
  ['UTC', '2024-01-15T08:00Z', '2024-07-15T08:00Z'],
  ['America/New_York', '2024-01-15T13:00Z', '2024-07-15T12:00Z'],
  ['America/Sao_Paulo', '2024-01-15T11:00Z', '2024-07-15T11:00Z'],
  ['Europe/Berlin', '2024-01-15T07:00Z', '2024-07-15T06:00Z'],
  ['Asia/Kathmandu', '2024-01-15T02:15Z', '2024-07-15T02:15Z'],
  ['Pacific/Auckland', '2024-01-14T19:00Z', '2024-07-14T20:00Z'],
])('in %s', (zone, winter, summer) => {
  test('a date with no offset is in assumeTimeZone', () => {
    useZone(zone);
    const text = '["2024-01-15T08:00:00","2024-07-15 08:00:00"]';
    const local = { assumeTimeZone: 'local' } as const;
    expect(deserialize([Date], text)).toEqual([new Date('2024-01-15T08:00Z'), new Date('2024-07-15T08:00Z')]);
    expect(deserialize([Date], text, local)).toEqual([new Date(winter), new Date(summer)]);
    expect(deserialize([DateTimeOffset], text, local).map((at) => at.toDate())).toEqual([
      new Date(winter),
      new Date(summer),
    ]);
    expect(deserialize(Date, '"2024-01-15T08:00:00Z"', local)).toEqual(new Date('2024-01-15T08:00Z'));
  });

  // The ends of the range, leap days, and days on which clocks change (São Paulo had no midnight on 2018-11-04).
  const days = ['0001-01-01', '0099-12-31', '2000-02-29', '2018-11-04', '2024-03-10', '2024-10-27', '9999-12-31'];

  test.each([
    ['DateOnly', DateOnly],
    ['dateOnly()', dateOnly()],
    ['dateOnly utc', dateOnly({ zone: 'utc' })],
    ['dateOnly local', dateOnly({ zone: 'local' })],
  ] as const)('%s never shifts a day', (_, type) => {
    useZone(zone);
    const text = JSON.stringify(days);
    expect(serialize(deserialize([type], text), { type: [type] })).toBe(text);
  });

  test('dateOnly() reads UTC midnight, and writes the day of either midnight', () => {
    useZone(zone);
    const dates = [new Date(2024, 2, 10), new Date('2024-03-10'), new Date('2024-03-10T23:59:00Z')];
    expect(serialize(dates, { type: [dateOnly()] })).toBe('["2024-03-10","2024-03-10","2024-03-10"]');
    expect(deserialize(dateOnly(), '"2024-03-10"')).toEqual(dates[1]);
    expect(deserialize(dateOnly({ zone: 'local' }), '"2024-03-10"')).toEqual(dates[0]);
  });

  test('instants and offsets are written the same everywhere', () => {
    useZone(zone);
    class Times {
      @JsonProperty([Date]) instants: Date[] = [];
      @JsonProperty(DateTimeOffset) at?: DateTimeOffset;
      @JsonProperty(TimeOnly) time?: TimeOnly;
      @JsonProperty(TimeSpan) span?: TimeSpan;
    }
    const text =
      '{"instants":["0001-01-01T00:00:00.000Z","2024-11-03T05:30:00.000Z","2024-11-03T06:30:00.000Z","9999-12-31T23:59:59.999Z"],"at":"2024-03-10T02:30:00.0000001-05:00","time":"02:30:00.1234567","span":"-1.02:03:04.5000000"}';
    expect(serialize(deserialize(Times, text))).toBe(text);
  });
});

describe('Date', () => {
  test.each([
    ['2024-03-10T08:00:00.1Z', '2024-03-10T08:00:00.100Z'],
    ['2024-03-10T23:59:59.999999999Z', '2024-03-10T23:59:59.999Z'],
    ['2024-03-10T08:00:00+01:00', '2024-03-10T07:00:00Z'],
    ['2024-03-10T08:00:00-0130', '2024-03-10T09:30:00Z'],
    ['2024-03-10 08:00:00Z', '2024-03-10T08:00:00Z'],
    ['2024-02-29', '2024-02-29T00:00:00Z'],
    ['/Date(1710057600000)/', '2024-03-10T08:00:00Z'],
    ['\\/Date(-1000+0100)\\/', '1969-12-31T23:59:59Z'],
  ])('reads %s', (text, instant) => {
    expect(deserialize(Date, quoted(text))).toEqual(new Date(instant));
  });

  const remedies: Record<string, string> = {
    '01/02/2024': ' Declare dateFormat(Type, pattern) to read another pattern.',
    '': ' To read it as null, set emptyStringAsNull and declare nullable(T).',
  };

  test.each(['2023-02-29', '2024-04-31T00:00:00Z', '2024-03-10T25:00:00Z', '01/02/2024', 'March 10, 2024', '2024', ''])(
    'refuses %j',
    (text) => {
      expect(messagesOf(() => deserialize(Date, quoted(text)))).toEqual([
        `format $: expected a date such as "2024-03-10T08:00:00Z", found "${text}".${remedies[text] ?? ''}`,
      ]);
    },
  );

  test('a number is pointed to the epoch types', () => {
    expect(messagesOf(() => deserialize(Date, '1710057600'))[0]).toMatch(/^type \$: .*EpochSeconds/);
  });

  test.each([Date, dateOnly()])('an Invalid Date goes neither way: %#', (type) => {
    expect(issuesOf(() => serialize(new Date(NaN), { type }))).toEqual(['range $']);
    expect(issuesOf(() => fromPlain(type, new Date(NaN)))).toEqual(['range $']);
  });

  test('text where a Date belongs is not written', () => {
    expect(messagesOf(() => serialize('2024-03-10', { type: Date }))[0]).toContain('Parse it before writing it.');
  });
});

describe('the value classes', () => {
  test('DateOnly reads a midnight date-time as its own day, and refuses any other time', () => {
    const text = '["2024-03-10T00:00:00","2024-03-10T00:00:00.000Z","2024-03-10T00:00:00+09:00"]';
    expect(deserialize([DateOnly], text).map(String)).toEqual(['2024-03-10', '2024-03-10', '2024-03-10']);
    expect(issuesOf(() => deserialize(DateOnly, '"2024-03-09T23:00:00Z"'))).toEqual(['format $']);
  });

  test.each([
    [DateOnly, '2024-03-10', '2024-13-01'],
    [TimeOnly, '08:30:00', '24:00:00'],
    [TimeSpan, '1.00:00:00', 'soon'],
    [DateTimeOffset, '2024-03-10T08:00:00+01:00', '2024-03-10T08:00:00+15:00'],
  ] as const)('%#: is inferred, taken by fromPlain, usable as a key, and checked', (type, good, bad) => {
    const value = type.parse(good);
    class Holder {
      value: unknown = value;
    }
    expect(serialize(make(Holder))).toBe(`{"value":"${good}"}`);
    expect(deserialize(Holder, `{"value":"${good}"}`).value).toStrictEqual(value);
    expect(fromPlain(type, value)).toBe(value);
    expect([...deserialize(mapOf(type, Number), `{"${good}":1}`).keys()]).toStrictEqual([value]);
    expect(issuesOf(() => deserialize([type], `["${bad}",1]`))).toEqual(['format $[0]', 'type $[1]']);
    expect(issuesOf(() => serialize(new Date(0), { type }))).toEqual(['type $']);
  });
});
