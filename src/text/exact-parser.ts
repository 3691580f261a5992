import { setOwn } from '../common/objects.js';
import {
  STACK_EXHAUSTED,
  TRAILING_COMMA,
  numberTooLong,
  repeatedProperty,
  tooDeep,
  tooManyIssues,
  tooWide,
} from '../errors/explanations.js';
import type { Explanation, JsonIssueCode, Problem } from '../errors/issue.js';
import { isStackOverflow } from '../errors/json-error.js';
import type { PathSegment } from '../errors/path.js';
import { Char } from '../values/char.js';
import { FLOAT_NAMES, JsonNumber } from '../values/json-number.js';
import { commentEnd, copyOf, isDigit, isPlain, isSpace } from './characters.js';
import { END, NAME, VALUE, codePointName, diagnose, truncated } from './diagnose.js';
import { errorAt } from './position.js';
import type { JsonValue } from './tree.js';
import { MOST_ELEMENTS } from './width.js';

export interface ParseOptions {
  allowComments: boolean;
  allowTrailingCommas: boolean;
  /** Takes a bare `NaN`, `Infinity` and `-Infinity`, as Python and Json.NET may write them. */
  namedFloats: boolean;
  duplicateProperties: 'last' | 'error';
  maxDepth: number;
  maxNumberLength: number;
  maxIssues: number;
}

