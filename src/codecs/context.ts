import { isPlainObject } from '../common/objects.js';
import { STACK_EXHAUSTED, tooDeep, tooManyIssues, tooWide } from '../errors/explanations.js';
import type { Explanation, JsonIssueCode, Problem, Remedy } from '../errors/issue.js';
import { JsonError, isStackOverflow } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import type { PathSegment } from '../errors/path.js';
import { describe } from '../errors/wording.js';
import { MOST_ELEMENTS } from '../text/width.js';
import { isNumberText } from '../values/json-number.js';
import type { Limits } from './codec.js';
import type { UndoLog } from './links/id.js';
import { INTERVAL, OBJECT_SIZE, Repetition, TOO_REPETITIVE, UNWATCHED } from './repetition.js';

/** What a codec returns in place of a value once it has recorded an issue. */
export const FAILED: unique symbol = Symbol.for('classwire.failed');
export type Failed = typeof FAILED;

/** Thrown to end a run at a limit. */
const STOP = Symbol.for('classwire.stop');

const NONE: readonly Problem[] = [];
const LONGEST_REASON = 200;
/** Data of fewer levels is not what has used up the call stack. */
const SHALLOW = 64;
const TOO_MANY = { reason: 'there are more entries than a Set or a Map can hold.', remedy: 'Read them as an array.' };
/** By the message of the `RangeError`, which is all that the JavaScript engine gives. */
const ENGINE_LIMITS = new Map<string, Explanation>([
  [
    'Invalid string length',
    { reason: 'the text is longer than a string can hold.', remedy: 'Write it with serializeStream.' },
  ],
  ['Set maximum size exceeded', TOO_MANY],
  ['Map maximum size exceeded', TOO_MANY],
]);

/** An empty array would be regrown, and change its kind, in every run. */
const someRoom = (): undefined[] => [undefined, undefined, undefined, undefined, undefined, undefined];

/**
 * For an instance that is never used. Between runs there is no other, so a full garbage collection would forget the class's
 * shape, and V8 would throw away all the code that it had optimized for that.
 */
export const IDLE = { maxDepth: 0 } as Limits;

export interface Attempt {
  readonly value: unknown;
  /** Empty when it succeeded. */
  readonly problems: readonly Problem[];
}

/** The state of one run in either direction: where it is, and what went wrong so far. */
export abstract class Context {
  /** How many containers are open. */
  depth = 0;
  /** The key being visited in each open container. Undefined adds nothing to a path. */
  path: (PathSegment | undefined)[] = someRoom();
  /** The open containers: JSON on reading, the user's objects on writing. */
  holders = someRoom() as unknown[] as object[];
  maxDepth: number;
  /** Whether the tree being read was parsed here, and not handed over by the caller. */
  readonly isFromText: boolean = false;
  /** How much may be converted before `refuel` is due. */
  fuel = UNWATCHED;
  repetition: Repetition | undefined = undefined;
  /** How many references have been resolved or written. */
  links = 0;
  /** How many calls of `attempt` are open. While there is one, an issue goes to it and not to the caller. */
  attempts = 0;
  /** Present once an object with an identity has been met. */
  abstract identities: UndoLog | undefined;
  #problems: Problem[] | undefined;

  #limit: Problem | undefined;

  constructor(readonly limits: Limits) {
    this.maxDepth = limits.maxDepth;
  }

  get problems(): readonly Problem[] {
    return this.#problems ?? NONE;
  }

  /** What to do about an empty string where the type is not text. */
  get blankRemedy(): Remedy | undefined {
    return undefined;
  }

  /**
   * Opens a container, whose children take `size` words. The caller sets `path[level]` for each child, and `depth = level`
   * when it is done.
   */
  enter(holder: object, size: number = 0): number {
    const level = this.depth;
    if (level >= this.maxDepth) this.stop(tooDeep(this.limits.maxDepth));
    this.count(holder, level, size);
    this.path[level] = undefined;
    this.depth = level + 1;
    return level;
  }

  /** The part of `enter` that generated code needs for data that may share objects. */
  count(holder: object, level: number, size: number): void {
    this.holders[level] = holder;
    if ((this.fuel -= OBJECT_SIZE + size) < 0) this.refuel(holder, level);
  }

  /** Ends the run if shared objects have multiplied. Parsed text shares none. */
  refuel(holder: object, level: number): void {
    if (this.isFromText) return this.renew();
    if (Array.isArray(holder) && holder.length > MOST_ELEMENTS) this.stop(tooWide(MOST_ELEMENTS, 'elements'));
    const holders = [...this.holders.slice(0, level), holder];
    if (!(this.repetition ??= new Repetition()).allows(INTERVAL - this.fuel, holders)) this.stop(TOO_REPETITIVE);
    this.fuel = INTERVAL;
  }

  /** Starts the count afresh, for a value that may repeat those before it. */
  renew(): void {
    this.fuel = UNWATCHED;
    this.repetition = undefined;
  }

  /** Runs `action` for a flattened member, which opens a container that is no level of the JSON. */
  flatly<T>(action: () => T): T {
    this.maxDepth++;
    const result = action();
    this.maxDepth--;
    return result;
  }

