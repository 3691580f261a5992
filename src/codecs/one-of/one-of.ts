import type { JsonObject } from '../../common/objects.js';
import type { Problem } from '../../errors/issue.js';
import { JsonModelError } from '../../errors/model-error.js';
import { clipPath, formatPath } from '../../errors/path.js';
import { describe, listOf } from '../../errors/wording.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { type Codec, type CodecBase, defineType } from '../codec.js';
import { HAS_A_NAMESAKE } from '../container.js';
import type { Context } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { Choice, type Side, conflictOf } from './choice.js';
import { bestFirst } from './misfit.js';

const refuse = ({ code, reason, remedy, segments, ...extra }: Problem, context: Context): unknown =>
  context.fail(code, reason, remedy, segments, extra);

/** Refuses branches, or collections in them, in which a bare id could be taken for something else. */
function checkLinks(branches: readonly Codec[], depth: number = 0): void {
  const cores = branches.map((branch) => (branch.links ? branch : unwrap(branch).core));
  cores.find(({ links }) => links)?.links!.checkRivals(cores);
  const lists = cores.flatMap((core) => (core.kind === 'list' ? core.element : []));
  const records = cores.flatMap((core) => (core.kind === 'dictionary' ? core.value : []));
  // A collection may hold itself.
  for (const items of depth < 4 ? [lists, records] : []) if (items.length > 1) checkLinks(items, depth + 1);
}

export class OneOfCodec implements CodecBase {
  readonly kind = 'oneOf';

  /** That is done at first use, since a type that contains itself is not whole while it is built. */
  #isChecked = false;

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

  /** The branches that reading may try for `json`, in its order. */
  likeliestFor(json: unknown): Iterable<Codec> {
    return bestFirst(
      this.branches.filter((branch) => !conflictOf(branch, json, 'name')),
      json,
      'read',
    );
  }

  read(json: unknown, context: ReadContext): unknown {
    return this.#choose(json, 'name', context);
  }

  write(value: unknown, context: WriteContext): unknown {
    return this.#choose(value, 'key', context);
  }

  /** Every level of nested data has a frame of this method on the stack, so all else that it could do is done in others. */
  #choose(input: unknown, side: Side, context: Context): unknown {
    if (!this.#isChecked) checkLinks(this.branches);
    this.#isChecked = true;
    const choice = new Choice(this, input, side, context);
    if (choice.earlier?.refusal) return refuse(choice.earlier.refusal, context);
    choice.budget.open++;
    try {
      for (let branch = choice.next(); branch; branch = choice.next()) {
        const attempt = context.attempt(
          (side === 'key' ? branch.write : branch.read).bind(branch, input, context as never),
        );
        if (choice.takes(branch, attempt.problems)) return attempt.value;
      }
    } finally {
      choice.close();
    }
    return this.#refuse(choice);
  }

  #refuse(choice: Choice): unknown {
    const { input, side, failures, context } = choice;
    const [problem] = context.attempt(() => this.#explain(input, side, failures, context)).problems;
    const refusal = { ...problem, segments: problem.segments.slice(context.segments().length) };
    choice.note(undefined, refusal);
    return refuse(refusal, context);
  }

  /** The closest branch took the value's JSON type, and then found the least wrong with it. */
  #explain(input: unknown, side: Side, failures: [Codec, readonly Problem[]][], context: Context): unknown {
    const depth = context.segments().length;
    const near = failures.filter(([, [first]]) => first.code !== 'type' || first.segments.length > depth);
    if (near.length === 0) {
      const conflicts = this.branches.flatMap((branch) => conflictOf(branch, input, side) ?? []);
      const namesake = failures.find(([, [first]]) => first.remedy === HAS_A_NAMESAKE);
      if (conflicts.length === 0) return context.mismatch(this.expected, input, namesake && HAS_A_NAMESAKE);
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
 * The first of these types that fits. When none does, the issue says why the closest one failed.
 *
 * - A branch that keeps all the keys that another keeps, and more, goes before it. If one of its values is wrong, that
 *   is the issue.
 * - Where two branches have the same wire form, as `String` and `Date` do, the first one reads it.
 * - With `oneOf(User, recordOf(String))`, an object that has any of `User`'s keys becomes a `User`. Other objects
 *   become records.
 * - On writing, an instance takes the branch of its own class, and writes its tag if it has one.
 * - Writing a plain object that has some of `User`'s keys and some others is a `JsonModelError`. The class would drop
 *   keys, and the record might reveal hidden ones.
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
