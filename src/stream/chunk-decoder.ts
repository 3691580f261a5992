import type { Explanation } from '../errors/issue.js';
import { STREAM, createDecoder, detectEncoding, invalidBytes, utf8Length, validPrefix } from '../text/decode.js';
import { Char } from '../values/char.js';

const NO_BYTES = new Uint8Array();
const BOM = 0xfeff;

function join(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** The length without a last UTF-8 character that is cut short. */
function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Waiting for four bytes in every case would hold back a short first line. */
const showsEncoding = (head: Uint8Array): boolean => head.length >= 4 || (head[0] > 0 && head[0] < 0x80 && head[1] > 0);

/** Turns chunks into pieces of text, none of which ends inside a character or between CR and LF. */
export class ChunkDecoder {
  /** Why the bytes after the text given so far cannot be decoded. */
  fault: Explanation | undefined;
  #encoding = 'utf-8';
  #decoder: TextDecoder | undefined;
  /** Stays one chunk behind, to find the fault: a decoder that has thrown has lost its state. */
  #follower: TextDecoder | undefined;
  #heldBytes: Uint8Array = NO_BYTES;
  #heldText = '';
  #isAtStart = true;

  constructor(readonly declared: string | undefined) {}

  decode(chunk: string | Uint8Array): string {
    if (typeof chunk !== 'string') return this.#release(this.#decodeBytes(chunk, false), false);
    const before = this.#decodeBytes(NO_BYTES, true);
    return this.#release(this.fault ? before : before + chunk, false);
  }

  end(): string {
    return this.#release(this.#decodeBytes(NO_BYTES, true), true);
  }

  /** The bytes that `text` took in the input. In an older encoding each character counts as one. */
  sizeOf(text: string): number {
    if (this.#encoding === 'utf-8') return utf8Length(text);
    return this.#encoding.startsWith('utf-16') ? text.length * 2 : text.length;
  }

  #release(decoded: string, isLast: boolean): string {
    let text = this.#heldText + decoded;
    if (this.#isAtStart && text) {
      this.#isAtStart = false;
      if (text.charCodeAt(0) === BOM) text = text.slice(1);
    }
    const last = text.charCodeAt(text.length - 1);
    const holds = !isLast && !this.fault && (last === Char.carriageReturn || (last & 0xfc00) === 0xd800);
    this.#heldText = holds ? text.slice(-1) : '';
    return holds ? text.slice(0, -1) : text;
  }

  #decodeBytes(chunk: Uint8Array, isLast: boolean): string {
    const bytes = join(this.#heldBytes, chunk);
    if (!this.#decoder && bytes.length > 0 && (isLast || showsEncoding(bytes))) this.#start(bytes);
    const decoder = this.#decoder;
    const length = !decoder ? 0 : isLast || this.#follower ? bytes.length : wholeLength(bytes);
    // A copy, since a source may fill the same buffer again.
    this.#heldBytes = length === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(length));
    if (!decoder) return '';
    return this.#follower
      ? this.#decodeOther(decoder, this.#follower, bytes, isLast)
      : this.#decodeUtf8(decoder, bytes.subarray(0, length));
  }

  #start(head: Uint8Array): void {
    this.#encoding = createDecoder(detectEncoding(head, this.declared)).encoding;
    const create = (): TextDecoder => new TextDecoder(this.#encoding, { fatal: true, ignoreBOM: true });
    this.#decoder = create();
    if (this.#encoding !== 'utf-8') this.#follower = create();
  }

  /** Whole characters, because Node's decoder is several times slower once it is asked to stream. */
  #decodeUtf8(decoder: TextDecoder, bytes: Uint8Array): string {
    try {
      return decoder.decode(bytes);
    } catch {
      // The space keeps a leading U+FEFF from being dropped.
      const { text, truncated } = validPrefix(join(Uint8Array.of(32), bytes), 'utf-8');
      this.#fail(truncated && bytes.length <= 3);
      return text.slice(1);
    }
  }

  #decodeOther(decoder: TextDecoder, follower: TextDecoder, bytes: Uint8Array, isLast: boolean): string {
    let text = '';
    try {
      text = decoder.decode(bytes, STREAM) + (isLast ? decoder.decode() : '');
      follower.decode(bytes, STREAM);
    } catch {
      try {
        for (const byte of bytes) text += follower.decode(Uint8Array.of(byte), STREAM);
        this.#fail(true);
      } catch {
        this.#fail(false);
      }
    }
    return text;
  }

  #fail(isTruncated: boolean): void {
    this.fault = invalidBytes(this.#encoding, isTruncated);
  }
}
