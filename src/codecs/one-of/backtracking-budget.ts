import type { Explanation, Problem } from '../../errors/issue.js';
import type { Codec } from '../codec.js';

export const OVERLAP: Explanation = {
  reason: 'the branches of oneOf overlap too much for data this deep.',
  remedy: 'Give each a literal member.',
};

/** What a union made of an object. */
export interface Outcome {
  readonly union: object;
  readonly input: object;
  /** How often it has been converted. */
  readonly times: number;
  /** How many unions were tried inside it. */
  readonly tries: number;
  /** The branch that fitted. Like `refusal` it is left out where a `$ref` had a say, which may lead elsewhere next time. */
  readonly branch: Codec | undefined;
  /** Why none did, with a path from the object. */
  readonly refusal: Problem | undefined;
}

/**
 * The work under one outermost union. When a branch fails, the next meets the same objects, and without a memory of them
 * the time would double with each level. Values are never reused, since the failed branch's code may have changed them.
 */
export class BacktrackingBudget {
  /** How many unions are being converted. */
  open = 0;
  tried = 0;
  /** How many of the tries are part of the result. */
  kept = 0;
  /** How many open unions have a branch still to try. */
  undecided = 0;
  /** The outcomes that an open branch may yet throw away. */
  readonly log: Outcome[] = [];
  #mostKept = 0;
  #discarded: Map<object, Map<object, Outcome>> | undefined;

  reset(): void {
    this.tried = this.kept = this.#mostKept = 0;
    this.#discarded = undefined;
    if (this.log.length > 0) this.log.length = 0;
  }

  /** Counts a try, and says whether there is room for it. */
  admits(): boolean {
    this.#mostKept = Math.max(this.#mostKept, ++this.kept);
    return ++this.tried <= 20_000 + 64 * this.#mostKept;
  }

  discardFrom(start: number): void {
    if (this.log.length === start) return;
    for (const outcome of this.log.splice(start)) {
      const byUnion = (this.#discarded ??= new Map());
      byUnion.set(outcome.union, (byUnion.get(outcome.union) ?? new Map()).set(outcome.input, outcome));
    }
  }

  recall(union: object, input: unknown): Outcome | undefined {
    return this.#discarded?.get(union)?.get(input as object);
  }
}
