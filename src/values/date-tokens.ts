import { pad } from './calendar.js';

/** The parts of a date and time, spelled as in ISO 8601. */
export interface DateParts {
  year: string;
  month: string;
  day: string;
  hour: string;
  minute: string;
  second: string;
  /** Seven digits. */
  fraction: string;
  /** `Z`, an offset, or nothing. */
  zone: string;
}

export type Field = keyof DateParts | 'half' | 'weekday';

export interface Token {
  readonly field: Field;
  /** A regular expression with no group that captures. */
  readonly source: string;
  /** Whether it has more digits for some values than for others. */
  readonly varies?: boolean;
  /** Whether it begins with something other than a digit, and so parts two numbers. */
  readonly isSeparate?: boolean;
  /** Whether it is an hour that needs AM or PM. */
  readonly needsHalf?: boolean;
  /** Undefined for a value that would not read back. */
  print(parts: DateParts): string | undefined;
  /** The part as ISO 8601 spells it. */
  read(text: string): string;
}

/** How the pattern spells a point that stands right before `F`, if one does. */
export type Point = 'bare' | 'quoted' | undefined;

/** As in .NET, a year of two digits lies in the hundred years from this one. */
const FIRST_SHORT_YEAR = 1950;

const NUMBERS: Record<string, readonly [field: keyof DateParts, padded: string, bare: string]> = {
  M: ['month', '0[1-9]|1[0-2]', '1[0-2]|0?[1-9]'],
  d: ['day', '0[1-9]|[12]\\d|3[01]', '[12]\\d|3[01]|0?[1-9]'],
  H: ['hour', '[01]\\d|2[0-3]', '1\\d|2[0-3]|0?\\d'],
  h: ['hour', '0[1-9]|1[0-2]', '1[0-2]|0?[1-9]'],
  m: ['minute', '[0-5]\\d', '[0-5]?\\d'],
  s: ['second', '[0-5]\\d', '[0-5]?\\d'],
};

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const OFFSET = '[+-](?:[01]\\d|2[0-3]):?[0-5]\\d';
const withColon = (zone: string): string => zone.replace(/(\d\d)(\d\d)/, '$1:$2');
const same = (text: string): string => text;

function numberToken(letter: string, width: number): Token {
  const [field, padded, bare] = NUMBERS[letter];
  return {
    field,
    source: width === 2 ? padded : bare,
    varies: width === 1,
    needsHalf: letter === 'h',
    print: (parts) => pad(letter === 'h' ? +parts.hour % 12 || 12 : +parts[field], width),
    read: (text) => pad(letter === 'h' ? +text % 12 : +text),
  };
}

/** From 1, for Sunday, in two digits. */
export const weekdayOf = ({ year, month, day }: DateParts): string =>
  pad(new Date(`${year}-${month}-${day}`).getUTCDay() + 1);

/** The name of a month or of a weekday, which is read in any case. */
function nameToken(field: 'month' | 'weekday', isShort: boolean): Token {
  const names = (field === 'month' ? MONTHS : WEEKDAYS).map((name) => (isShort ? name.slice(0, 3) : name));
  return {
    field,
    // A schema's pattern has no flags.
    source: names.join('|').replace(/\w/g, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`),
    isSeparate: true,
    print: (parts) => names[+(field === 'month' ? parts.month : weekdayOf(parts)) - 1],
    read: (text) => pad(names.findIndex((name) => name.toLowerCase() === text.toLowerCase()) + 1),
  };
}

/** `F` leaves out zeros at the end, and with the last of them a point that stands before it. */
function fractionToken(isTrimmed: boolean, width: number, before: Point): Token {
  const point = before ? '.' : '';
  // A point in quotes was once written with no digit after it.
  const fewest = before === 'quoted' ? 0 : 1;
  return {
    field: 'fraction',
    source: !isTrimmed ? `\\d{${width}}` : point ? `(?:\\.\\d{${fewest},${width}})?` : `\\d{0,${width}}`,
    varies: isTrimmed,
    isSeparate: !!point,
    print({ fraction }) {
      const digits = isTrimmed ? fraction.slice(0, width).replace(/0+$/, '') : fraction.slice(0, width);
      return digits && point + digits;
    },
    read: (text) => text.replace('.', '').padEnd(7, '0'),
  };
}

function offsetToken(width: number): Token {
  return {
    field: 'zone',
    source: width === 3 ? OFFSET : `[+-](?:${NUMBERS.H[width === 2 ? 1 : 2]})`,
    print({ zone }) {
      const offset = zone === 'Z' ? '+00:00' : zone;
      if (width === 3) return offset || undefined;
      return offset.endsWith(':00') ? offset[0] + pad(+offset.slice(1, 3), width) : undefined;
    },
    read: (text) => (width === 3 ? withColon(text) : `${text[0]}${pad(+text.slice(1))}:00`),
  };
}

/** A `Z` claims that the time is in UTC, in quotes too. */
export const UTC: Token = {
  field: 'zone',
  source: 'Z',
  print: ({ zone }) => (zone === 'Z' || zone === '+00:00' ? 'Z' : undefined),
  read: same,
};

function shortYearToken(width: number): Token {
  const read = (text: string): string => String(FIRST_SHORT_YEAR + ((+text + 100 - (FIRST_SHORT_YEAR % 100)) % 100));
  return {
    field: 'year',
    source: width === 2 ? '\\d\\d' : '\\d\\d?',
    varies: width === 1,
    print: ({ year }) => (read(year.slice(2)) === year ? pad(+year.slice(2), width) : undefined),
    read,
  };
}

const halfToken = (width: number): Token => ({
  field: 'half',
  source: width === 2 ? '[AaPp][Mm]' : '[AaPp]',
  print: ({ hour }) => (+hour < 12 ? 'AM' : 'PM').slice(0, width),
  read: same,
});

/** The token that a run of one letter stands for. */
export function tokenOf(run: string, point?: Point): Token | undefined {
  const [letter, width] = [run[0], run.length];
  if (/^(M{3,4}|d{3,4})$/.test(run)) return nameToken(letter === 'M' ? 'month' : 'weekday', width === 3);
  if (letter in NUMBERS) return width <= 2 ? numberToken(letter, width) : undefined;
  if (letter === 'f' || letter === 'F') return width <= 7 ? fractionToken(letter === 'F', width, point) : undefined;
  if (letter === 'z') return width <= 3 ? offsetToken(width) : undefined;
  if (letter === 't') return width <= 2 ? halfToken(width) : undefined;
  if (run === 'K') return { field: 'zone', source: `Z|${OFFSET}|`, print: ({ zone }) => zone, read: withColon };
  if (run === 'yyyy')
    return { field: 'year', source: '\\d{4}', print: ({ year }) => (year.length === 4 ? year : undefined), read: same };
  return letter === 'y' && width <= 2 ? shortYearToken(width) : undefined;
}
