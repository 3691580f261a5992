import { isContainer } from '../../common/objects.js';
import { errorOf } from '../../errors/json-error.js';

/** Any document gets this much, so that it is measured only for a costly query. */
const ALLOWANCE = 1_000_000;
/** Enough for a search under every value, at the default `maxDepth`. */
const VISITS_PER_VALUE = 1000;

/** A match is held in memory, where a visit only takes time. */
export const MATCH_COST = 10;

function sizeOf(json: unknown): number {
  let size = 1;
  if (isContainer(json)) for (const child of Object.values(json)) size += sizeOf(child);
  return size;
}

/** Keeps a query's work in step with the document. Each `..` multiplies the visits by its depth, as RFC 9535 keeps repeats. */
export class Budget {
  #left = ALLOWANCE;
  #isMeasured = false;

  constructor(private readonly root: unknown) {}

  spend(visits: number): void {
    if ((this.#left -= visits) >= 0) return;
    if (!this.#isMeasured) this.#left += VISITS_PER_VALUE * sizeOf(this.root);
    this.#isMeasured = true;
    if (this.#left >= 0) return;
    const reason = `the path visits each value of the document more than ${VISITS_PER_VALUE} times.`;
    throw errorOf([{ code: 'limit', segments: [], reason, remedy: 'Use fewer ".." in it.' }]);
  }

  /** For a match that is copied or read whole. */
  spendOn(json: unknown): void {
    this.spend(sizeOf(json));
  }
}
