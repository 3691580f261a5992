import {
  DateOnly,
  DateTime,
  DateTimeOffset,
  TimeOnly,
  dateFormat,
  deserialize,
  fromPlain,
  serialize,
  toPlain,
} from 'classwire';
import { afterAll, describe, expect, test } from 'vitest';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

const days = [
  ...Array.from({ length: 12 }, (_, month) => String(new DateOnly(2024, month + 1, month * 2 + 1))),
  '1950-01-01',
  '2005-12-31',
];
const times = ['00:00:00', '08:05:09.1200000', '12:00:00.0000001', '23:59:59.9999999'];
const moments = (...zones: string[]) =>
  zones.flatMap((zone) => days.map((day, at) => `${day}T${times[at % 4]}${zone}`));

const ofDays = ['d MMM yyyy', 'dddd, MMMM d, yyyy', 'ddd dd/MM/yy', 'M/d/y', 'dMMMyyyy', ...'dDoOrRyY'];
const ofTimes = ["HH:mm:ss'.'FFF", 'HH:mm:ss\\.FFFFFFF', "HH:mm:ss' s.'F", 'h:mm t', '%H', ...'tToOrR'];
const ofMoments = [
  "yyyy'-'MM'-'dd'T'HH':'mm':'ss'.'FFFFFFFK",
  "yyyy'-'MM'-'dd'T'HH':'mm':'ss.FFFFFFFK",
  'MMM d yyyy h:mmtt',
  `yyyy"\\""MM'\\\\'dd H 'o\\'clock'`,
  ...'dDfFgGoOrRsuyY',
];

describe.each<[any, string[], string[]]>([
  [DateOnly, days, ofDays],
  [TimeOnly, times, ofTimes],
  [DateTime, moments('', 'Z'), ofMoments],
  [DateTimeOffset, moments('+00:00', '+05:30', '-08:00'), [...ofMoments, 'ddd MMM dd HH:mm:ss zzz yyyy']],
  [Date, moments('Z').map((iso) => new Date(iso).toISOString()), [...ofMoments, 'U']],
])('type %#', (Type, values, patterns) => {
  test.each(patterns)(`a ${Type.name} in %s is written as .NET writes it, and read again`, async (pattern) => {
    const response = await peer.post('/date-formats', JSON.stringify({ type: Type.name, pattern, values }));
    const texts: string[] = await response.json();
    const type = [dateFormat(Type, pattern)] as const;
    expect(toPlain(fromPlain([Type], values), { type })).toEqual(texts);
    expect(serialize(deserialize(type, JSON.stringify(texts)), { type })).toBe(JSON.stringify(texts));
  });
});
