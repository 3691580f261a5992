import { JsonModelError } from '../errors/model-error.js';
import { quote } from '../errors/wording.js';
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

type Field = keyof DateParts | 'half';

interface Token {
  readonly field: Field;
  /** A regular expression with no group that captures. */
  readonly source: string;
  /** Whether it has more digits for some values than for others. */
  readonly varies?: boolean;
  /** Undefined for a value that would not read back. */
  print(parts: DateParts): string | undefined;
  /** The part as ISO 8601 spells it. */
  read(text: string): string;
}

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

const OFFSET = '[+-](?:[01]\\d|2[0-3]):[0-5]\\d';
const same = (text: string): string => text;

function numberToken(letter: string, width: number): Token {
  const [field, padded, bare] = NUMBERS[letter];
  return {
    field,
    source: width === 2 ? padded : bare,
    varies: width === 1,
    print: (parts) => pad(letter === 'h' ? +parts.hour % 12 || 12 : +parts[field], width),
    read: (text) => pad(letter === 'h' ? +text % 12 : +text),
  };
}

/** `F` leaves out zeros at the end, and with the last of them a point that stands before it. */
function fractionToken(isTrimmed: boolean, width: number, point: string): Token {
  return {
    field: 'fraction',
    source: !isTrimmed ? `\\d{${width}}` : point ? `(?:\\.\\d{1,${width}})?` : `\\d{0,${width}}`,
    varies: isTrimmed,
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
    read: (text) => (width === 3 ? text : `${text[0]}${pad(+text.slice(1))}:00`),
  };
}

/** A `Z` claims that the time is in UTC, in quotes too. */
const UTC: Token = {
  field: 'zone',
  source: 'Z',
  print: ({ zone }) => (zone === 'Z' || zone === '+00:00' ? 'Z' : undefined),
  read: same,
};

function tokenOf(run: string): Token | undefined {
  const point = run[0] === '.' ? '.' : '';
  const [letter, width] = [run.at(-1)!, run.length - point.length];
  if (letter in NUMBERS) return width <= 2 ? numberToken(letter, width) : undefined;
  if (letter === 'f' || letter === 'F') return width <= 7 ? fractionToken(letter === 'F', width, point) : undefined;
  if (letter === 'z') return width <= 3 ? offsetToken(width) : undefined;
  if (run === 'K') return { field: 'zone', source: `Z|${OFFSET}|`, print: ({ zone }) => zone, read: same };
  if (run === 'tt')
    return { field: 'half', source: '[AaPp][Mm]', print: ({ hour }) => (+hour < 12 ? 'AM' : 'PM'), read: same };
  if (run === 'yyyy')
    return { field: 'year', source: '\\d{4}', print: ({ year }) => (year.length === 4 ? year : undefined), read: same };
  if (run !== 'yy') return undefined;
  const read = (text: string): string => String(FIRST_SHORT_YEAR + ((+text + 100 - (FIRST_SHORT_YEAR % 100)) % 100));
  const print = ({ year }: DateParts): string | undefined => (read(year.slice(2)) === year ? year.slice(2) : undefined);
  return { field: 'year', source: '\\d\\d', print, read };
}

const PIECES = /(\.F+|([yMdHhmsfFzKtg%])\2*)|\\(.)|'([^']*)'|"([^"]*)"|([^\\'"])|./gs;

/** A custom format string of .NET's, in the invariant culture and with no names of days or months. */
export class DatePattern {
  readonly regExp: RegExp;
  readonly #pieces: (Token | string)[] = [];
  readonly #tokens: Token[] = [];

  constructor(readonly text: string) {
    for (const [piece, run, , ...literals] of text.matchAll(PIECES)) {
      const literal = literals.find((one) => (one as string | undefined) !== undefined);
      const next = run ? tokenOf(run) : literal === 'Z' && piece[0] !== '\\' ? UTC : literal;
      if (next === undefined) {
        this.refuse(
          run
            ? `has ${quote(piece)}, which is no numeric token. Use yyyy, yy, MM, dd, HH, hh with tt, mm, ss, f, F, zzz or K, and put other letters in quotes.`
            : 'ends inside a quotation or an escape. Close it.',
        );
      }
      if (typeof next !== 'string') {
        if (this.has(next.field)) this.refuse(`has the ${next.field} twice. Remove one.`);
        this.#tokens.push(next);
      }
      this.#pieces.push(next);
    }
    const widths = this.#pieces.map((piece) =>
      typeof piece === 'string'
        ? piece.replace(/\d/g, '') && ' '
        : piece.source.includes('\\.')
          ? ' ?'
          : piece.varies
            ? '?'
            : '',
    );
    if (widths.join('').includes('??'))
      this.refuse('runs two numbers of no fixed width together. Use MM, dd, HH, mm or ss.');
    const isTwelve = this.#tokens.some(({ source, field }) => field === 'hour' && NUMBERS.h.includes(source));
    if (isTwelve !== this.has('half')) this.refuse('needs hh and tt together. Use HH for a clock of 24 hours.');
    const sources = this.#pieces.map((piece) =>
      typeof piece === 'string' ? piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : `(${piece.source})`,
    );
    this.regExp = new RegExp(`^${sources.join('')}$`);
  }

  refuse(fault: string): never {
    throw new JsonModelError(`dateFormat: the pattern ${quote(this.text)} ${fault}`);
  }

  get isUtc(): boolean {
    return this.#tokens.includes(UTC);
  }

  has(field: Field): boolean {
    return this.#tokens.some((token) => token.field === field);
  }

  /** What the pattern lacks is at its least. */
  read(text: string): DateParts | undefined {
    const match = this.regExp.exec(text);
    if (!match) return undefined;
    const parts = { ...datePartsOf('0001-01-01'), half: '' };
    this.#tokens.forEach((token, index) => (parts[token.field] = token.read(match[index + 1])));
    if (/p/i.test(parts.half)) parts.hour = String(+parts.hour + 12);
    return parts;
  }

  print(parts: DateParts): string | undefined {
    const texts = this.#pieces.map((piece) => (typeof piece === 'string' ? piece : piece.print(parts)));
    return texts.includes(undefined) ? undefined : texts.join('');
  }
}

const ISO = /^(?:([+-]?\d+)-(\d\d)-(\d\d)T?)?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d{1,7})\d*)?)?(.*)$/;

/** Takes apart a day, a time or both, as this library writes them. */
export function datePartsOf(iso: string): DateParts {
  const [, year = '0001', month = '01', day = '01', hour = '00', minute = '00', second = '00', fraction = '', zone] =
    ISO.exec(iso)!;
  return { year, month, day, hour, minute, second, fraction: fraction.padEnd(7, '0'), zone };
}
