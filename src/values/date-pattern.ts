import { JsonModelError } from '../errors/model-error.js';
import { quote } from '../errors/wording.js';
import { type DateParts, type Field, type Point, type Token, UTC, tokenOf, weekdayOf } from './date-tokens.js';

const PIECES =
  /(?<run>(?<letter>[yMdHhmsfFzKtg])\k<letter>*)|%(?<single>[yMdHhmsfFzKtg]?)|\\(?<escaped>.)|(?<mark>['"])(?<quoted>(?:\\.|[^\\])*?)\k<mark>|(?<plain>[^\\'"])|./gs;

const TOKENS = 'yyyy, yy, M to MMMM, d to dddd, HH, hh with tt, mm, ss, f, F, zzz or K';

/** A custom format string of .NET's, in the invariant culture. */
export class DatePattern {
  readonly regExp: RegExp;
  readonly #pieces: (Token | string)[] = [];
  readonly #tokens: Token[] = [];

  /** `name` is what the user wrote, which may be the letter of a standard format. */
  constructor(
    text: string,
    readonly name: string = text,
  ) {
    let point: Point;
    for (const { 0: piece, groups } of text.matchAll(PIECES)) {
      const { run, single, escaped, quoted, plain } = groups as Partial<Record<string, string>>;
      const [letters, literal] = [run ?? single, escaped ?? quoted?.replace(/\\(.)/gs, '$1') ?? plain];
      if (letters !== undefined) {
        // F takes over a point before it, so as to leave both out.
        const taken = letters[0] === 'F' ? point : undefined;
        if (taken) this.#pieces.push((this.#pieces.pop() as string).slice(0, -1));
        const fault = `has ${quote(piece)}, which is no token. Use ${TOKENS}, and put other letters in quotes.`;
        this.#add(tokenOf(letters, taken) ?? this.refuse(fault));
      } else if (literal === undefined) this.refuse('ends inside a quotation or an escape. Close it.');
      else if (literal === 'Z' && !escaped) this.#add(UTC);
      else this.#pieces.push(literal);
      point = plain === '.' ? 'bare' : literal?.endsWith('.') ? 'quoted' : undefined;
    }
    const widths = this.#pieces.map((piece) =>
      typeof piece === 'string'
        ? piece.replace(/\d/g, '') && ' '
        : (piece.isSeparate ? ' ' : '') + (piece.varies ? '?' : ''),
    );
    if (widths.join('').includes('??'))
      this.refuse('runs two numbers of no fixed width together. Use MM, dd, HH, mm or ss.');
    if (this.#tokens.some(({ needsHalf }) => needsHalf) !== this.has('half'))
      this.refuse('needs hh and tt together. Use HH for a clock of 24 hours.');
    const sources = this.#pieces.map((piece) =>
      typeof piece === 'string' ? piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : `(${piece.source})`,
    );
    this.regExp = new RegExp(`^${sources.join('')}$`);
  }

  #add(token: Token): void {
    if (this.has(token.field)) this.refuse(`has the ${token.field} twice. Remove one.`);
    this.#tokens.push(token);
    this.#pieces.push(token);
  }

  refuse(fault: string): never {
    throw new JsonModelError(`dateFormat: the pattern ${quote(this.name)} ${fault}`);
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
    const parts = { ...datePartsOf('0001-01-01'), half: '', weekday: '' };
    this.#tokens.forEach((token, index) => (parts[token.field] = token.read(match[index + 1])));
    if (/p/i.test(parts.half)) parts.hour = String(+parts.hour + 12);
    return parts.weekday && parts.weekday !== weekdayOf(parts) ? undefined : parts;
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
