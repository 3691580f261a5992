import { type TypeRef, deserialize, serialize, validated } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

test.each<[TypeRef, string[], string[]]>([
  [
    Temporal.PlainYearMonth,
    ['202403', '+012024-03', '2024-03-01[u-ca=iso8601]', '2024-03-01[u-ca=gregory]'],
    ['20240310', '+0120240310', '2024-03-10[u-ca=iso8601]', '2024-03-01T08:00[u-ca=gregory]', '2024-03-10[UTC]'],
  ],
  [
    Temporal.PlainMonthDay,
    ['0310', '--03-10', '1972-03-10[u-ca=iso8601]'],
    ['20240310', '2024-03-10[u-ca=iso8601]', '03-10[UTC]'],
  ],
  [
    Temporal.PlainDateTime,
    ['2024-03-10T08:00[u-ca=gregory]', '2024-03-10T08:00:00.60'],
    ['2024-03-10T08:00[Europe/Paris]', '2024-03-10T08:00[!+01:00][u-ca=gregory]', '19901231T235960'],
  ],
  [Temporal.PlainDate, ['20240310'], ['2024-03-10[Europe/Paris]']],
  [Temporal.PlainTime, ['T0800'], ['08:00[UTC]', '23:59:60']],
  [Temporal.Instant, ['2024-03-10T08:00+01:00[Europe/Paris]'], ['1990-12-31T23:59:60Z']],
  [Temporal.ZonedDateTime, ['2024-03-10T08:00[UTC]'], ['1990-12-31T23:59:60Z[UTC]']],
  [Temporal.Duration, ['PT235960S', 'P1DT235960S'], []],
])('Temporal text that would lose a part is refused (%#)', (type, good, bad) => {
  for (const text of good) expect(() => deserialize(type, `"${text}"`), text).not.toThrow();
  for (const text of bad)
    expect(
      issuesOf(() => deserialize(type, `"${text}"`)),
      text,
    ).toEqual(['format $']);
});

test('a Standard Schema fails with an empty list of issues', () => {
  const type = validated(Number, { '~standard': { validate: () => ({ issues: [] }) } });
  expect(issuesOf(() => deserialize(type, '1'))).toEqual(['invalid $']);
  expect(issuesOf(() => serialize(1, { type }))).toEqual(['invalid $']);
});
