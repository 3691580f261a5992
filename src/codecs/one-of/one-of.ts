import type { Problem } from '../../errors/issue.js';
import { JsonModelError } from '../../errors/model-error.js';
import { clipPath, formatPath } from '../../errors/path.js';
import { describe, listOf } from '../../errors/wording.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { type Codec, type CodecBase, defineType } from '../codec.js';
import type { Context } from '../context.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { ReadBinding } from '../objects/read-member.js';
import type { ReadContext } from '../read-context.js';
import { chargeRetry } from '../repetition.js';
import { unboxed } from '../scalars/literal.js';
import type { WriteContext } from '../write-context.js';
import { refuseDoubt } from './claims.js';
import { BacktrackingBudget, OVERLAP } from './backtracking-budget.js';
import { bestFirst } from './misfit.js';

const budgets = new WeakMap<Context, BacktrackingBudget>();

/** The `literal` member that shows, before anything is converted, that the object is not of this branch. */
function conflictOf(branch: Codec, value: unknown, side: 'name' | 'key'): ReadBinding | undefined {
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

const refuse = ({ code, reason, remedy, segments, ...extra }: Problem, context: Context): unknown =>
  context.fail(code, reason, remedy, segments, extra);

export class OneOfCodec implements CodecBase {
  readonly kind = 'oneOf';

  constructor(readonly branches: readonly Codec[]) {}

  get expected(): string {
    return listOf([...new Set(this.branches.map((branch) => branch.expected))]);
  }

  get acceptsNull(): boolean {
    return this.branches.some((branch) => branch.kind !== 'lazy' && branch.acceptsNull);
  }

  get scalar(): CodecBase['scalar'] {
    return this.branches.every((branch) => branch.scalar) ? 'mixed' : undefined;
  }

  parts(): readonly Codec[] {
    return this.branches;
  }

  read(json: unknown, context: ReadContext): unknown {
    return this.#choose(json, 'name', context, (branch) => branch.read(json, context));
  }

  write(value: unknown, context: WriteContext): unknown {
    return this.#choose(value, 'key', context, (branch) => branch.write(value, context));
  }

  #choose(input: unknown, side: 'name' | 'key', context: Context, convert: (branch: Codec) => unknown): unknown {
    let budget = budgets.get(context);
    if (!budget) budgets.set(context, (budget = new BacktrackingBudget()));
    if (budget.open === 0) budget.reset();
    const earlier = budget.recall(this, input);
    // Valid data of this shape is converted again at each level, so a union with no tags is not let off.
    if (earlier?.refusal && !this.branches.some(hasLiteral)) budget.tried += earlier.tries;
    if (!budget.admits()) context.stop(OVERLAP);
    if (earlier?.refusal) return refuse(earlier.refusal, context);
    if (earlier) chargeRetry(input, earlier.times, context, OVERLAP);

    const possible = this.branches.filter((branch) => !conflictOf(branch, input, side));
    const likely = earlier?.branch
      ? new Set([earlier.branch, ...possible])
      : bestFirst(possible, input, side === 'key' ? 'write' : 'read');
    const failures: [Codec, readonly Problem[]][] = [];
    const { kept, tried, undecided, log } = budget;
    const { links } = context;
    const logged = log.length;
    const note = (branch?: Codec, refusal?: Problem): void => {
      if (undecided === 0 || typeof input !== 'object' || input === null) return;
      if (context.links !== links) branch = refusal = undefined;
      log.push({ union: this, input, times: (earlier?.times ?? 0) + 1, tries: budget.tried - tried, branch, refusal });
    };
    budget.open++;
    try {
      for (const branch of likely) {
        budget.undecided = undecided + (failures.length < possible.length - 1 ? 1 : 0);
        const { value, problems } = context.attempt(() => convert(branch));
        if (problems.length === 0) {
          if (side === 'key' && typeof input === 'object') {
            const untried = possible.filter((other) => other !== branch && !failures.some(([one]) => one === other));
            refuseDoubt(branch, untried, input, context as WriteContext);
          }
          note(branch);
          return value;
        }
        failures.push([branch, problems]);
        budget.kept = kept;
        budget.discardFrom(logged);
      }
    } finally {
      budget.undecided = undecided;
      budget.open--;
    }
    const [problem] = context.attempt(() => this.#explain(input, side, failures, context)).problems;
    const refusal = { ...problem, segments: problem.segments.slice(context.segments().length) };
    note(undefined, refusal);
    return refuse(refusal, context);
  }

  /** The closest branch took the value's JSON type, and then found the least wrong with it. */
  #explain(input: unknown, side: 'name' | 'key', failures: [Codec, readonly Problem[]][], context: Context): unknown {
    const depth = context.segments().length;
    const near = failures.filter(([, [first]]) => first.code !== 'type' || first.segments.length > depth);
    if (near.length === 0) {
      const conflicts = this.branches.flatMap((branch) => conflictOf(branch, input, side) ?? []);
      if (conflicts.length === 0) return context.mismatch(this.expected, input);
      const { member } = conflicts[0];
      const tags = conflicts.filter((other) => other.member.name === member.name).map(({ codec }) => codec.expected);
      const found = describe((input as JsonObject)[member[side]]);
      return context.fail('invalid', `expected ${listOf([...new Set(tags)])}, found ${found}.`, undefined, [
        member.name,
      ]);
    }
    const cost = (problems: readonly Problem[]): number =>
      problems.reduce((sum, { code }) => sum + (code === 'required' ? 1.5 : 1), 0);
    const [branch, [first]] = near.reduce((best, next) => (cost(next[1]) < cost(best[1]) ? next : best));
    // Of unions inside one another, the innermost knows best.
    const closest =
      first.facts?.closest ??
      `The closest, ${branch.expected}, failed at ${clipPath(formatPath(first.segments))}: ${first.reason}`;
    const extra = { facts: { closest }, ...('cause' in first && { cause: first.cause }) };
    return context.fail(
      first.code === 'cycle' ? 'cycle' : 'type',
      `no branch of oneOf fits. ${closest}`,
      first.remedy,
      [],
      extra,
    );
  }
}

/**
 * The first of these types that fits, but one that keeps all of an object goes before one that would drop a part. When
 * none does, the issue says why the closest one failed.
 *
 * A record or untyped JSON goes before an earlier class only if the class has none of the object's keys. Writing a plain
 * object that fits both, and has some of the class's keys and some others, is a `JsonModelError`.
 *
 * @example
 * ```ts
 * deserialize([oneOf(Number, String)], '[1,"a"]'); // [1, 'a']
 * ```
 *
 * @group Types
 */
export function oneOf<const R extends readonly TypeRef[]>(
  ...branches: R
): JsonType<{ [Index in keyof R]: Infer<R[Index]> }[number]> {
  if (branches.length === 0) throw new JsonModelError('oneOf: give it at least one type.');
  branches.forEach((branch) => checkType('oneOf', branch));
  const union: JsonType<never> = defineType('oneOf', branches, (resolver) =>
    resolver === resolver.inUnion
      ? new OneOfCodec(branches.map((branch) => resolver.codecFor(branch)))
      : resolver.inUnion.codecFor(union),
  );
  return union;
}
