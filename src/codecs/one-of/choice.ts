import { isPlainObject } from '../../common/objects.js';
import type { Problem } from '../../errors/issue.js';
import type { Codec } from '../codec.js';
import type { Context } from '../context.js';
import type { ReadBinding } from '../objects/read-member.js';
import { chargeRetry } from '../repetition.js';
import { unboxed } from '../scalars/literal.js';
import type { WriteContext } from '../write-context.js';
import { BacktrackingBudget, OVERLAP, type Outcome } from './backtracking-budget.js';
import { refuseDoubt } from './claims.js';
import { bestFirst, keepsMore } from './misfit.js';
import type { OneOfCodec } from './one-of.js';

/** How an object names its members: by wire name on reading, and by key on writing. */
export type Side = 'name' | 'key';

const budgets = new WeakMap<Context, BacktrackingBudget>();

/** The `literal` member that shows, before anything is converted, that the object is not of this branch. */
export function conflictOf(branch: Codec, value: unknown, side: Side): ReadBinding | undefined {
  if (branch.kind !== 'class' || !isPlainObject(value)) return undefined;
  const { model, reader } = branch;
  if (side === 'key' && !model.declaration.isShape) return undefined;
  return reader.plan.bindings.find(({ member, codec }) => {
    if (codec.kind !== 'literal' || member.onInvalid || member.path.length > 1) return false;
    const found = Object.hasOwn(value, member[side]) ? unboxed(value[member[side]]) : undefined;
    return found !== undefined && found !== null && found !== codec.value;
  });
}

const hasLiteral = (branch: Codec): boolean =>
  branch.kind === 'class' && branch.reader.plan.bindings.some(({ codec }) => codec.kind === 'literal');

/** One union's search for the branch that takes one value. */
export class Choice {
  readonly budget: BacktrackingBudget;
  /** What became of the value in a branch that was given up. */
  readonly earlier: Outcome | undefined;
  readonly failures: [Codec, readonly Problem[]][] = [];
  readonly #possible: readonly Codec[];
  #order: Iterator<Codec, undefined> | undefined;
  /** The counts of the run when the search began. */
  readonly #before: Readonly<Record<'kept' | 'tried' | 'undecided' | 'logged' | 'links', number>>;

  constructor(
    readonly union: OneOfCodec,
    readonly input: unknown,
    readonly side: Side,
    readonly context: Context,
  ) {
    const budget = (this.budget = budgets.get(context) ?? budgets.set(context, new BacktrackingBudget()).get(context)!);
    if (budget.open === 0) budget.reset();
    const earlier = (this.earlier = budget.recall(union, input));
    // Valid data of this shape is converted again at each level, so a union with no tags is not let off.
    if (earlier?.refusal && !union.branches.some(hasLiteral)) budget.tried += earlier.tries;
    if (!budget.admits()) context.stop(OVERLAP);
    if (earlier && !earlier.refusal) chargeRetry(input, earlier.times, context, OVERLAP);
    this.#possible = union.branches.filter((branch) => !conflictOf(branch, input, side));
    const { kept, tried, undecided, log } = budget;
    this.#before = { kept, tried, undecided, logged: log.length, links: context.links };
  }

  /** The next branch to try, if there is one. */
  next(): Codec | undefined {
    const { earlier, input, side, failures } = this;
    const possible = this.#possible;
    this.#order ??= (
      earlier?.branch
        ? new Set([earlier.branch, ...possible])
        : bestFirst(possible, input, side === 'key' ? 'write' : 'read')
    )[Symbol.iterator]();
    this.budget.undecided = this.#before.undecided + (failures.length < possible.length - 1 ? 1 : 0);
    const { value: branch } = this.#order.next();
    return branch && side === 'name' && this.#wouldLoseKeys(branch) ? undefined : branch;
  }

  /** Whether a branch would drop keys that one has room for which failed on a value. That failure is then the issue. */
  #wouldLoseKeys(branch: Codec): boolean {
    const isOtherKind = ({ code }: Problem): boolean =>
      code === 'required' || code === 'discriminator' || code === 'unknown-property';
    return this.failures.some(
      ([failed, problems]) => !problems.some(isOtherKind) && keepsMore(failed, branch, this.input),
    );
  }

  /** Notes how a branch did, and says whether its result stands. */
  takes(branch: Codec, problems: readonly Problem[]): boolean {
    const { budget, failures, input } = this;
    if (problems.length > 0) {
      failures.push([branch, problems]);
      budget.kept = this.#before.kept;
      budget.discardFrom(this.#before.logged);
      return false;
    }
    if (this.side === 'key' && typeof input === 'object') {
      const untried = this.#possible.filter((other) => other !== branch && !failures.some(([one]) => one === other));
      refuseDoubt(branch, untried, input, this.context as WriteContext);
    }
    this.note(branch);
    return true;
  }

  close(): void {
    this.budget.undecided = this.#before.undecided;
    this.budget.open--;
  }

  /** Remembers the outcome, in case an enclosing union throws it away and meets the value again. */
  note(branch?: Codec, refusal?: Problem): void {
    const { union, input, earlier, budget } = this;
    const { undecided, tried, links } = this.#before;
    if (undecided === 0 || typeof input !== 'object' || input === null) return;
    if (this.context.links !== links) branch = refusal = undefined;
    budget.log.push({ union, input, times: (earlier?.times ?? 0) + 1, tries: budget.tried - tried, branch, refusal });
  }
}
