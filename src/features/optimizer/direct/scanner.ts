import { Draft } from '../../../codecs/read-context.js';
import { setOwn } from '../../../common/objects.js';
import { isDigit } from '../../../text/characters.js';
import { putKey } from '../../../text/key-order.js';
import type { ParseOptions } from '../../../text/parse.js';
import { Char } from '../../../values/char.js';
import { type Guide, TREE, type Union } from './guides.js';
import { type Input, load } from './input.js';
import type { Key, Layout } from './layout.js';
import { GIVE_UP, Numbers, Tokens } from './tokens.js';

/** Deeper text is left to the parsers, so the stack never runs out here first. */
const DEEPEST = 100;
/** What an entry of an object that is no class costs beyond the native parser's time, in bytes of text. */
const ENTRY_COST = 24;
const IDLE_OPTIONS = { maxNumberLength: 0 } as ParseOptions;

/**
 * Reads text into what the codecs take: a JSON tree in which the objects of classes are drafts, and dates and long integers
 * are values already. It runs none of the user's code and reports nothing, so it may go back or give up at any point.
 */
export class Scanner extends Tokens {
  /** As for a context: these keep the shapes of both classes known to the engine. */
  static readonly idle = [new Scanner('', load(''), IDLE_OPTIONS, false), new Draft(() => undefined, [])];

  declare readonly length: number;
  declare readonly refusesRepeats: boolean;

  constructor(text: string, input: Input, options: ParseOptions, keepsDigits: boolean) {
    super(text, input, options.maxNumberLength, keepsDigits);
    this.length = input.length;
    this.refusesRepeats = options.duplicateProperties === 'error';
  }

  document(guide: Guide, maxDepth: number): unknown {
    const value = this.value(guide, Math.min(maxDepth, DEEPEST));
    this.peek();
    if (this.at !== this.length) throw GIVE_UP;
    return value;
  }

  /** `room` is how many more containers may open. */
  value(guide: Guide, room: number): unknown {
    const byte = this.peek();
    if (byte === Char.quote) return guide.isDate ? this.date() : this.string();
    if (byte < Char.colon) return this.number(guide.numbers);
    if ((byte | Char.lowerCaseBit) !== Char.openBrace) return this.word();
    if (room <= 0) throw GIVE_UP;
    if (byte === Char.openBracket) return this.array(guide.item, room - 1);
    const layout = guide.layout ?? this.layoutFor(guide, room - 1);
    return layout === undefined ? this.object(guide, room - 1) : this.draft(layout, room - 1);
  }