  segments(): PathSegment[] {
    return this.path.slice(0, this.depth).filter((segment) => segment !== undefined);
  }

  /** Records an issue at the current place, or at `below` under it. */
  fail(
    code: JsonIssueCode,
    reason: string,
    remedy?: Remedy,
    below: readonly PathSegment[] = [],
    extra?: Pick<Problem, 'cause' | 'facts'>,
  ): Failed {
    const problems = (this.#problems ??= []);
    const { maxIssues } = this.limits;
    if (problems.length < maxIssues)
      problems.push({ code, segments: [...this.segments(), ...below], reason, remedy, ...extra });
    else if (this.attempts === 0) this.stop(tooManyIssues(maxIssues));
    return FAILED;
  }

  mismatch(expected: string, found: unknown, remedy?: Remedy): Failed {
    if (found === null) remedy = 'Declare the type as nullable(T) to accept it.';
    else if (found === '') remedy ||= this.blankRemedy;
    else if (typeof found === 'string' && /^\s*(\{\s*["}]|\[).*(?<=[}\]])\s*$/s.test(found)) {
      remedy = this.remedyForText();
    } else if (!this.isFromText && isPlainObject(found) && isNumberText(found.text as string)) {
      remedy ||= "If it is a cloned JsonNumber, call toPlain with exactNumbers: 'string'.";
    }
    return this.fail('type', `expected ${expected}, found ${describe(found)}.`, remedy);
  }

  /** Ends the run with a `limit` issue. Nothing that tolerates bad input can catch it. */
  stop(explanation: Explanation): never {
    this.#limit = { code: 'limit', segments: this.segments(), ...explanation };
    throw STOP;
  }

  /** Turns what a user's code threw into an issue. */
  threw(what: string, cause: unknown, remedy?: Remedy): Failed {
    const isOverflow = isStackOverflow(cause);
    if (isOverflow && this.depth < SHALLOW)
      this.stop({ reason: `${what} ran out of stack.`, remedy: 'A pattern that backtracks can, on a long string.' });
    if (cause === STOP || cause instanceof JsonModelError || isOverflow) throw cause;
    const limit = limitIn(cause);
    if (limit) this.stop(limit);
    return this.fail('invalid', `${what} threw: ${reasonOf(cause)}`, remedy, [], { cause });
  }

  /** Runs `action` with its issues kept apart. If it fails, what it did to references is undone. */
  attempt(action: () => unknown): Attempt {
    const outer = this.#problems;
    const undo = this.checkpoint();
    const mark = this.identities?.mark ?? 0;
    this.#problems = undefined;
    this.attempts++;
    try {
      const value = action();
      const { problems } = this;
      if (problems.length > 0) {
        undo?.();
        this.identities?.undoTo(mark);
      }
      return { value, problems };
    } finally {
      this.#problems = outer;
      this.attempts--;
    }
  }

  /** Records the exception that ended a run, so that no input leaves as a bare TypeError or RangeError. */
  abandon(error: unknown): void {
    if (error instanceof JsonModelError) throw error;
    const segments = this.segments();
    const tooLarge = error instanceof RangeError ? ENGINE_LIMITS.get(error.message) : undefined;
    const limit = isStackOverflow(error) ? STACK_EXHAUSTED : (tooLarge ?? limitIn(error));
    const problem: Problem = limit
      ? { code: 'limit', segments, ...limit }
      : { code: 'invalid', segments, reason: `the value threw: ${reasonOf(error)}`, cause: error };
    (this.#problems ??= []).push(error === STOP ? this.#limit! : problem);
  }

  /** What to do about a string that holds JSON where something else is expected. */
  protected remedyForText(): Remedy {
    return 'It looks like JSON that was encoded twice: read it as String, then deserialize that text.';
  }

  protected abstract checkpoint(): (() => void) | undefined;
}

/** The limit that ended an inner call to the library, if one did. */
function limitIn(error: unknown): Explanation | undefined {
  const last = error instanceof JsonError ? error.issues.at(-1) : undefined;
  return last?.code === 'limit' ? { reason: last.message } : undefined;
}

function reasonOf(cause: unknown): string {
  const thrown: unknown =
    cause instanceof JsonError ? cause.issues[0]?.message : ((cause as Partial<Error> | null)?.message ?? cause);
  return sentence(typeof thrown === 'string' ? thrown : describe(thrown));
}

/** A user's words as the end of a one-line message. They may hold the payload, so they are cut. */
export function sentence(words: string): string {
  const line = words.slice(0, LONGEST_REASON).replace(/\s+/g, ' ').trim();
  return words.length > LONGEST_REASON ? `${line}…` : /[.!?]$/.test(line) ? line : `${line}.`;
}

/** Nothing here can wait, so an asynchronous check would pass unseen. */
export function refusePromise(result: unknown, what: string): void {
  const promise = result as Partial<Promise<unknown>> | undefined;
  if (typeof promise?.then !== 'function') return;
  promise.then(undefined, () => undefined);
  throw new JsonModelError(`${what} returned a promise. Use a synchronous one.`);
}
