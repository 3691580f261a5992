import type { Build } from '../codecs/objects/draft.js';
import type { Guide } from './guides.js';

/** The names that can be recognised in bytes: plain ASCII, and well within the input's padding. */
const SPELLABLE = /^[ !#-[\]-~]{1,100}$/;

/** A key that an object may have. */
export class Key {
  /** The key that came after this one last time. */
  next: Key = this;
  /** Another key with the same hash. */
  sibling: Key | undefined = undefined;
  /** With its quotes and its colon. */
  readonly length: number;
  /**
   * Its bytes as numbers: from eight bytes on as doubles, which ASCII never makes NaN or zero, and else as integers. The last
   * overlaps those before it.
   */
  readonly first: number = NaN;
  readonly middle: number[] = [];
  readonly last: number = NaN;

  /** `slot` is its place in a draft, or -1 if its value is not wanted. */
  constructor(
    name: string,
    readonly slot: number,
    readonly guide: Guide,
  ) {
    // No UTF-8 has this byte, so any other name is found only as a string.
    const bytes = Uint8Array.from(SPELLABLE.test(name) ? `"${name}":` : '\xff'.repeat(4), (char) => char.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    const length = (this.length = bytes.length);
    const wordAt = (at: number): number => (length < 8 ? view.getInt32(at, true) : view.getFloat64(at, true));
    this.first = wordAt(0);
    this.last = wordAt(length - (length < 8 ? 4 : 8));
    for (let at = 8; at < length - 8; at += 8) this.middle.push(wordAt(at));
  }

  standsAt(view: DataView, at: number): boolean {
    const { length } = this;
    if (length < 8) return view.getInt32(at, true) === this.first && view.getInt32(at + length - 4, true) === this.last;
    if (view.getFloat64(at, true) !== this.first || view.getFloat64(at + length - 8, true) !== this.last) return false;
    return length <= 16 || this.#middleStandsAt(view, at);
  }

  #middleStandsAt(view: DataView, at: number): boolean {
    const { middle } = this;
    for (let index = 0; index < middle.length; index++)
      if (view.getFloat64((at += 8), true) !== middle[index]) return false;
    return true;
  }
}

const BUCKETS = 128;
/** Keys that are no members come from the input, so only so many are remembered. */
const MOST_SKIPPED = 256;
const LONGEST_SKIPPED = 64;

/** The keys of one class, to be recognised in bytes. What it learns of their order changes only the speed. */
export class Layout {
  /** Stands before the first key. */
  readonly start: Key;
  /** How many values a draft has. */
  readonly size: number;
  readonly #byName = new Map<string, Key>();
  readonly #buckets = new Array<Key | undefined>(BUCKETS).fill(undefined);

  /** `maySkip` says whether a key that is none of `members` can be left out of a draft. */
  constructor(
    members: readonly (readonly [name: string, guide: Guide])[],
    readonly build: Build,
    readonly maySkip: (name: string) => boolean,
    /** The slots below this one must come in their order. */
    readonly ordered: number,
    anything: Guide,
  ) {
    let previous = (this.start = new Key('"', -1, anything));
    this.size = members.length;
    members.forEach(([name, guide], slot) => (previous = previous.next = this.#add(new Key(name, slot, guide), name)));
  }

  #add(key: Key, name: string): Key {
    let hash = 0;
    for (let at = 0; name.charCodeAt(at) > 34; at++) hash = (hash * 31 + name.charCodeAt(at)) & (BUCKETS - 1);
    key.sibling = this.#buckets[hash];
    this.#byName.set(name, (this.#buckets[hash] = key));
    return key;
  }

  /** The known key whose opening quote is at `at`. */
  find(bytes: Uint8Array, view: DataView, at: number): Key | undefined {
    let hash = 0;
    for (let end = at + 1, byte; (byte = bytes[end]) > 34; end++) hash = (hash * 31 + byte) & (BUCKETS - 1);
    let key = this.#buckets[hash];
    while (key !== undefined && !key.standsAt(view, at)) key = key.sibling;
    return key;
  }

  /** Undefined for a key that only the codecs can deal with. */
  named(name: string): Key | undefined {
    const known = this.#byName.get(name);
    if (known ?? !this.maySkip(name)) return known;
    const hasRoom = this.#byName.size < this.size + MOST_SKIPPED && name.length <= LONGEST_SKIPPED;
    return hasRoom ? this.#add(new Key(name, -1, this.start.guide), name) : this.start;
  }
}
