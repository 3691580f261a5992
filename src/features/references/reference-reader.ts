import type { Codec } from '../../codecs/codec.js';
import { pathTo, typedOriginals, unknownId, untypedCopies } from '../../codecs/container.js';
import { FAILED } from '../../codecs/context.js';
import type { IdReader, Place, Referable } from '../../codecs/features.js';
import { construct } from '../../codecs/objects/construct.js';
import { findTag } from '../../codecs/polymorphism/find-tag.js';
import type { ReadContext, Slot } from '../../codecs/read-context.js';
import { chargeRetry } from '../../codecs/repetition.js';
import type { JsonObject } from '../../common/objects.js';
import type { Explanation } from '../../errors/issue.js';
import { describe, quote } from '../../errors/wording.js';
import { accepts, isGeneric } from './assignable.js';
import { codecAt, indexIds } from './id-index.js';

interface Entry extends Slot {
  /** Undefined once a stream has moved past it. */
  json: JsonObject | undefined;
  readonly codec: Referable;
  /** `waiting` has an empty value that is still to be filled. */
  state: 'reading' | 'waiting' | 'read' | 'failed';
  place?: Place;
  /** Whether a collection may also stand where these are declared. Finding out takes a pass over its items. */
  verdicts?: Map<Referable, boolean>;
  /** Its place among the ids that were met. */
  index: number;
  /** Lets it outlive the attempt that read it. */
  span?: Span;
}

/** The ids that were met while a definition was read. */
interface Span {
  readonly start: number;
  length: number;
  /** The last of the earlier ids that it refers to, or -1. */
  needs: number;
}

/** How often a definition that a `$ref` led to was read as one type, only to be undone. */
interface Discards {
  readonly times: number;
  readonly hasFailed: boolean;
}

/** A first reading may owe its result to a branch of `oneOf` that was wrong. After this many, the result stands. */
const MOST_DISCARDS = 2;
const REREAD: Explanation = {
  reason: 'invalid items refer to the same objects too often to be skipped.',
  remedy: 'Remove them from the input.',
};

/** How many levels of forward references are followed on the call stack before the rest are queued. */
const MOST_BORROWED_LEVELS = 200;

/**
 * Resolves `$id` and `$ref`. A `$ref` that comes before its `$id` reads the definition at once, so constructors and hooks
 * see whole values whatever the order of the keys.
 */
export class ReferenceReader implements IdReader {
  readonly copies = new Map<string, object>();
  readonly #entries = new Map<string, Entry>();
  /** The ids of this document in the order in which they were met, for undoing. */
  #ids: string[] = [];
  #waiting: Entry[] = [];

  rootCodec: Codec | undefined = undefined;
  #root: unknown;
  #mayShare = false;
  #index: Map<string, Place[]> | undefined;
  #borrowed = 0;
  #discards: Map<Referable, Map<string, Discards>> | undefined;
  readonly #openSpans: Span[] = [];

  constructor(readonly lookUp?: (id: string) => readonly Place[]) {}

