import { JsonModelError } from '../../errors/model-error.js';
import { quote } from '../../errors/wording.js';
import { isPlain, isSpace } from '../../text/characters.js';
import { JsonNumber, isNumberText } from '../../values/json-number.js';

const INTEGER = /-?\d+/y;
const NUMBER = /-?\d[-+.\deE]*/y;
const UNESCAPED = /[^"'\\\0-\x1f\p{Cs}]+/uy; // eslint-disable-line no-control-regex
const ESCAPE =
  /\\(?:[bfnrt/\\]|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u(?![dD][89a-fA-F])[\da-fA-F]{4})/y;

/** The tokens of a JSONPath query. */
export class Scanner {
  at = 0;

  constructor(
    readonly where: string,
    readonly path: string,
  ) {}

  fail(reason: string, at: number = this.at): never {
    throw new JsonModelError(
      `${this.where}: ${quote(this.path)} is not valid JSONPath at column ${at + 1}: ${reason}.`,
    );
  }

  expected(what: string): never {
    const [found] = this.path.slice(this.at, this.at + 2);
    return this.fail(`expected ${what}, found ${found === undefined ? 'the end' : quote(found)}`);
  }

  /** Passes white space, and gives the offset after it. */
  skip(): number {
    while (isSpace(this.path.charCodeAt(this.at))) this.at++;
    return this.at;
  }

  take(token: string): boolean {
    const isThere = this.path.startsWith(token, this.at);
    if (isThere) this.at += token.length;
    return isThere;
  }

  /** Takes a token that may follow white space. */
  next(token: string): boolean {
    this.skip();
    return this.take(token);
  }

  match(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.path)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  integer(): number | undefined {
    const start = this.skip();
    const text = this.match(INTEGER);
    if (text === undefined) return undefined;
    if (/^(-0|0.)/.test(text)) this.fail('an index has a leading zero', start);
    return Number.isSafeInteger(+text) ? +text : this.fail('an index is out of range', start);
  }

  number(): number | JsonNumber | undefined {
    const start = this.at;
    const text = this.match(NUMBER);
    if (text === undefined) return undefined;
    if (!isNumberText(text)) this.fail('invalid number literal', start);
    return isPlain(text) ? Number(text) : JsonNumber.trusted(text);
  }

  string(): string | undefined {
    const [own, other] = this.path[this.at] === '"' ? ['"', "'"] : ["'", '"'];
    if (!this.take(own)) return undefined;
    let text = '';
    while (!this.take(own)) {
      const escape = this.match(ESCAPE);
      if (escape) text += JSON.parse(`"${escape}"`) as string;
      else if (this.take(`\\${own}`)) text += own;
      else if (this.take(other)) text += other;
      else if (this.path[this.at] === '\\') this.fail('invalid escape');
      else text += this.match(UNESCAPED) ?? this.expected('a closing quote');
    }
    return text;
  }
}
