import { builtInTag } from '../common/classes.js';
import { TOO_LARGE_FOR_A_STRING, tooLarge } from '../errors/explanations.js';
import type { Explanation } from '../errors/issue.js';
import { errorOf } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import { type Position, START, advance } from './position.js';

const CHUNK = 4096;

// A streaming call, because some versions of Node decode windows-1252 as Latin-1 in any other.
export const STREAM = { stream: true };

let utf8: TextDecoder | undefined;

function refuse(code: 'encoding' | 'limit', explanation: Explanation, position: Position = START): never {
  throw errorOf([{ code, segments: [], ...explanation, ...position }]);
}

function remedyFor(input: unknown): string {
  if (input === undefined || typeof input === 'function' || typeof input === 'symbol') return '';
  const has = (method: PropertyKey): boolean =>
    typeof (Object(input) as Record<PropertyKey, unknown>)[method] === 'function';
  if (has('then')) return ' Await it first.';
  const isSource = ['arrayBuffer', 'getReader', Symbol.asyncIterator].some(has);
  return isSource ? ' Use deserializeAsync for a body or a stream.' : ' Use fromPlain for parsed data.';
}

/** The text of a document, without its byte order mark. */
export function decodeInput(
  input: string | Uint8Array | ArrayBuffer,
  options: { encoding?: string; maxBytes: number },
): string {
  const { maxBytes } = options;
  if (typeof input === 'string') {
    if (input.length * 3 > maxBytes && (input.length > maxBytes || utf8Length(input) > maxBytes)) {
      refuse('limit', tooLarge(maxBytes));
    }
    return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  }
  const bytes = toBytes(input);
  if (!bytes) {
    throw new JsonModelError(
      `Expected JSON as a string, Uint8Array or ArrayBuffer, found ${describe(input)}.${remedyFor(input)}`,
    );
  }
  if (bytes.length > maxBytes) refuse('limit', tooLarge(maxBytes));
  const encoding = detectEncoding(bytes, options.encoding);
  const decoder = encoding === 'utf-8' ? (utf8 ??= createDecoder(encoding)) : createDecoder(encoding);
  try {
    return decoder === utf8 ? decoder.decode(bytes) : decoder.decode(bytes, STREAM) + decoder.decode();
  } catch (error) {
    if ((error as Error).name !== 'TypeError') {
      refuse('limit', TOO_LARGE_FOR_A_STRING);
    }
    const { text, truncated } = validPrefix(bytes, encoding);
    refuse('encoding', invalidBytes(decoder.encoding, truncated), advance(START, text));
  }
}

/** The bytes of any buffer or view, from any realm, without copying. Anything else gives `undefined`. */
export function toBytes(input: unknown): Uint8Array | undefined {
  if (input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const isBuffer = builtInTag(input).endsWith('ArrayBuffer');
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/**
 * The `TextDecoder` label for a document, from its first four bytes (or all of a shorter one). A byte order mark wins
 * over `declared`, as in browsers and .NET. Without either, the zeros of the first character tell: it is always ASCII.
 */
export function detectEncoding(head: Uint8Array, declared?: string): string {
  const a = head[0];
  const b = head[1];
  const marked = a === 0xff && b === 0xfe;
  if ((a === 0 && b === 0) || ((marked || b === 0) && head[2] === 0 && head[3] === 0)) {
    refuse('encoding', {
      reason: 'the input looks like UTF-32, which is not supported.',
      remedy: 'Save it as UTF-8 or UTF-16.',
    });
  }
  if (marked) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0xef && b === 0xbb && head[2] === 0xbf) return 'utf-8';
  return declared ?? (a === 0 ? 'utf-16be' : b === 0 ? 'utf-16le' : 'utf-8');
}

/** A decoder that skips a byte order mark and throws on invalid bytes. Give it bytes only with `{ stream: true }`. */
export const createDecoder = (encoding: string): TextDecoder => new TextDecoder(encoding, { fatal: true });

/** The text before the first invalid byte. `truncated` says that there is none, so only the end can be at fault. */
export function validPrefix(bytes: Uint8Array, encoding: string): { text: string; truncated: boolean } {
  let text = '';
  let at = 0;
  // A decoder that has thrown has lost its state, so a new one catches up and then goes a byte at a time.
  for (const step of [CHUNK, 1]) {
    const decoder = createDecoder(encoding);
    text = decoder.decode(bytes.subarray(0, at), STREAM);
    try {
      for (; at < bytes.length; at += step) text += decoder.decode(bytes.subarray(at, at + step), STREAM);
      return { text, truncated: true };
    } catch {
      // The fault is in the step at `at`.
    }
  }
  return { text, truncated: false };
}

/** For invalid bytes, or with `truncated` for input that ends inside a character. */
export function invalidBytes(encoding: string, truncated: boolean): Explanation {
  const name = encoding.toUpperCase();
  return truncated
    ? {
        reason: `the input ends inside a ${name} character.`,
        remedy: 'It is truncated, or needs another encoding option.',
      }
    : {
        reason: `the bytes are not valid ${name}.`,
        remedy: "Set encoding to the one they were saved in, such as 'windows-1252'.",
      };
}

/** The size of a string in UTF-8. A lone surrogate counts as three bytes, as `TextEncoder` writes it. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if (text.codePointAt(at)! > 0xffff) at++;
  }
  return length;
}