  open(root: unknown, mayShare: boolean): this {
    for (const id of this.#ids) {
      const entry = this.#entries.get(id)!;
      // One that a `$ref` led to may still be met in its own place.
      if (!entry.place) entry.json = undefined;
    }
    [this.#root, this.#mayShare, this.#index, this.#ids] = [root, mayShare, undefined, []];
    return this;
  }

  read(json: JsonObject, codec: Referable, context: ReadContext): unknown {
    const isReference = json.$ref !== undefined;
    const id = isReference ? json.$ref : json.$id;
    if (id === undefined) return codec.bind(json, context);
    const name = isReference ? '$ref' : '$id';
    if (typeof id !== 'string') return context.fail('reference', `${name} must be a string, found ${describe(id)}.`);
    if (isReference && Object.keys(json).length > 1) {
      return context.fail('reference', 'an object with $ref may have no other property, since it would be lost.');
    }

    const entry = this.#use(id);
    if (entry || isReference) context.links++;
    if (!entry) return isReference ? this.#follow(id, codec, context) : this.#fill(this.#add(id, json, codec), context);
    if (!isReference && entry.json !== json) return repeated(id, context);
    if (!isReference && entry.state === 'waiting') this.#fill(entry, context);
    if (entry.state === 'failed') return context.problems.length > 0 ? FAILED : invalidTarget(id, context);
    if (entry.value === undefined) {
      return context.fail(
        'reference',
        `$ref ${quote(id)} makes a cycle through a constructor's arguments.`,
        'Take the member out of @JsonConstructor or create.',
      );
    }
    return this.#checked(id, entry, codec, context);
  }

  #checked(id: string, entry: Entry, codec: Referable, context: ReadContext): unknown {
    const { value, codec: source } = entry;
    if (source === codec || fits(entry, codec, context)) return value;
    const found =
      source.expected === codec.expected
        ? `${'holds' in codec ? 'one with members' : 'a collection'} of another type`
        : source.expected;
    return context.fail('reference', `expected ${codec.expected}, but the id ${quote(id)} is ${found}.`);
  }

  valueFor(id: string): object | undefined {
    return this.#use(id)?.value;
  }

  definitionOf(id: string): JsonObject | undefined {
    return this.placesOf(id)[0]?.json as JsonObject | undefined;
  }

  codecOf(id: string): Referable | undefined {
    const place = this.placesOf(id).at(0);
    return place && this.rootCodec && !this.lookUp ? codecAt(place, this.rootCodec) : undefined;
  }

  has(id: string): boolean {
    return this.#entries.has(id);
  }

