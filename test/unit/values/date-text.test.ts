import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDate, formatDay, parseDate, parseDay } from '../../../src/values/date-text.js';
import { FIRST_TIME, LAST_TIME, useZone, ZONES } from './zones.js';

const times = fc.integer({ min: FIRST_TIME, max: LAST_TIME });

describe('parseDate', () => {
  test.each([
    ['2024-03-10T14:30:15.123Z', '2024-03-10T14:30:15.123Z'],
    ['2024-03-10t14:30:15.123z', '2024-03-10T14:30:15.123Z'],
    ['2024-03-10 14:30:15.1', '2024-03-10T14:30:15.100Z'],
    ['2024-03-10T14:30:15.1239', '2024-03-10T14:30:15.123Z'],
    ['2024-03-10T23:59:59.99999999999999999999Z', '2024-03-10T23:59:59.999Z'],
    ['2024-03-10T14:30:15+01:00', '2024-03-10T13:30:15.000Z'],
    ['2024-03-10T14:30:15-0130', '2024-03-10T16:00:15.000Z'],
    ['2024-03-10T14:30+01', '2024-03-10T13:30:00.000Z'],
    ['2024-03-10T14:30', '2024-03-10T14:30:00.000Z'],
    ['2024-03-10T14:30:15', '2024-03-10T14:30:15.000Z'],
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2000-02-29', '2000-02-29T00:00:00.000Z'],
    ['0001-01-01T00:00:00', '0001-01-01T00:00:00.000Z'],
    ['0099-12-31', '0099-12-31T00:00:00.000Z'],
    ['0000-02-29', '0000-02-29T00:00:00.000Z'],
    ['+275760-09-13T00:00:00.000Z', '+275760-09-13T00:00:00.000Z'],
    ['-271821-04-20T00:00:00.000Z', '-271821-04-20T00:00:00.000Z'],
    ['-000004-02-29', '-000004-02-29T00:00:00.000Z'],
    ['/Date(0)/', '1970-01-01T00:00:00.000Z'],
    ['/Date(-1)/', '1969-12-31T23:59:59.999Z'],
    ['/Date(1710081015123+0100)/', '2024-03-10T14:30:15.123Z'],
  ])('reads %s', (text, expected) => {
    useZone('America/New_York');
    expect(parseDate(text, 'utc')?.toISOString()).toBe(expected);
  });

  test.each([
    '',
    'soon',
    '01/02/2024',
    '2024',
    '2024-03',
    '20240310',
    '2024-3-10',
    '2024/03/10',
    ' 2024-03-10',
    '2024-03-10 ',
    '2024-03-10Z',
    '2024-03-10T',
    '2024-03-10T14',
    '2024-03-10_14:30',
    '２０２４-03-10',
    '2023-02-29',
    '1900-02-29',
    '2024-04-31',
    '2024-00-10',
    '2024-13-01',
    '2024-03-00',
    '2023-02-29T00:00:00.000Z',
    '2024-03-10T24:00:00',
    '2024-03-10T24:00:00.000Z',
    '2024-03-10T14:60',
    '2024-03-10T14:30:60Z',
    '2024-03-10T14:30:60.000Z',
    '2024-03-10T14:30:',
    '2024-03-10T14:30:15.',
    '2024-03-10T14:30:15.Z',
    '2024-03-10T14:30.5',
    '2024-03-10T14:30+1',
    '2024-03-10T14:30+24',
    '2024-03-10T14:30+24:00',
    '2024-03-10T14:30+01:60',
    '2024-03-10T14:30+01-00',
    '2024-03-10T14:30 01:00',
    '2024-03-10T14:30Zx',
    '-000000-01-01',
    '+9999x9-01-01',
    '+275760-09-13T00:00:00.001Z',
    '-999999-01-01',
    '/Date()/',
    '/Date(1.5)/',
    '/Date(0+2500)/',
    '/Date(0)/\n',
    '/Date(8640000000000001)/',
  ])('refuses %j', (text) => {
    expect(parseDate(text, 'utc')).toBeUndefined();
    expect(parseDate(text, 'local')).toBeUndefined();
  });

  test('refuses a stray character at any place', () => {
    for (const text of ['2024-03-10T14:30:15.123Z', '2024-03-10T14:30:15.1234567+01:00', '+002024-03-10 14:30-0100']) {
      for (let at = 0; at < text.length; at++) {
        for (const stray of 'x/;İ')
          expect(parseDate(text.slice(0, at) + stray + text.slice(at + 1), 'utc')).toBeUndefined();
      }
    }
  });

  test.each([
    ['America/New_York', '2024-03-10T01:59', '2024-03-10T06:59:00.000Z'],
    ['America/New_York', '2024-03-10T02:30', '2024-03-10T07:30:00.000Z'],
    ['America/New_York', '2024-11-03T01:30', '2024-11-03T05:30:00.000Z'],
    ['Europe/Berlin', '2024-07-01', '2024-06-30T22:00:00.000Z'],
    ['Europe/Berlin', '2024-07-01T00:00Z', '2024-07-01T00:00:00.000Z'],
    ['Europe/Berlin', '/Date(0)/', '1970-01-01T00:00:00.000Z'],
    ['Europe/Berlin', '0050-01-01T12:00', '0050-01-01T11:06:32.000Z'],
  ])('in %s reads local %s', (zone, text, expected) => {
    useZone(zone);
    expect(parseDate(text, 'local')?.toISOString()).toBe(expected);
  });

  test.each(ZONES)('reads local times as Date does in %s', (zone) => {
    useZone(zone);
    const texts = fc
      .oneof(times, fc.integer({ min: 0, max: 2e12 }))
      .map((time) => new Date(time).toISOString().slice(0, -1));
    fc.assert(
      fc.property(texts, (text) => parseDate(text, 'local')?.getTime() === Date.parse(text)),
      { seed: 1, numRuns: 500 },
    );
  });
});

