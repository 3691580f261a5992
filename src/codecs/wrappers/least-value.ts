import { FAILED } from '../context.js';
import type { ReadContext } from '../read-context.js';
import type { Codec } from '../codec.js';
import type { ConstrainedCodec } from './constrained.js';
import type { Keywords } from './keywords.js';

/** Numbers at and just inside the bounds, those nearest to zero first. */
function numbersNear({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf }: Keywords): number[] {
  const bounds = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].filter((bound) => bound !== undefined);
  const step = multipleOf ?? 1;
  const multiples = bounds.flatMap((bound) =>
    [-1, 0, 1].map((more) => Number(((Math.round(bound / step) + more) * step).toPrecision(15))),
  );
  const middle = bounds.reduce((sum, bound) => sum + bound, 0) / bounds.length;
  return [...[...bounds, ...multiples].sort((a, b) => Math.abs(a) - Math.abs(b)), middle];
}

/** For `createDefault`, where a type's `empty` value breaks its keywords: the least one that keeps them, if it is found. */
export function leastValue(
  codec: ConstrainedCodec,
  empty: unknown,
  context: ReadContext,
  emptyOf: (part: Codec) => unknown,
): unknown {
  const { keywords, subject } = codec;
  const passes = (value: unknown): boolean => context.attempt(() => codec.passes(value, context)).problems.length === 0;
  if (passes(empty)) return empty;
  const { core, converter } = subject;
  if (core.kind === 'list' && !converter) {
    const list = core.list.create();
    for (let count = keywords.minItems ?? 0; count > 0; count--) {
      const item = emptyOf(core.element);
      if (typeof item === 'symbol') return item;
      core.list.add(list, item, context);
    }
    return list;
  }
  for (const json of [...numbersNear(keywords), 'a'.repeat(keywords.minLength ?? 1)]) {
    const { value } = context.attempt(() => codec.read(json, context));
    if (value !== FAILED) return value;
  }
  return empty;
}