  adopt(json: JsonObject, value: object, codec: Referable): void {
    if (typeof json.$id === 'string') Object.assign(this.#add(json.$id, json, codec), { value, state: 'read' });
  }

  checkpoint(): () => void {
    const [ids, waiting] = [this.#ids.length, this.#waiting.length];
    return () => {
      if (this.#ids.length > ids) this.#undo(ids);
      this.#waiting.length = waiting;
    };
  }

  finish(context: ReadContext): void {
    for (let entry = this.#waiting.pop(); entry; entry = this.#waiting.pop()) {
      if (entry.state === 'waiting') this.#fillInPlace(entry, context);
    }
  }

  /** Forgets the ids from `start` on, except definitions that are sure to be read again and need none of the others. */
  #undo(start: number): void {
    let kept = 0;
    for (const id of this.#ids.splice(start)) {
      const entry = this.#entries.get(id);
      if (!entry) continue;
      if (kept === 0 && entry.span && entry.span.needs < start) kept = entry.span.length;
      if (kept > 0) {
        kept--;
        entry.index = this.#ids.push(id) - 1;
        continue;
      }
      this.#entries.delete(id);
      if (!entry.place) continue;
      const byId = (this.#discards ??= new Map()).get(entry.codec) ?? new Map<string, Discards>();
      byId.set(id, { times: (byId.get(id)?.times ?? 0) + 1, hasFailed: entry.state === 'failed' });
      this.#discards.set(entry.codec, byId);
    }
  }

  #use(id: string): Entry | undefined {
    const entry = this.#entries.get(id);
    if (!entry) return undefined;
    for (const span of this.#openSpans) if (entry.index < span.start) span.needs = Math.max(span.needs, entry.index);
    return entry;
  }

  placesOf(id: string): readonly Place[] {
    if (this.lookUp) return this.lookUp(id);
    return (this.#index ??= indexIds(this.#root, this.#mayShare)).get(id) ?? [];
  }

  #add(id: string, json: JsonObject, codec: Referable): Entry {
    const entry: Entry = { value: undefined, json, codec, state: 'reading', place: undefined, index: this.#ids.length };
    this.#entries.set(id, entry);
    this.#ids.push(id);
    return entry;
  }

  #fill(entry: Entry, context: ReadContext): unknown {
    entry.state = 'reading';
    const value = entry.codec.bind(entry.json!, context, entry);
    entry.state = value === FAILED ? 'failed' : 'read';
    if (value === FAILED) return value;
    entry.value = value as object;
    const copy = this.copies.size > 0 && this.copies.get(entry.json!.$id as string);
    if (!copy) return value;
    typedOriginals().set(copy, { value: entry.value, codec: entry.codec });
    untypedCopies().set(entry.value, copy);
    return value;
  }

  #follow(id: string, codec: Referable, context: ReadContext): unknown {
    const places = this.placesOf(id);
    if (places.length > 1) return repeated(id, context);
    if (places.length === 0) return unknownId(id, context);
    const [place] = places;
    const own = this.codecOf(id);
    const { times = 0, hasFailed } = this.#discards?.get(own ?? codec)?.get(id) ?? {};
    const isSettled = times >= MOST_DISCARDS && context.attempts > 0;
    if (isSettled && hasFailed) return invalidTarget(id, context);
    chargeRetry(place.json, times, context, REREAD);
    const entry = this.#add(id, place.json as JsonObject, own ?? codec);
    entry.place = place;
    if (this.#borrowed > MOST_BORROWED_LEVELS) entry.value = shellOf(entry.codec, entry.json!, context);
    if (entry.value !== undefined) {
      entry.state = 'waiting';
      this.#waiting.push(entry);
    } else if ((isSettled ? this.#fillToKeep(entry, context) : this.#fillInPlace(entry, context)) === FAILED) {
      return FAILED;
    }
    return this.#checked(id, entry, codec, context);
  }

  #fillToKeep(entry: Entry, context: ReadContext): unknown {
    const span = { start: entry.index, length: 0, needs: -1 };
    const waiting = this.#waiting.length;
    this.#openSpans.push(span);
    const value = this.#fillInPlace(entry, context);
    this.#openSpans.pop();
    span.length = this.#ids.length - span.start;
    if (value !== FAILED && this.#waiting.length === waiting) entry.span = span;
    return value;
  }

  /** Reads a definition as if the reader stood there, so that its issues have their own paths. */
  #fillInPlace(entry: Entry, context: ReadContext): unknown {
    const { path, holders, depth } = context;
    context.path = pathTo(entry.place!);
    context.holders = [];
    context.depth = context.path.length;
    this.#borrowed += depth;
    const value = this.#fill(entry, context);
    this.#borrowed -= depth;
    Object.assign(context, { path, holders, depth });
    return value;
  }
}

/** An instance to fill later, where `json` is of a class that can be made with no arguments. */
function shellOf(codec: Referable, json: JsonObject, context: ReadContext): object | undefined {
  const chosen =
    codec.kind === 'polymorphic' ? codec.cases.find(findTag(json, codec.cases, codec.settings).tag)?.codec : codec;
  if (chosen?.kind !== 'class' || !chosen.model.isDefaultConstructed) return undefined;
  const instance = construct(chosen.model.declaration, context);
  return instance === FAILED ? undefined : instance;
}

function fits(entry: Entry, codec: Referable, context: ReadContext): boolean {
  let verdict = entry.verdicts?.get(codec);
  if (verdict !== undefined) return verdict;
  const isWhole = entry.state === 'read';
  verdict = accepts(codec, entry.value!, entry.codec, context, isWhole);
  // A class is judged at once, and a refusal of what is still being read is not final.
  if ((!('holds' in codec) || isGeneric(codec)) && (verdict || isWhole))
    (entry.verdicts ??= new Map()).set(codec, verdict);
  return verdict;
}

const repeated = (id: string, context: ReadContext): unknown =>
  context.fail('reference', `more than one object has the $id ${quote(id)}.`);

const invalidTarget = (id: string, context: ReadContext): unknown =>
  context.fail('reference', `the object with the $id ${quote(id)} is invalid.`);
