import { among, checkOptions } from '../../common/check-options.js';
import { isDate } from '../../common/objects.js';
import type { JsonType } from '../../model/type-ref.js';
import { type Zone, formatDate, formatDay, parseDate, parseDay } from '../../values/date-text.js';
import { defineType } from '../codec.js';
import { TextCodec } from './text.js';

/** For digits that are not in ISO 8601's order. Where they are, it is the value that is wrong. */
export const patternRemedy = (text: string): string =>
  /^(?!\d{4}(-\d\d-|$)|\d+:[\d:.]*$)\d[\d ./:-]+([AP]M)?$/.test(text)
    ? 'Declare dateFormat(Type, pattern) to read another pattern.'
    : '';

/** `zone` is that of text which has no offset. */
export function dateCodec(zone: Zone): TextCodec<Date> {
  return new TextCodec<Date>(
    {
      expected: 'a date such as "2024-03-10T08:00:00Z"',
      format: 'date-time',
      empty: '1970-01-01T00:00:00Z',
      holds: isDate,
      parse: (text) => parseDate(text, zone),
      print: (date) => (Number.isNaN(date.getTime()) ? undefined : formatDate(date.getTime())),
      remedy: patternRemedy,
    },
    'date',
  );
}

/**
 * The zone of a `dateOnly`.
 *
 * @group Type options
 */
export interface DateOnlyOptions {
  /**
   * Whose midnight the `Date` stands at. With none, a day is read as UTC midnight, and a `Date` is written as the day at
   * whose UTC or local midnight it stands, else as its UTC day.
   */
  readonly zone?: Zone;
}

/**
 * A `Date` that is only a day on the wire: `yyyy-MM-dd`.
 *
 * @example
 * ```ts
 * class Person {
 *   @JsonProperty(dateOnly({ zone: 'local' })) born = new Date(2024, 2, 10);
 * }
 * serialize(new Person()); // {"born":"2024-03-10"}
 * ```
 *
 * @group Types
 * @function
 */
export const dateOnly = (options?: DateOnlyOptions): JsonType<Date> => {
  // An arrow function, so that without its `()` it is a `() => T` and not a class.
  const { zone } = checkOptions('dateOnly', options, { zone: among('utc', 'local') });
  return defineType(
    'dateOnly',
    [zone],
    () =>
      new TextCodec<Date>({
        expected: 'a day such as "2024-03-10"',
        format: 'date',
        empty: '1970-01-01',
        holds: isDate,
        parse: (text) => parseDay(text, zone ?? 'utc'),
        print: (date) => (Number.isNaN(date.getTime()) ? undefined : formatDay(date, zone)),
        remedy: patternRemedy,
      }),
  );
};