test('formatDate matches toISOString, and parseDate undoes it', () => {
  const edges = [0, -1, FIRST_TIME, FIRST_TIME - 1, LAST_TIME, LAST_TIME + 1];
  fc.assert(
    fc.property(fc.oneof(times, fc.integer({ min: -8.64e15, max: 8.64e15 })), (time) => {
      expect(formatDate(time)).toBe(new Date(time).toISOString());
      expect(parseDate(formatDate(time), 'local')?.getTime()).toBe(time);
    }),
    { seed: 1, numRuns: 3000, examples: edges.map((time): [number] => [time]) },
  );
});

describe('days', () => {
  test.each(ZONES)('come back unchanged in %s', (zone) => {
    useZone(zone);
    const days = times.map((time) => new Date(time).toISOString().slice(0, 10));
    fc.assert(
      fc.property(days, (day) => {
        for (const at of ['utc', 'local'] as const) {
          expect(formatDay(parseDay(day, at)!, at)).toBe(day);
          expect(formatDay(parseDay(day, at)!, undefined)).toBe(day);
        }
      }),
      {
        seed: 1,
        numRuns: 200,
        examples: [['0001-01-01'], ['9999-12-31'], ['2024-02-29'], ['2024-03-10'], ['2018-11-04']],
      },
    );
  });

  test.each([
    ['Europe/Berlin', '2024-03-09T23:00Z', '2024-03-09', '2024-03-10', '2024-03-10'],
    ['Europe/Berlin', '2024-03-09T23:30Z', '2024-03-09', '2024-03-10', '2024-03-09'],
    ['America/New_York', '2024-03-10T00:00Z', '2024-03-10', '2024-03-09', '2024-03-10'],
    // Midnight was skipped, so this is 01:00 and yet the start of the day.
    ['Asia/Beirut', '2024-03-30T22:00Z', '2024-03-30', '2024-03-31', '2024-03-31'],
    // The second of two midnights.
    ['Asia/Amman', '2021-10-28T22:00Z', '2021-10-28', '2021-10-29', '2021-10-29'],
    ['UTC', '0000-12-31T12:00Z', undefined, undefined, undefined],
    ['UTC', '+010000-01-01T00:00Z', undefined, undefined, undefined],
    ['UTC', 'invalid', undefined, undefined, undefined],
  ])('in %s, %s is %s in UTC, %s locally and %s with no zone', (zone, text, ...expected) => {
    useZone(zone);
    expect((['utc', 'local', undefined] as const).map((at) => formatDay(new Date(text), at))).toEqual(expected);
  });

  test.each([
    '2024-03-10T00:00',
    '2024-03-10T00:00:00.0000000Z',
    '2024-03-10T00:00:00+14:00',
    '/Date(1710025200000+0100)/',
  ])('%s is the day that it shows', (text) => {
    expect(parseDay(text, 'utc')).toEqual(new Date('2024-03-10'));
  });

  test.each(['2024-03-09T23:00:00Z', '2024-03-10T00:00:00.0000001', '2024-02-30', '0000-12-31', '+010000-01-01'])(
    '%s is no day',
    (text) => {
      expect(parseDay(text, 'utc')).toBeUndefined();
    },
  );

  test('a day that the local zone skipped is refused, not shifted', () => {
    useZone('Pacific/Apia');
    expect(parseDay('2011-12-30', 'local')).toBeUndefined();
  });
});
