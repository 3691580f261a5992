/** Text as UTF-8, in which four characters can be tested at once. A zero follows it, which ends every token. */
export interface Input {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  length: number;
}

/** A token may be looked at for this far before the zero is noticed. */
const PADDING = 128;
/** A larger buffer is not kept between calls. */
const MOST_KEPT = 1 << 22;

const encoder = /* @__PURE__ */ new TextEncoder();
let kept: Input | undefined;

/** Encodes `text`. The result is good until the next call. */
export function load(text: string, room: number = text.length): Input {
  let input = kept;
  if (!input || input.bytes.length < room + PADDING) {
    const bytes = new Uint8Array(room + (room >> 2) + PADDING);
    input = { bytes, view: new DataView(bytes.buffer), length: 0 };
    if (bytes.length <= MOST_KEPT) kept = input;
  }
  const { read, written } = encoder.encodeInto(text, input.bytes);
  if (written + PADDING > input.bytes.length) return load(text, written + (text.length - read) * 3);
  input.bytes[(input.length = written)] = 0;
  return input;
}