  /** Passes an opening bracket, and says whether anything stands before `closer`. If not, it passes that too. */
  opens(closer: number): boolean {
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  /** Passes a comma or `closer`, and says whether it was the comma. */
  goesOn(closer: number): boolean {
    const byte = this.peek();
    this.at++;
    if (byte === Char.comma) return true;
    if (byte === closer) return false;
    throw GIVE_UP;
  }

  colon(): void {
    if (this.peek() !== Char.colon) throw GIVE_UP;
    this.at++;
  }

  name(): string {
    if (this.peek() !== Char.quote) throw GIVE_UP;
    return this.string();
  }

  /** Most arrays are short, and a literal has none of the spare room that pushing reserves. */
  array(guide: Guide, room: number): unknown[] {
    if (!this.opens(Char.closeBracket)) return [];
    const first = this.value(guide, room);
    if (!this.goesOn(Char.closeBracket)) return [first];
    const second = this.value(guide, room);
    // An array that only ever held numbers keeps them unboxed, so those have literals of their own.
    const areNumbers = typeof first === 'number' && typeof second === 'number';
    if (!this.goesOn(Char.closeBracket)) return areNumbers ? [first, second] : [first, second];
    const third = this.value(guide, room);
    if (!this.goesOn(Char.closeBracket)) return [first, second, third];
    const items = [first, second, third];
    do items.push(this.value(guide, room));
    while (this.goesOn(Char.closeBracket));
    return items.length < 16 ? items.slice() : items;
  }

  object({ entry, keepsOrder }: Guide, room: number): unknown {
    const { at, surplus } = this;
    const object: Record<string, unknown> = {};
    let put = setOwn;
    for (let more = this.opens(Char.closeBrace); more; more = this.goesOn(Char.closeBrace)) {
      const name = this.name();
      // The codecs look at the JSON of these two before they read it.
      if ((name === '$ref' || name === '$values') && entry !== TREE) return this.again(at, surplus, room);
      if (this.refusesRepeats && Object.hasOwn(object, name)) throw GIVE_UP;
      if (keepsOrder && isDigit(name.charCodeAt(0))) put = putKey;
      this.colon();
      put(object, name, this.value(entry, room));
      this.waste += ENTRY_COST;
    }
    return object;
  }

  /** Most of the time is spent here, so the common steps are written out. */
  draft(layout: Layout, room: number): unknown {
    const { bytes, view, at: start, surplus } = this;
    const values = new Array<unknown>(layout.size);
    let previous = layout.start;
    for (let at = start + 1; ;) {
      let key: Key | undefined = previous.next;
      if (bytes[at] !== Char.quote) {
        this.at = at;
        if (this.skipSpace() === Char.closeBrace && bytes[at - 1] === Char.openBrace) break;
        at = this.at;
      }
      if (key.standsAt(view, at)) {
        at += key.length;
      } else {
        this.at = at;
        if (!(key = this.key(layout))) return this.again(start, surplus, room);
        previous.next = key;
        at = this.at;
      }
      let byte = bytes[at];
      if (byte === Char.space) byte = bytes[++at];
      this.at = at;
      const { slot, guide } = (previous = key);
      if (slot < 0) this.skip(room);
      else if (values[slot] !== undefined || (slot < layout.ordered && isOvertaken(values, slot, layout.ordered))) {
        return this.again(start, surplus, room);
      } else if (byte === Char.quote && !guide.isDate) values[slot] = this.string();
      else values[slot] = (byte ^ Char.zero) < 10 ? this.number(guide.numbers) : this.value(guide, room);
      byte = this.peek();
      if (byte === Char.closeBrace) break;
      if (byte !== Char.comma) throw GIVE_UP;
      at = this.at + 1;
    }
    this.at++;
    return new Draft(layout.build, values);
  }

  /** Passes a key that was not the expected one, and its colon. */
  key(layout: Layout): Key | undefined {
    const key = layout.find(this.bytes, this.view, this.at);
    if (key) {
      this.at += key.length;
      return key;
    }
    const name = this.name();
    this.colon();
    this.waste += ENTRY_COST;
    return layout.named(name);
  }

  /** Goes back to an object that turned out to be unusual, and reads it as a tree. */
  again(at: number, surplus: number, room: number): unknown {
    this.rewind(at, surplus);
    return this.object(TREE, room);
  }

  /** Nested objects could each go back over the same text, so there is an end to it. */
  rewind(at: number, surplus: number): void {
    this.waste += this.at - at;
    if (this.waste > this.length * 2 + 1000) throw GIVE_UP;
    this.at = at;
    this.surplus = surplus;
  }

  layoutFor(guide: Guide, room: number): Layout | undefined {
    if (!guide.union) return (guide.layout = guide.findLayout?.());
    const chosen = this.caseIn(guide.union, room);
    return chosen && (chosen.layout ?? this.layoutFor(chosen, room));
  }

  /** Looks ahead for the first tag in an object. If it has another, the draft will notice. */
  caseIn({ discriminator, cases, openings }: Union, room: number): Guide | undefined {
    const { view, at, surplus } = this;
    for (let index = 0; index < openings.length; index++)
      if (openings[index][0].standsAt(view, at)) return openings[index][1];
    let tag: unknown;
    for (let more = this.opens(Char.closeBrace); more; more = this.goesOn(Char.closeBrace)) {
      const name = this.name();
      this.colon();
      if (name === discriminator) {
        tag = this.value(TREE, room);
        break;
      }
      this.skip(room);
    }
    this.rewind(at, surplus);
    return cases.get(tag);
  }

  /** Passes a value that nobody wants, checking its syntax. */
  skip(room: number): void {
    const byte = this.peek();
    if (byte === Char.quote) {
      const start = this.at - this.surplus;
      if (this.skipString(this.at + 1)) JSON.parse(this.text.slice(start, this.at - this.surplus));
    } else if (byte < Char.colon) this.number(Numbers.double);
    else if ((byte | Char.lowerCaseBit) !== Char.openBrace) this.word();
    else if (room <= 0) throw GIVE_UP;
    else {
      for (let more = this.opens(byte + 2); more; more = this.goesOn(byte + 2)) {
        if (byte === Char.openBrace) {
          if (this.peek() !== Char.quote) throw GIVE_UP;
          this.skip(room);
          this.colon();
        }
        this.skip(room - 1);
      }
    }
  }
}

function isOvertaken(values: readonly unknown[], slot: number, end: number): boolean {
  while (++slot < end) if (values[slot] !== undefined) return true;
  return false;
}