const ESCAPE = /^(["\\/bfnrt]|u[\da-fA-F]{4})/;
const SPACES = /[ \n\r\t]*/y;
const STOP = Symbol();
const BLOCK_LENGTH = 512;

/** Recent property names by hash. The engine has interned these, which makes storing under them much quicker. */
const names: string[] = Array<string>(1024).fill('');

// The state of the one parse under way. No user code runs during it, so it is never re-entered.
let text = '';
let at = 0;
let options: ParseOptions;
let roundsFractions = false;
let path: PathSegment[];
let problems: Problem[];
let offsets: number[];
// The elements of all open arrays. Slicing them out gives arrays with no spare room, where a push reserves 17 places.
let elements: JsonValue[];
let elementCount = 0;
// A copy of a little of the text, from which neighbouring numbers are sliced. One copy for each would double the time.
let block = '';
let blockStart = 0;

/**
 * Parses as `JSON.parse` does, except that a number stays a `JsonNumber` unless it has at most 15 significant digits
 * and prints back the same. Without `keepFractions`, a fraction that no precision but `digits` asks for is a number too.
 */
export function parseExact(source: string, parseOptions: ParseOptions, keepFractions: boolean = true): JsonValue {
  roundsFractions = !keepFractions;
  text = source;
  at = blockStart = elementCount = 0;
  elements = [];
  options = parseOptions;
  path = [];
  problems = [];
  offsets = [];
  try {
    const value = readValue(peek(), 0);
    peek();
    if (at < text.length) unexpected(END, 0);
    if (!problems.length) return value;
  } catch (error) {
    if (isStackOverflow(error)) record('limit', STACK_EXHAUSTED, 0, at);
    else if (error !== STOP) throw error;
  } finally {
    text = block = '';
    elements = [];
    path = [];
  }
  const error = errorAt(source, problems, offsets);
  problems = [];
  throw error;
}

/** Notes a problem, and says whether there was room for it. */
function record(code: JsonIssueCode, explanation: Explanation, depth: number, offset: number): boolean {
  const room = problems.length < options.maxIssues;
  offsets[problems.length] = offset;
  problems.push(
    room
      ? { code, segments: path.slice(0, depth), ...explanation }
      : { code: 'limit', segments: [], ...tooManyIssues(options.maxIssues) },
  );
  return room;
}

function fail(explanation: Explanation, depth: number, offset: number, code: JsonIssueCode = 'syntax'): never {
  record(code, explanation, depth, offset);
  throw STOP;
}

function unexpected(expected: string, depth: number, offset: number = at): never {
  fail(diagnose(text, offset, expected), depth, offset);
}

/** Reading past the end with `charCodeAt` would make the engine recompile each reader in a slower form. */
const codeAt = (source: string, offset: number): number => (offset < source.length ? source.charCodeAt(offset) : -1);

/** Moves to the next token, and returns its first character. */
function peek(): number {
  const code = codeAt(text, at);
  return code > Char.slash || code === Char.quote || code === Char.comma ? code : skipBlanks();
}

function skipBlanks(): number {
  const source = text;
  for (let offset = at; ;) {
    let code = codeAt(source, offset);
    if (code === Char.space) code = codeAt(source, ++offset);
    if (isSpace(code)) {
      SPACES.lastIndex = offset;
      SPACES.test(source);
      code = codeAt(source, (offset = SPACES.lastIndex));
    }
    at = offset;
    if (code !== Char.slash || !options.allowComments) return code;
    offset = commentEnd(source, offset);
    if (offset === at) return code;
    if (offset < 0) fail(truncated('the end of this comment'), 0, at);
  }
}

const standsHere = (word: string): boolean => text.startsWith(word, at);

function readValue(code: number, depth: number): JsonValue {
  if (code === Char.quote) return readString(depth);
  const name = options.namedFloats && FLOAT_NAMES.find(standsHere);
  if (name) {
    at += name.length;
    return +name;
  }
  if (code === Char.minus || isDigit(code)) return readNumber(depth);
  if (code === Char.openBrace || code === Char.openBracket) {
    if (depth >= options.maxDepth) fail(tooDeep(options.maxDepth), depth, at, 'limit');
    at++;
    return code === Char.openBrace ? readObject(depth) : readArray(depth);
  }
  const word = code === Char.lowerT ? 'true' : code === Char.lowerF ? 'false' : 'null';
  if (!standsHere(word)) unexpected(VALUE, depth);
  at += word.length;
  return code === Char.lowerN ? null : code === Char.lowerT;
}

/** Passes the comma after a member, and returns the first character of the next one, or `close`. */
function nextMember(close: number, depth: number): number {
  let code = peek();
  if (code === close) return code;
  if (code !== Char.comma) unexpected(`"," or "${String.fromCharCode(close)}"`, depth);
  const comma = at++;
  code = peek();
  if (code === close && !options.allowTrailingCommas) {
    fail(TRAILING_COMMA, depth, comma);
  }
  return code;
}

function readArray(depth: number): JsonValue {
  const base = elementCount;
  for (let code = peek(); code !== Char.closeBracket; code = nextMember(Char.closeBracket, depth)) {
    path[depth] = elementCount - base;
    const value = readValue(code, depth + 1);
    if (elementCount === MOST_ELEMENTS) fail(tooWide(MOST_ELEMENTS, 'elements'), depth, at, 'limit');
    elements[elementCount++] = value;
  }
  at++;
  const array = elements.slice(base, elementCount);
  elementCount = base;
  return array;
}

function readObject(depth: number): JsonValue {
  const object: Record<string, JsonValue> = {};
  const unique = options.duplicateProperties === 'error';
  for (let code = peek(); code !== Char.closeBrace; code = nextMember(Char.closeBrace, depth)) {
    if (code !== Char.quote) unexpected(NAME, depth);
    const start = at;
    const name = (path[depth] = readName(depth));
    if (unique && Object.hasOwn(object, name)) {
      if (!record('duplicate-property', repeatedProperty(name), depth + 1, start)) throw STOP;
    }
    if (peek() !== Char.colon) unexpected('":"', depth + 1);
    at++;
    setOwn(object, name, readValue(peek(), depth + 1));
  }
  at++;
  return object;
}

function readName(depth: number): string {
  const source = text;
  const start = at + 1;
  let end = start;
  let hash = 0;
  for (let code; (code = codeAt(source, end)) !== Char.quote; end++) {
    if (code < Char.space || code === Char.backslash || end - start > 64) return readString(depth);
    hash = (hash * 31 + code) & 1023;
  }
  at = end + 1;
  const name = names[hash];
  let same = name.length === end - start;
  for (let index = 0; same && index < name.length; index++)
    same = name.charCodeAt(index) === source.charCodeAt(start + index);
  return same ? name : (names[hash] = copyOf(text, start, end));
}

function readString(depth: number): string {
  const source = text;
  const start = at;
  let end = start + 1;
  let escaped = false;
  for (let code; (code = codeAt(source, end)) !== Char.quote; end++) {
    if (code === Char.backslash) {
      escaped = true;
      const escape = source.slice(end + 1, end + 6);
      if (!ESCAPE.test(escape)) badEscape(escape, depth, end);
      end++;
    } else if (code < Char.space) {
      if (code < 0) unexpected('a closing quote', depth, end);
      fail(
        code === Char.lineFeed || code === Char.carriageReturn
          ? { reason: 'a string holds a line break.', remedy: 'Write it as \\n, or add the missing closing quote.' }
          : {
              reason: `a string holds the control character ${codePointName(code)}.`,
              remedy: 'Write it as a \\u escape.',
            },
        depth,
        end,
      );
    }
  }
  at = end + 1;
  return escaped ? (JSON.parse(source.slice(start, at)) as string) : copyOf(text, start + 1, end);
}

function badEscape(escape: string, depth: number, offset: number): never {
  if (/^(u[\da-fA-F]*)?$/.test(escape)) unexpected('the rest of an escape', depth, text.length);
  fail({ reason: 'a backslash starts no valid escape.', remedy: 'Write a backslash itself as \\\\.' }, depth, offset);
}

function digitsEnd(start: number, depth: number): number {
  const source = text;
  let end = start;
  while (isDigit(codeAt(source, end))) end++;
  if (end === start) unexpected('a digit', depth, end);
  return end;
}

function readNumber(depth: number): number | JsonNumber {
  const source = text;
  const start = at;
  const first = source.charCodeAt(start) === Char.minus ? start + 1 : start;
  const zero = codeAt(source, first) === Char.zero;
  const point = digitsEnd(first, depth);
  if (zero && point > first + 1)
    fail({ reason: 'a number has a leading zero.', remedy: 'Remove it, or put the value in quotes.' }, depth, start);
  const mantissaEnd = codeAt(source, point) === Char.dot ? digitsEnd(point + 1, depth) : point;
  let end = mantissaEnd;
  if ((codeAt(source, end) | Char.lowerCaseBit) === Char.lowerE) {
    const sign = codeAt(source, ++end);
    end = digitsEnd(sign === Char.plus || sign === Char.minus ? end + 1 : end, depth);
  }
  if (end - start > options.maxNumberLength) fail(numberTooLong(options.maxNumberLength), depth, start, 'limit');
  at = end;
  const whole = mantissaEnd === point;
  const short = mantissaEnd - first <= (whole ? 15 : 16);
  if (short && end === mantissaEnd) {
    let digits = 0;
    let scale = 1;
    for (let index = first; index < end; index++) {
      if (index !== point) digits = digits * 10 + (source.charCodeAt(index) - Char.zero);
      if (index > point) scale *= 10;
    }
    // Both operands are exact, so the one division rounds as parsing would.
    const size = digits / scale;
    const plain = whole ? !zero || first === start : size >= 1e-6 && source.charCodeAt(end - 1) !== Char.zero;
    if (plain) return first === start ? size : -size;
  } else if (short || zero) {
    const literal = source.slice(start, end);
    if (isPlain(literal)) return +literal;
  }
  if (roundsFractions && !whole && end === mantissaEnd && point - first <= 15) return +source.slice(start, end);
  if (end > blockStart + block.length) block = copyOf(text, (blockStart = start), end + BLOCK_LENGTH);
  return JsonNumber.trusted(block.slice(start - blockStart, end - blockStart));
}
