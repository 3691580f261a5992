import { A_STRING, checkValue } from '../../common/check-options.js';
import { type Class, isClass, isDateClass } from '../../common/classes.js';
import { isDate } from '../../common/objects.js';
import type { JsonType } from '../../model/type-ref.js';
import { MINUTE, localClock, offsetText } from '../../values/calendar.js';
import type { DateOnly } from '../../values/date-only.js';
import { DatePattern, datePartsOf } from '../../values/date-pattern.js';
import { type Zone, formatDate } from '../../values/date-text.js';
import type { DateTime } from '../../values/date-time.js';
import type { DateTimeOffset } from '../../values/date-time-offset.js';
import type { DateParts } from '../../values/date-tokens.js';
import { standardFormat } from '../../values/standard-formats.js';
import { TEXT_FORM, type TextForm } from '../../values/text-form.js';
import type { TimeOnly } from '../../values/time-only.js';
import { valueCodec } from '../built-in.js';
import { defineType } from '../codec.js';
import { dateCodec } from './date.js';
import { TextCodec } from './text.js';

const DAY_FIELDS = ['year', 'month', 'day'] as const;
const TIME_FIELDS = ['hour', 'minute', 'second', 'fraction'] as const;

function formatOf(type: unknown): TextForm['format'] | undefined {
  if (!isClass(type)) return undefined;
  const format = isDateClass(type) ? 'date-time' : (type as { [TEXT_FORM]?: TextForm })[TEXT_FORM]?.format;
  return format === 'timespan' ? undefined : format;
}

function checkFields(pattern: DatePattern, format: TextForm['format']): void {
  const foreign = format === 'date' ? TIME_FIELDS : format === 'time' ? [...DAY_FIELDS, 'weekday' as const] : undefined;
  const stray = foreign && [...foreign, 'zone' as const].find((field) => pattern.has(field));
  if (stray) pattern.refuse(`has the ${stray}, which the type does not hold. Remove it, or declare DateTime.`);
  const fields = format === 'time' ? TIME_FIELDS : [...DAY_FIELDS, ...TIME_FIELDS];
  if (pattern.has('weekday') && !pattern.has('day')) pattern.refuse('has the weekday, but not the day. Add dd.');
  const gap = fields.findIndex((field) => !pattern.has(field));
  if (gap === 0 || (gap > 0 && fields.slice(gap).some((field) => pattern.has(field))))
    pattern.refuse(`lacks the ${fields[gap]}. Add it: MM is the month, and mm the minute.`);
}

/** What the clocks of a zone show at an instant. */
function clockOf(date: Date, zone: Zone, hasOffset: boolean): DateParts | undefined {
  const time = date.getTime();
  if (Number.isNaN(time)) return undefined;
  if (zone === 'utc') return datePartsOf(formatDate(time));
  // Offsets from before standard time have seconds, which the text has no room for.
  const minutes = Math.round((localClock(date) - time) / MINUTE);
  const clock = new Date(hasOffset ? time + minutes * MINUTE : localClock(date)).getTime();
  return Number.isNaN(clock) ? undefined : { ...datePartsOf(formatDate(clock)), zone: offsetText(minutes) };
}

function patternCodec(
  type: Class,
  format: TextForm['format'],
  pattern: DatePattern,
  zone: Zone,
  isUniversal: boolean,
): TextCodec {
  const iso: TextCodec = isDateClass(type) ? dateCodec(zone) : valueCodec(type, zone)!;
  const example = pattern.print(datePartsOf(`2024-03-21T14:30:05.1234567${pattern.isUtc ? 'Z' : '+01:00'}`))!;
  const least = datePartsOf(`${isDateClass(type) ? '1970' : '0001'}-01-01T00:00:00`);
  const empties = [least, { ...least, zone: 'Z' }, { ...least, year: '1970' }, { ...least, year: '1970', zone: 'Z' }];
  return new TextCodec({
    expected: `a ${format === 'time' ? format : 'date'} such as ${JSON.stringify(example)}`,
    format: pattern.name,
    pattern: pattern.regExp.source,
    empty: empties.map((parts) => pattern.print(parts)).find((text) => text !== undefined)!,
    holds: (value) => iso.rules.holds(value),
    parse(text) {
      const parts = pattern.read(text);
      if (!parts) return undefined;
      const day = `${parts.year}-${parts.month}-${parts.day}`;
      const time = `${parts.hour}:${parts.minute}:${parts.second}${`.${parts.fraction}`.replace(/\.?0*$/, '')}`;
      return iso.rules.parse(
        format === 'time' ? time : format === 'date' ? day : `${day}T${time}${isUniversal ? 'Z' : parts.zone}`,
      );
    },
    print(value) {
      const instant = isDate(value) ? value : isUniversal ? (value as DateTime).toDate(zone) : undefined;
      const parts = instant
        ? clockOf(instant, isUniversal || pattern.isUtc ? 'utc' : zone, pattern.has('zone'))
        : datePartsOf(String(value));
      return parts && pattern.print(parts);
    },
  });
}

/**
 * A date or a time in one of .NET's formats, in the invariant culture: a standard one such as `o` or `R`, or a pattern of
 * `yyyy`, `yy`, `M` to `MMMM`, `d` to `dddd`, `HH`, `hh` with `tt`, `mm`, `ss`, `f`, `F`, `z` to `zzz` and `K`. What the pattern
 * lacks is not written. A `Date` is shown in `assumeTimeZone`.
 *
 * `yy` is a year from 1950 to 2049. `Z` means UTC, and other text goes in quotes. `R`, `u` and `U` show any value in
 * UTC.
 *
 * @param type - `Date`, `DateOnly`, `TimeOnly`, `DateTime` or `DateTimeOffset`.
 *
 * @example
 * ```ts
 * deserialize(dateFormat(DateOnly, 'dd.MM.yyyy'), '"21.04.2024"').month; // 4
 * ```
 *
 * @group Types
 */
export function dateFormat<T extends Date | DateOnly | TimeOnly | DateTime | DateTimeOffset>(
  type: Class<T>,
  pattern: string,
): JsonType<T> {
  const format = formatOf(type);
  const expected = 'Date, DateOnly, TimeOnly, DateTime or DateTimeOffset';
  checkValue('dateFormat', 'the type', type, [expected, () => format !== undefined]);
  checkValue('dateFormat', 'the pattern', pattern, A_STRING);
  const standard = standardFormat(pattern, format!);
  const compiled = new DatePattern(standard?.pattern ?? pattern, pattern);
  checkFields(compiled, format!);
  return defineType('dateFormat', [type, pattern], ({ settings }) =>
    patternCodec(type, format!, compiled, settings.assumeTimeZone, standard?.isUniversal ?? false),
  );
}
