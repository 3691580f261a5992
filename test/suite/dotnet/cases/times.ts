import { TimeOnly, TimeSpan } from 'classwire';
import type { Case, Cases } from '../support/case.js';

const span = (parts: Parameters<typeof TimeSpan.from>[0]): Case => ({
  type: TimeSpan,
  value: () => TimeSpan.from(parts),
});
const negative = span({ days: -1, hours: -2, minutes: -3, seconds: -4, milliseconds: -5 });

export const times: Cases = {
  TimeOnly: { type: TimeOnly, value: () => new TimeOnly(13, 5, 9) },
  'TimeOnly with a fraction': { type: TimeOnly, value: () => new TimeOnly(1, 2, 3, 500) },
  'TimeOnly limits': { type: [TimeOnly], value: () => [new TimeOnly(0), new TimeOnly(23, 59, 59, 999, 999, 900)] },
  'TimeOnly without seconds': { type: TimeOnly, value: () => new TimeOnly(13, 5) },
  'Json.NET TimeOnly': { type: TimeOnly, value: () => new TimeOnly(1, 2, 3, 500) },
  'TimeOnly at 24:00': { type: TimeOnly, refused: 'format $' },

  'TimeSpan zero': span({}),
  'TimeSpan of ten minutes': span({ minutes: 10 }),
  'TimeSpan with days': span({ days: 400, hours: 2, minutes: 3, seconds: 4 }),
  'TimeSpan with a fraction': span({ milliseconds: 500 }),
  'negative TimeSpan': negative,
  'TimeSpan of one tick': { type: [TimeSpan], value: () => [new TimeSpan(1), new TimeSpan(-1)] },
  'TimeSpan limits': { type: [TimeSpan], value: () => [new TimeSpan(-(2n ** 63n)), new TimeSpan(2n ** 63n - 1n)] },
  'Json.NET TimeSpan': negative,
  'TimeSpan without seconds': span({ hours: 1, minutes: 2 }),
  'TimeSpan with single digits': span({ hours: 1, minutes: 2, seconds: 3 }),
  'TimeSpan as bare days': span({ days: 5 }),
  'TimeSpan of 24 hours': { type: TimeSpan, refused: 'format $' },
  'TimeSpan overflow': { type: TimeSpan, refused: 'format $' },
  'TimeSpan as an ISO duration': { type: TimeSpan, refused: 'format $' },
};
