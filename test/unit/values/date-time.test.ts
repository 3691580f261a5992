import { DateOnly, DateTime, TimeOnly, createDefault, deserialize, mapOf, serialize } from 'classwire';
import { expect, test, vi, onTestFinished } from 'vitest';
import { issuesOf } from '../../support/issues.js';

function inOslo() {
  vi.stubEnv('TZ', 'Europe/Oslo');
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.each([
  ['2024-03-10T08:00:05Z', 'utc', 0],
  ['2024-03-10T08:00:05.000Z', 'utc', 0],
  ['2024-03-10T08:00:05.123456789Z', 'utc', 0],
  ['2024-03-10T08:00:05+00:00', 'local', 0],
  ['2024-03-10T08:00:05-00:00', 'local', 0],
  ['2024-03-31T02:30:00', 'unspecified', undefined],
  ['0001-01-01T00:00:00', 'unspecified', undefined],
  ['0001-01-01T00:00:00+01:00', 'local', 60],
  ['9999-12-31T23:59:59.9999999-23:59', 'local', -1439],
])('%s goes back as it came, whatever the zone', (text, kind, offsetMinutes) => {
  inOslo();
  const value = deserialize(DateTime, `"${text}"`, { assumeTimeZone: 'local' });
  expect(value).toMatchObject({ kind, offsetMinutes });
  expect(serialize(value)).toBe(`"${text}"`);
});

test.each([
  ['2024-03-10', '2024-03-10T00:00:00'],
  ['2024-03-10 08:00:05.500z', '2024-03-10T08:00:05.5Z'],
  ['2024-03-10T08:00-0330', '2024-03-10T08:00:00-03:30'],
  ['/Date(0)/', '1970-01-01T00:00:00Z'],
  ['/Date(0+0000)/', '1970-01-01T00:00:00+00:00'],
])('%s is written as %s', (text, written) => {
  expect(DateTime.parse(text).toString()).toBe(written);
});

test('it has the fields and the ticks of .NET', () => {
  const value = DateTime.fromTicks(638456544051234567n, 60);
  const { year, month, day, hour, minute, second, millisecond, ticks } = value;
  expect([year, month, day, hour, minute, second, millisecond, ticks]).toEqual([
    2024,
    3,
    10,
    8,
    0,
    5,
    123,
    638456544051234567n,
  ]);
  expect(createDefault(DateTime).toString()).toBe('0001-01-01T00:00:00');
});

test('a zone is assumed only where it has none', () => {
  inOslo();
  const times = ['2024-01-10T08:00:00', '2024-01-10T08:00:00+05:00'].flatMap((text) =>
    (['utc', 'local'] as const).map((zone) => DateTime.parse(text).toDate(zone).getUTCHours()),
  );
  expect(times).toEqual([8, 7, 3, 3]);
  expect((['utc', 'local', 0] as const).map((zone) => DateTime.fromDate(new Date(0), zone).toString())).toEqual([
    '1970-01-01T00:00:00Z',
    '1970-01-01T01:00:00+01:00',
    '1970-01-01T00:00:00+00:00',
  ]);
  expect(DateTime.fromDate(new Date(5)).toDate().getTime()).toBe(5);
});

test('equality needs the same instant, and exact equality the same zone', () => {
  const [utc, zero, bare] = ['Z', '+00:00', ''].map((zone) => DateTime.parse(`2024-03-10T08:00:00${zone}`));
  expect([utc.equals(zero), utc.equals(bare), utc.equalsExact(zero), utc.equalsExact(null)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(utc.equalsExact(DateTime.parse('2024-03-10T08:00:00.000Z'))).toBe(true);
});

test('it can be a key', () => {
  const type = mapOf(DateTime, Number);
  expect(serialize(deserialize(type, '{"2024-03-10T08:00:00":1}'), { type })).toBe('{"2024-03-10T08:00:00":1}');
});

test('what it cannot hold is refused', () => {
  const [day, time] = [new DateOnly(2024, 3, 10), new TimeOnly(8)];
  expect(['0000-12-31T00:00:00', '+010000-01-01T00:00:00'].map((text) => DateTime.tryParse(text))).toEqual([
    undefined,
    undefined,
  ]);
  for (const zone of [1440, 'local' as never])
    expect(issuesOf(() => new DateTime(day, time, zone))).toEqual(['range $']);
  expect(issuesOf(() => new DateTime(time as never, time))).toEqual(['format $']);
  expect(issuesOf(() => new DateTime(day, day as never))).toEqual(['format $']);
});
