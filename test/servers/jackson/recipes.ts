import { DateOnly, Int32, converter, enumOf, tupleOf } from 'classwire';

export const DayArray = converter(tupleOf(Int32, Int32, Int32), {
  read: ([year, month, day]) => new DateOnly(year, month, day),
  write: ({ year, month, day }): [number, number, number] => [year, month, day],
});

export const BooleanKey = converter(enumOf(['true', 'false']), {
  read: (key) => key === 'true',
  write: (key) => (key ? 'true' : 'false'),
});
