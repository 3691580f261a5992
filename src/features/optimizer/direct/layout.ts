import type { Build } from '../../../codecs/read-context.js';
import { Char } from '../../../values/char.js';
import type { Guide } from './guides.js';
import { Spelling } from './spelling.js';

/** A key that an object may have, spelled with its quotes and its colon. */
export class Key extends Spelling {
  /** The key that came after this one last time. */
  next: Key = this;
  /** Another key with the same hash. */
  sibling: Key | undefined = undefined;

  /** `slot` is its place in a draft, or -1 if its value is not wanted. */
  constructor(
    name: string,
    readonly slot: number,
    readonly guide: Guide,
  ) {
    super(`${JSON.stringify(name)}:`);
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
    for (let at = 0; name.charCodeAt(at) > Char.quote; at++) hash = (hash * 31 + name.charCodeAt(at)) & (BUCKETS - 1);
    key.sibling = this.#buckets[hash];
    this.#byName.set(name, (this.#buckets[hash] = key));
    return key;
  }

  /** The known key whose opening quote is at `at`. */
  find(bytes: Uint8Array, view: DataView, at: number): Key | undefined {
    let hash = 0;
    for (let end = at + 1, byte; (byte = bytes[end]) > Char.quote; end++) hash = (hash * 31 + byte) & (BUCKETS - 1);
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
