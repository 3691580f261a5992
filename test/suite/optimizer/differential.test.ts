// @modes no-eval
// @alone
import { type JsonOptions, deserialize, fromPlain, serialize, toPlain } from 'classwire';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

import { damage, randomModel } from '../../support/random-model.js';
import { outcome } from '../../support/outcome.js';
import { AT_ONCE, pacing, setPacing } from '../../support/pacing.js';
import { canEvaluate, watchGeneratedCode } from '../../support/generated-code.js';

const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 150);

function expectAgreement(options: JsonOptions, run: (options: JsonOptions) => unknown) {
  expect(outcome(() => run(options))).toEqual(outcome(() => run({ ...options, compile: false })));
}

/** Puts a stranger into some field of the user's objects, or removes or adds one. */
function spoil(root: unknown, choice: number) {
  const objects = new Set<any>([root]);
  for (const object of objects) {
    if (typeof object !== 'object' || object === null || Object.isFrozen(object) || ArrayBuffer.isView(object))
      objects.delete(object);
    else Object.values(object).forEach((child) => objects.add(child));
  }
  const fields = [...objects].flatMap((object) => [...Object.keys(object), 'added'].map((key) => [object, key]));
  if (fields.length === 0) return;
  const [object, key] = fields[choice % fields.length];
  const strangers = [undefined, null, NaN, -0, 1.5, 'x', true, [], {}, root, object, new Date(NaN), () => 1, 7n];
  const stranger = Math.floor(choice / fields.length) % (strangers.length + 1);
  if (stranger === strangers.length) Reflect.deleteProperty(object, key);
  else Reflect.set(object, key, strangers[stranger]);
}

beforeEach(() => setPacing(AT_ONCE));

afterEach(() => {
  vi.unstubAllGlobals();
});

describe.runIf(canEvaluate())('generated code gives what the codecs give', () => {
  const limits = fc.constantFrom<JsonOptions>(
    {},
    {},
    {},
    { maxDepth: 1 },
    { maxDepth: 2 },
    { maxDepth: 3 },
    { maxIssues: 1 },
  );

  it('on reading good and damaged JSON', () => {
    const calls = watchGeneratedCode();
    fc.assert(
      fc.property(randomModel(), damage, limits, ({ type, options, value }, harm, limit) => {
        const good = toPlain(value, { ...options, type, compile: false });
        for (const tree of [good, harm(good)]) {
          const text = serialize(tree, { compile: false });
          expectAgreement({ ...options, ...limit }, (all) => deserialize(type, text, all));
          expectAgreement({ ...options, ...limit }, (all) => fromPlain(type, tree, all));
        }
      }),
      { seed: 6, numRuns },
    );
    expect(calls.read).toBeGreaterThan(numRuns);
  });

  it.each([
    ['generated writers', Infinity],
    ['tables', 0],
  ])('on writing good and spoiled values with %s', (_, most) => {
    pacing.busyTable = most > 0 ? 0 : Infinity;
    const calls = watchGeneratedCode();
    const compact = randomModel({ references: 'error', indent: 0, escape: 'minimal' });
    fc.assert(
      fc.property(
        fc.oneof(randomModel(), compact),
        fc.noBias(fc.nat()),
        limits,
        ({ type, options, value }, choice, limit) => {
          for (const change of [() => {}, () => spoil(value, choice)]) {
            change();
            expectAgreement({ ...options, ...limit }, (all) => serialize(value, { ...all, type }));
            expectAgreement({ ...options, ...limit }, (all) => serialize(value, all));
            expectAgreement({ ...options, ...limit }, (all) => toPlain(value, { ...all, type }));
          }
        },
      ),
      { seed: 7, numRuns },
    );
    if (most > 0) expect(calls.emit).toBeGreaterThan(numRuns / 2);
    else expect(calls.emit).toBe(0);
    expect(calls.fill).toBeGreaterThan(numRuns / 2);
  });
});
